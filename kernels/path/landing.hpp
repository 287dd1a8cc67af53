// How much of a step to keep, so that it does not pass over a point that must be located.
#pragma once

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// A deflection this near a stop has reached it.
SNAPSWEEP_SCALAR double landing_margin(const PathSettings& settings) {
  return min(1e-4, settings.tolerance) * min(settings.height, settings.end);
}

SNAPSWEEP_SCALAR double share_before_stop(const PathRecord& path, const Knot& knot, double stop) {
  const bool passes = knot.value.deflection > stop + landing_margin(path.settings());
  return passes ? min(Segment(path.last(), knot).deflection().solve(stop), 1 - 1e-12) : 1;
}

/// Between the ends of a step a level is found by interpolation, which is good only near them.
SNAPSWEEP_SCALAR double share_before_level(const PathRecord& path, const Step& step) {
  const double share = path.log().share_to_next_level(step, path.settings().limits);
  return share > 0.02 && share < 0.9 ? 1.03 * share : 1;
}

/// The strain at a step's end and its rate at the start each place the first yield. They must agree.
SNAPSWEEP_SCALAR double share_before_yield(const PathRecord& path, const Step& step) {
  const double start = step.from().strains.virgin_reach;
  const double by_end = Step::share_between(start, step.to().strains.virgin_reach, 1);
  if (by_end > 1 || path.events().first_yield.found()) {
    return 1;
  }
  const double by_rate = min(Step::share_between(start, step.elastic_reach(), 1), 1.0);
  const Cubic load = step.segment().load();
  return abs(load.at(by_end) - load.at(by_rate)) > 1e-3 * path.settings().resolution * load.at(by_end)
             ? clamp(0.5 * (by_end + by_rate), 0.1, 0.9)
             : 1;
}

/// A peak (`sense` 1) or a trough (-1) is located by a step that ends just past it.
SNAPSWEEP_SCALAR double share_before_extreme(const PathRecord& path, const Knot& knot, double sense) {
  const Segment segment(path.last(), knot);
  const Cubic load = segment.load();
  if (sense * path.last().rate.load <= 0) {
    return 1;
  }
  if (sense * knot.rate.load > 0) {
    // The first peak may hide between two rising ends. A dip within the noise of a load is none.
    return sense > 0 && !path.events().peak.found() && load.least_slope() < -1e-5 * load.c0 ? 0.5 : 1;
  }
  const double extreme = load.turning_point();
  const double slack = 0.01 * min(path.settings().stroke, 10 * knot.control) / segment.width();
  if (1 - extreme <= slack && abs(load.at(extreme) - knot.value.load) <=
                                  5e-4 * path.settings().resolution * max(path.largest_load(), knot.value.load)) {
    return 1;
  }
  return min(extreme + (0.2 * min(slack, 1 - extreme)), 0.9);
}

}  // namespace snapsweep::kernels
