#include "src/models/arch/refinement.hpp"

#include <algorithm>

#include "kernels/path/step_size.hpp"

namespace snapsweep::arch {

namespace {

double relative_change(double before, double now) {
  if (std::isnan(before) || std::isnan(now)) {
    return std::isnan(before) == std::isnan(now) ? 0 : infinity;
  }
  return std::abs((before / now) - 1);
}

}  // namespace

/// Where the error at least halves with each level, the last change bounds it. Two meshes may agree by
/// chance, so the change before counts too, and no load is known better than it was located.
bool Refinement::conclude(const Answer& answer) {
  accuracy_ = answer.structure.inputs()["mesh.accuracy"];
  if (std::isnan(accuracy_) || !std::isnan(answer.all_legs.collapse_share)) {
    return true;
  }
  const std::array loads{answer.events().critical.load, answer.events().ultimate.load};
  error_ = infinity;
  if (last_loads_ && answer.outcome.complete) {
    const double change =
        std::max(relative_change((*last_loads_)[0], loads[0]), relative_change((*last_loads_)[1], loads[1]));
    error_ = std::max(change, 0.25 * last_change_) + (kernels::StepSize::load_resolution * answer.settings.resolution);
    last_change_ = change;
  }
  last_loads_ = answer.outcome.complete ? std::optional(loads) : std::nullopt;
  if (!falls_short() || !answer.structure.can_be_refined()) {
    return true;
  }
  level_ *= 2;
  return false;
}

}  // namespace snapsweep::arch
