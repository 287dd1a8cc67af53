#include "kernels/arch/round.hpp"
#include "src/driver/batches/problem.hpp"
#include "src/models/arch/mesh/structure.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the path's tangent leaves the residual as it is, by finite differences") {
  const std::string law = GENERATE("elastic", "power");
  const Study study = Study::parse(usual_arch, ".",
                                   {.overrides = {"supports.left=fixed", "mesh.bars=8", "section.thickness_ratio=0.05",
                                                  "supports.horizontal_stiffness=0.1", "material.law=" + law}});
  const arch::SharedInput shared;
  const arch::Structure structure(study.problem().settings().fixed_values(), shared);
  const kernels::arch::Layout layout(structure.shape());
  Numbers memory(static_cast<std::size_t>(layout.size));
  const kernels::arch::Slot<double> slot(layout, memory.data(), 0, 1);
  Numbers model(static_cast<std::size_t>(layout.model_size));
  arch::write_model(structure, {layout, model.data(), 0, 1});
  std::copy_n(model.begin(), layout.move, memory.begin());
  std::vector<float> memories(static_cast<std::size_t>(kernels::arch::FibreStore().size(layout)));
  const kernels::arch::FibreStore store{reinterpret_cast<const float*>(model.data() + layout.move), memories.data()};
  const auto evaluate = [&](const Numbers& state, kernels::arch::Unknowns<double> answer) {
    for (int index = 0; index < layout.unknowns; ++index) {
      slot.vectors().state.set(index, state[index]);
    }
    kernels::arch::begin_round(slot, kernels::Alone());
    for (int node = 0; node < layout.sections; ++node) {
      if (kernels::arch::is_due(slot, node)) {
        kernels::arch::sum_section<kernels::Single>(slot, store, node);
      }
    }
    kernels::arch::finish_round(slot, kernels::Alone());
    Numbers values;
    for (int index = 0; index < layout.unknowns; ++index) {
      values.push_back(answer[index]);
    }
    return values;
  };
  Dice dice;
  Numbers state(static_cast<std::size_t>(layout.unknowns));
  for (int index = 0; index < layout.unknowns; ++index) {
    state[index] = index == layout.border - 1 ? 0 : dice.between(-2e-3, 2e-3);
  }
  const Numbers tangent = evaluate(state, slot.vectors().tangent);
  const auto residual_at = [&](double step) {
    Numbers moved = state;
    for (std::size_t index = 0; index < moved.size(); ++index) {
      moved[index] += step * tangent[index];
    }
    return evaluate(moved, slot.residual());
  };
  const Numbers ahead = residual_at(1e-6);
  const Numbers behind = residual_at(-1e-6);
  for (int index = 0; index < layout.unknowns; ++index) {
    const double expected = index + 1 == layout.unknowns ? -1 : 0;  // the control's own equation
    CHECK_THAT((ahead[index] - behind[index]) / 2e-6, within(expected, law == "elastic" ? 1e-7 : 2e-4));
  }
}

}  // namespace
}  // namespace snapsweep::test
