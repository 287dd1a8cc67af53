#include "src/models/arch/refinement.hpp"

#include <algorithm>

#include "kernels/path/step_size.hpp"
#include "src/models/arch/doubt.hpp"

namespace snapsweep::arch {

namespace {

double relative_change(double before, double now) {
  if (std::isnan(before) || std::isnan(now)) {
    return std::isnan(before) == std::isnan(now) ? 0 : infinity;
  }
  return std::abs((before / now) - 1);
}

std::array<double, 2> loads_of(const Answer& answer) {
  return {answer.events().critical.load, answer.events().ultimate.load};
}

}  // namespace

Refinement::Ruling Refinement::judge(const Answer& answer) {
  if (const double share = answer.all_legs.collapse_share; !std::isnan(share)) {
    return {Verdict{
        Status::collapsed,
        fmt::format("the arch gives way under {:.3g}% of its constant loads and imposed movements", 100 * share)}};
  }
  const double accuracy = answer.structure.inputs()["mesh.accuracy"];
  const Ruling ruling = std::isnan(accuracy) ? check_strength(answer) : seek_accuracy(answer, accuracy);
  level_ *= ruling.verdict ? 1 : 2;
  return ruling;
}

/// Where the error at least halves with each level, the last change bounds it. Two meshes may agree by
/// chance, so the change before counts too, and no load is known better than it was located.
Refinement::Ruling Refinement::seek_accuracy(const Answer& answer, double accuracy) {
  const std::array loads = loads_of(answer);
  error_ = infinity;
  if (last_loads_ && answer.outcome.complete) {
    const double change =
        std::max(relative_change((*last_loads_)[0], loads[0]), relative_change((*last_loads_)[1], loads[1]));
    error_ = std::max(change, 0.25 * last_change_) + (kernels::StepSize::load_resolution * answer.settings.resolution);
    last_change_ = change;
  }
  last_loads_ = answer.outcome.complete ? std::optional(loads) : std::nullopt;
  if (error_ <= accuracy) {
    return {Verdict{Status::ok}};
  }
  if (answer.structure.can_be_refined()) {
    return {.keeps_answer = false};
  }
  if (!answer.outcome.complete) {
    return {Verdict{Status::not_converged, gave_up(answer.outcome)}};
  }
  const std::string error = std::isfinite(error_) ? fmt::format("the estimated error is still {:.2g}", error_)
                                                  : "the meshes still disagree on whether stability is lost";
  return {Verdict{Status::not_converged,
                  fmt::format("mesh.accuracy is not reached: with {} bars, {}", answer.structure.bars(), error)}};
}

/// A finer analysis that does not finish can still confirm the one before.
Refinement::Ruling Refinement::check_strength(const Answer& answer) {
  constexpr int last_level = 4;
  const bool is_complete = answer.outcome.complete;
  if (level_ == 1 && !is_complete) {
    return {Verdict{Status::not_converged, gave_up(answer.outcome)}};
  }
  const bool is_checked = level_ > 1 || (is_sensitive(answer) && !answer.structure.inputs().has("mesh.bars"));
  if (last_loads_) {
    error_ = relative_change(last_loads_->back(), answer.events().ultimate.load);
  }
  last_loads_ = is_complete ? loads_of(answer) : last_loads_;
  const bool disagree = is_checked && error_ > trusted_change;
  if (disagree && level_ < last_level && answer.structure.can_be_refined() && !is_past_theory(answer)) {
    return {.keeps_answer = is_complete};
  }
  std::string doubt = doubt_of(answer);
  if (doubt.empty() && disagree && level_ > 1) {
    doubt =
        std::isfinite(error_)
            ? fmt::format("the ultimate load still changes by {:.2g}% with {} bars. Set mesh.accuracy to go further",
                          100 * error_, answer.structure.bars())
            : "a finer mesh finds no ultimate load. Set mesh.accuracy to go further";
  }
  return {Verdict{doubt.empty() ? Status::ok : Status::uncertain, doubt}, is_complete};
}

}  // namespace snapsweep::arch
