#include "src/models/arch/refinement.hpp"

#include <algorithm>

namespace snapsweep::arch {

namespace {

/// The error of a path that one analysis estimates by itself is rough, so a second follows well short of the limit.
constexpr double worth_refining = 0.6 * kernels::trusted_error;

double if_finite(double value) { return std::isfinite(value) ? value : not_given; }

std::string collapse_of(const kernels::arch::Outcome& outcome) {
  if (!std::isnan(outcome.overstrain)) {
    return fmt::format(
        "the constant loads and imposed movements alone cause a strain of {:.3g}, which is past limits.strain or "
        "breaks the material",
        outcome.overstrain);
  }
  return std::isnan(outcome.collapse_share)
             ? ""
             : fmt::format("the arch gives way under {:.3g}% of its constant loads and imposed movements",
                           100 * outcome.collapse_share);
}

/// Hinges that do not harden are as short as the bars, however many those are.
bool path_converges(const Answer& answer) {
  return answer.outcome.whole && answer.settings.increments == 0 && !answer.structure.material().never_hardens();
}

}  // namespace

Refinement::Ruling Refinement::judge(Answer& answer) {
  if (const std::string collapse = collapse_of(answer.all_legs); !collapse.empty()) {
    return {Verdict{Status::collapsed, collapse}};
  }
  if (last_ && answer.outcome.whole) {
    // The error falls to between a half and a quarter with each level, so what is left is about half of the change.
    answer.trust = worse_of(answer.trust, compare(*last_, answer, 0.5));
  }
  const double accuracy = answer.structure.inputs()["mesh.accuracy"];
  const Ruling ruling = std::isnan(accuracy) ? check_unasked(answer) : seek_accuracy(answer, accuracy);
  answer.trust = worse_of(answer.trust, by_nudge_);
  // A brittle arch is followed on as if it could not break.
  if (const double ultimate = answer.events().ultimate.deflection;
      answer.structure.material().is_brittle() && answer.outcome.whole && ultimate < answer.settings.end) {
    answer.trust = worse_of(answer.trust, {1, ultimate, answer.trust.largest_load});
  }
  if (!ruling.verdict) {
    next_.level *= 2;
    last_ = answer.outcome.complete ? record_of(answer) : last_;
  }
  return ruling;
}

/// Each fibre that unloads steadies an arch again, so a sway after the peak may hang on the least imperfection. So may
/// the direction of a sudden sway. No mesh cures either. Such an arch is analysed once more, with an imperfection that
/// nobody could build.
std::optional<Variant> Refinement::nudge_for(const Answer& answer) const {
  constexpr double least_nudge = 1e-7;
  constexpr double of_depth = 2e-3;  // the errors of an analysis lean an arch by up to about half of this
  if (nudging_ == Nudging::done || !answer.outcome.whole || answer.settings.increments > 0) {
    return std::nullopt;
  }
  if (const kernels::arch::Sway& sway = answer.all_legs.sway; sway.is_sudden) {
    const double nudge = of_depth * answer.structure.crown_section().depth() / answer.structure.axis().span();
    return Variant{next_.level, sway.lifts_left ? -nudge : nudge, nudging_ == Nudging::untried};
  }
  return answer.all_legs.may_sway_late ? std::optional(Variant{next_.level, least_nudge}) : std::nullopt;
}

/// Few sways turn round, and only those are worth a whole path.
void Refinement::take_nudged(const Answer& perfect, const Answer& nudged) {
  const bool turns_round = nudged.all_legs.sway.lifts_left != perfect.all_legs.sway.lifts_left;
  nudging_ = nudging_ == Nudging::untried && turns_round ? Nudging::turned_the_sway : Nudging::done;
  by_nudge_ = nudged.outcome.whole && nudged.settings.stop == perfect.settings.stop
                  ? compare(record_of(perfect), nudged, 1)
                  : kernels::Trust();
}

Refinement::Record Refinement::record_of(const Answer& answer) {
  return {answer.events().critical.load, answer.events().ultimate.load, answer.all_legs.last.load,
          answer.all_legs.probes};
}

/// The error of a whole path is taken as a `share` of its difference from the one `before`.
kernels::Trust Refinement::compare(const Record& before, const Answer& answer, double share) {
  const double per_load = share / answer.trust.largest_load;
  const kernels::Trust trust = answer.all_legs.probes.trust_beside(before.probes, per_load, answer.settings.end);
  return {std::fmax(trust.error, per_load * std::abs(before.final_load - answer.all_legs.last.load)), trust.deflection,
          answer.trust.largest_load};
}

/// Where the error at least halves with each level, the last change bounds it. Two meshes may agree by
/// chance, so the change before counts too, and no load is known better than it was located.
Refinement::Ruling Refinement::seek_accuracy(Answer& answer, double accuracy) {
  double error = infinity;
  if (last_ && answer.outcome.complete) {
    const double change = std::max(relative_change(last_->critical_load, answer.events().critical.load),
                                   relative_change(last_->ultimate_load, answer.events().ultimate.load));
    error = std::max(change, 0.25 * last_change_) + (kernels::Tolerances::load_resolution * answer.settings.resolution);
    last_change_ = change;
  }
  answer.discretisation_error = if_finite(error);
  const bool seeks_path = path_converges(answer) && answer.trust.error > std::fmax(accuracy, by_nudge_.error);
  if ((error > accuracy || seeks_path) && answer.structure.can_be_refined()) {
    return {.keeps_answer = answer.outcome.complete};
  }
  if (error <= accuracy) {
    const double path_error = answer.outcome.whole ? std::fmax(answer.trust.error, by_nudge_.error) : 0;
    constexpr std::string_view remark =
        "the loads have the accuracy of mesh.accuracy, but no mesh gives it to the path: path_error is {:.2g}";
    return {Verdict{Status::ok, path_error > accuracy ? fmt::format(remark, path_error) : ""}};
  }
  if (!answer.outcome.complete) {
    return {Verdict{Status::not_converged, gave_up(answer.outcome)}};
  }
  const std::string left = std::isfinite(error) ? fmt::format("the estimated error is still {:.2g}", error)
                                                : "the meshes still disagree on whether stability is lost";
  return {Verdict{Status::not_converged,
                  fmt::format("mesh.accuracy is not reached: with {} bars, {}", answer.structure.bars(), left)}};
}

/// A first analysis that does not finish gets a second try, and a finer one that does not can still confirm the last.
Refinement::Ruling Refinement::check_unasked(Answer& answer) {
  constexpr int last_level = 4;
  const bool is_complete = answer.outcome.complete;
  const bool may_refine = next_.level < last_level && answer.structure.can_be_refined() &&
                          !answer.structure.inputs().has("mesh.bars") && !is_past_theory(answer);
  if (!last_ && !is_complete) {
    return may_refine && next_.level == 1 ? Ruling() : Ruling{Verdict{Status::not_converged, gave_up(answer.outcome)}};
  }
  const double change = last_ ? relative_change(last_->ultimate_load, answer.events().ultimate.load) : infinity;
  answer.discretisation_error = if_finite(change);
  agreement_ = std::min(agreement_, agreement_needed(answer));
  const bool disagree = change > agreement_;
  const bool seeks_path =
      path_converges(answer) && answer.trust.error > (last_ ? kernels::trusted_error : worth_refining);
  if ((disagree || seeks_path) && may_refine) {
    return {.keeps_answer = is_complete};
  }
  std::string doubt = doubt_of(answer);
  if (doubt.empty() && disagree && last_) {
    doubt =
        std::isfinite(change)
            ? fmt::format("the ultimate load still changes by {:.2g}% with {} bars. Set mesh.accuracy to go further",
                          100 * change, answer.structure.bars())
            : "a finer mesh finds no ultimate load. Set mesh.accuracy to go further";
  }
  return {Verdict{doubt.empty() ? Status::ok : Status::uncertain, doubt}, is_complete};
}

}  // namespace snapsweep::arch
