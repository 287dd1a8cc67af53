// The ultimate load: the largest on the stable path, up to the first of its limits.
#pragma once

#include "kernels/core/single.hpp"
#include "kernels/path/step.hpp"

namespace snapsweep::kernels {

struct LimitOnStep {
  UltimateCause cause;
  double share;  ///< unbounded if the step reaches none
};

SNAPSWEEP_SCALAR LimitOnStep first_limit(const Step& step, const Limits& limits) {
  const auto earlier = [](LimitOnStep one, LimitOnStep other) { return other.share < one.share ? other : one; };
  return earlier(earlier({UltimateCause::deflection, step.share_to({Gauge::deflection, limits.deflection})},
                         {UltimateCause::strain, min(step.share_to({Gauge::strain, limits.strain}),
                                                     step.share_to({Gauge::tension, limits.tension}))}),
                 {UltimateCause::displacement, step.share_to({Gauge::displacement, limits.displacement})});
}

class UltimateSearch {
public:
  /// Loads that differ by less than this share are the same.
  static constexpr double level_noise = 1e-6;

  /// Fills events.ultimate if the step settles it.
  SNAPSWEEP_SCALAR void observe(const Step& step, const PathSettings& settings, Events& events) {
    const LimitOnStep limit = first_limit(step, settings.limits);
    const Station reached = step.at(limit.share);
    const double load = reached.knot.value.load;
    const double drop = drop_for(settings);
    // A load counts only if the structure can be brought to it gently.
    const bool gentle = reached.held && reached.knot.joint != Joint::jump;
    if (load < highest_.load - drop || (!gentle && abs(load - step.from().knot.value.load) > drop) ||
        (!reached.held && load >= highest_.load + drop)) {
      events.approach.ends_in_jump = !gentle && at_highest_;
      settle(UltimateCause::peak, events);
      return;
    }
    // Within the noise of a load, the later point is the highest, so a level path has no peak.
    at_highest_ = reached.held && load >= (1 - level_noise) * highest_.load;
    if (at_highest_) {
      highest_ = reached.event();
      events.approach = {deepest_dip_, reached.was_let_go};
    } else if (load < highest_.load - settings.history.noise()) {
      deepest_dip_ = larger(deepest_dip_, static_cast<float>(1 - (load / highest_.load)));
    }
    if (limit.share <= 1) {
      settle_at_limit(limit.cause, events);
    }
  }

  SNAPSWEEP_SCALAR const Event& highest() const { return highest_; }
  /// The fall from the highest load that makes it the ultimate one.
  SNAPSWEEP_SCALAR double drop_for(const PathSettings& settings) const {
    return max(settings.limits.load_drop * highest_.load, settings.history.noise());
  }

  /// Only the last station can be the highest and lack its strain.
  SNAPSWEEP_SCALAR void supply_strain(double strain) {
    highest_.strain = std::isnan(highest_.strain) ? strain : highest_.strain;
  }

  SNAPSWEEP_SCALAR void settle_at_limit(UltimateCause cause, Events& events) const {
    settle(at_highest_ ? cause : UltimateCause::peak, events);
  }

private:
  SNAPSWEEP_SCALAR void settle(UltimateCause cause, Events& events) const {
    events.ultimate = highest_;
    events.ultimate_cause = cause;
  }

  Event highest_{0, 0, 0, 0, 0};
  float deepest_dip_ = 0;
  bool at_highest_ = true;
};

}  // namespace snapsweep::kernels
