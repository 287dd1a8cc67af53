#include "src/models/arch/model.hpp"

#include <algorithm>

#include "kernels/arch/case.hpp"
#include "src/models/arch/snapshots.hpp"
#include "src/study/completeness.hpp"

namespace snapsweep::arch {

namespace {

SharedInput read_shared_input(const Settings& settings) {
  return {may_hold(settings, {"arch.shape", "points"}) ? Polyline(*settings.find("arch.points")) : Polyline(),
          may_hold(settings, {"material.law", "table"}) ? MeasuredCurve(*settings.find("material.curve"))
                                                        : MeasuredCurve()};
}

class ArchModel final : public Model {
public:
  explicit ArchModel(const Settings& settings)
      : points_(static_cast<int>(settings.possible("path.points").back())),
        shared_(read_shared_input(settings)),
        snapshots_(settings, shared_) {
    results_.add(critical_results);
    results_.add(arch_results);
    for (int index = 0; index < kernels::path_columns && points_ > 0; ++index) {
      const auto column = static_cast<kernels::PathColumn>(index);
      results_.add_arrays({path_variable(column, points_)},
                          [column](const Answer& answer, std::size_t row, std::span<Values> out) {
                            answer.store_column(column, row, out.front());
                          });
    }
    results_.add_arrays(snapshots_.variables(), std::bind_front(&Snapshots::store, &snapshots_));
  }

  std::vector<Variable> constants() const override { return snapshots_.constants(); }
  const std::vector<Variable>& variables() const override { return results_.variables(); }
  std::string ranked_by() const override { return "capacity"; }
  std::optional<Fault> fault(CaseValues values) const override { return Structure(values, shared_).fault(); }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    std::vector<Group> groups;
    for (const std::size_t row : rows) {
      const Structure structure(cases[row], shared_);
      const kernels::arch::Shape shape = structure.shape();
      auto group = std::ranges::find(groups, shape, &Group::shape);
      if (group == groups.end()) {
        group = groups.insert(group, {shape, {}, {}});
      }
      group->rows.push_back(row);
      group->structures.push_back(structure);
    }
    for (const Group& group : groups) {
      run_group(group, engine, block);
    }
  }

private:
  /// Cases that can share a batch.
  struct Group {
    kernels::arch::Shape shape;
    std::vector<std::size_t> rows;
    std::vector<Structure> structures;
  };

  void run_group(const Group& group, Engine& engine, Block& block) const {
    const kernels::arch::Layout layout(group.shape);
    const kernels::SnapshotPlan& plan = snapshots_.plan();
    const std::size_t count = group.rows.size();
    const auto points = static_cast<std::size_t>(points_);
    std::vector<double> models(count * static_cast<std::size_t>(layout.model_size));
    const auto model_of = [&](std::size_t index) {
      return kernels::arch::Slot<double>{layout, &models[index * static_cast<std::size_t>(layout.model_size)], 0, 1};
    };
    std::vector<kernels::PathSettings> settings;
    int knots = 0;
    for (const Structure& structure : group.structures) {
      structure.write_model(model_of(settings.size()));
      settings.push_back(structure.path_settings());
      knots = std::max(knots, kernels::knot_capacity(settings.back()));
    }
    std::vector<kernels::Outcome> outcomes(count);
    std::vector<float> paths(count * kernels::path_columns * points);
    std::vector<float> snapshots(count * static_cast<std::size_t>(plan.count * kernels::arch::Snapshot::size(layout)),
                                 static_cast<float>(kernels::no_value));
    const kernels::arch::Batch batch{layout,          static_cast<int>(count), knots, points_,         plan.count,
                                     models.data(),   settings.data(),         &plan, outcomes.data(), paths.data(),
                                     snapshots.data()};
    engine.solve(batch);

    for (std::size_t index = 0; index < count; ++index) {
      const Answer answer{{outcomes[index], settings[index], share_of(paths, index, count)},
                          group.structures[index],
                          model_of(index),
                          share_of(snapshots, index, count)};
      block.set_status(group.rows[index], answer.outcome.complete ? Status::ok : Status::not_converged);
      results_.store(answer, group.rows[index], block);
    }
  }

  int points_;
  SharedInput shared_;
  Snapshots snapshots_;
  ResultTable<Answer> results_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Settings& settings) { return std::make_unique<ArchModel>(settings); }

}  // namespace snapsweep::arch
