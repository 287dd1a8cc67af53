// The interpolant of a step is best near its ends, so a step is made to end near each event that gives a result.
// Watches, snapshots and stored points have no say in this.
#pragma once

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// A deflection this near the end of the path has reached it.
SNAPSWEEP_SCALAR double landing_margin(const PathSettings& settings) {
  constexpr double most_share = 1e-4;
  return min(most_share, settings.tolerance) * min(settings.height, settings.end);
}

/// `step`, or less if the tangent leads to the first yield or to an end of the path within it.
SNAPSWEEP_SCALAR double aim_at_events(const PathRecord& path, double step) {
  if (const Strains& strains = path.station().strains; !path.events().first_yield.found()) {
    // A long step leaves the strain too inexact to place the first yield, so a short one follows it.
    constexpr double far_off = 0.8;
    constexpr double just_short = 0.97;
    constexpr double just_past = 1.01;
    step = min(step,
               ((strains.virgin_reach < far_off ? just_short : just_past) - strains.virgin_reach) / strains.reach_rate);
  }
  if (const Knot& last = path.last(); path.settings().stop == Stop::ultimate && last.rate.load < 0) {
    // Such a path ends once its load has fallen, and Newton's method finds a long step down a collapse hard.
    constexpr double well_past = 1.3;
    constexpr double least_share = 0.2;
    const double fall = path.highest().load - (well_past * path.final_drop()) - last.value.load;
    step = clamp(fall / last.rate.load, least_share * step, step);
  }
  const double to_end = path.settings().end - path.deflection();
  return path.last().rate.deflection * step > to_end ? to_end / path.last().rate.deflection : step;
}

/// How much of the step to `knot` lies within the path.
SNAPSWEEP_SCALAR double share_before_end(const PathRecord& path, const Knot& knot) {
  const PathSettings& settings = path.settings();
  const Segment segment(path.last(), knot);
  // If even a step of nothing passes the end, the last knot's deflection was not exact.
  const bool has_length = abs(segment.width()) > landing_margin(settings) * settings.stroke / settings.height;
  const bool passes = knot.value.deflection > settings.end + landing_margin(settings);
  return passes && has_length ? min(segment.deflection().solve(settings.end), 1 - epsilon) : 1;
}

/// Each of these gives the share of a step that is to be taken in its place, or 1 if it locates its event well enough.
class Landing {
public:
  SNAPSWEEP_SCALAR Landing(const PathRecord& path, const Station& station, bool is_smooth)
      : path_(path), step_(path.station(), station), load_(step_.segment().load()), is_smooth_(is_smooth) {}

  SNAPSWEEP_SCALAR double share_to_keep() const {
    const Events& events = path_.events();
    const bool seeks_peak = !events.peak.found() || !events.ultimate.found();
    const bool seeks_trough = events.peak.found() && !path_.settings().history.has_shown_strength;
    const bool seeks_extreme = load_.c1 > 0 ? seeks_peak : seeks_trough;
    const double by_extreme = seeks_extreme ? before_extreme() : 1;
    return min(by_extreme,
               min(events.first_yield.found() ? 1 : before_yield(), events.ultimate.found() ? 1 : before_limit()));
  }

private:
  /// Of the load. It is the most by which an event may differ from what the nearer end of its step shows.
  static constexpr double margin = 5e-4;
  /// A step is cut by at least a tenth, so that the cuts come to an end.
  static constexpr double most_share = 0.9;

  /// A limited strain or displacement is interpolated along a straight line.
  SNAPSWEEP_SCALAR double before_limit() const {
    constexpr double nearness = 0.02;
    const double share = first_limit(step_, path_.settings().limits).share;
    return share > nearness && share < most_share ? (1 + nearness) * share : 1;
  }

  /// The strain at a step's end and its rate at the start each place the first yield. They must agree.
  SNAPSWEEP_SCALAR double before_yield() const {
    const double start = step_.from().strains.virgin_reach;
    const double by_end = Step::share_between(start, step_.to().strains.virgin_reach, 1);
    const double by_rate = min(Step::share_between(start, step_.elastic_reach(), 1), 1.0);
    const bool agree = by_end > 1 || abs(load_.at(by_end) - load_.at(by_rate)) <=
                                         2 * margin * path_.settings().resolution * load_.at(by_end);
    return agree ? 1 : clamp((by_end + by_rate) / 2, 1 - most_share, most_share);
  }

  /// A peak or a trough is flat, so it must be near an end in its displacement too.
  SNAPSWEEP_SCALAR double before_extreme() const {
    const Knot& to = step_.to().knot;
    if (load_.c1 * to.rate.load > 0) {
      // The first peak may hide between two rising ends. A dip within the noise of a load is none.
      constexpr double noise = 1e-4;
      return !path_.events().peak.found() && load_.least_slope() < -noise * load_.c0 ? 0.5 : 1;
    }
    constexpr double smooth_peak = 0.01;  // of the controlled displacement
    constexpr double other_extreme = 0.05;
    const double slack =
        (is_smooth_ && load_.c1 > 0 ? smooth_peak : other_extreme) * to.control / step_.segment().width();
    const double extreme = load_.turning_point();
    const double nearer_end = 2 * extreme < 1 ? 0 : 1;
    // Only a corner makes a cubic far from a parabola, and there it misses the extreme by much of that difference.
    constexpr double corner_weight = 25;
    const double cornered = load_.c1 < 0 && is_smooth_ ? corner_weight * abs(load_.c3) / step_.segment().bend() : 0;
    const double allowed =
        margin * path_.settings().resolution * max(path_.largest_load(), to.value.load) / (1 + cornered);
    const bool is_located =
        abs(extreme - nearer_end) <= slack && abs(load_.at(extreme) - load_.at(nearer_end)) <= allowed;
    constexpr double overshoot = 0.2;  // of the slack, so that the shorter step still holds the extreme
    return is_located ? 1 : min(extreme + (overshoot * min(slack, 1 - extreme)), most_share);
  }

  const PathRecord& path_;
  Step step_;
  Cubic load_;
  bool is_smooth_;  ///< or else its tangents are too erratic to place an extreme closely
};

}  // namespace snapsweep::kernels
