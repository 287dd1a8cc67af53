// How much of a step to keep, so that it does not pass over a point that must be located.
#pragma once

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// A deflection this near a stop has reached it.
SNAPSWEEP_SCALAR double landing_margin(const PathSettings& settings) {
  return 1e-4 * min(settings.height, settings.end);
}

SNAPSWEEP_SCALAR double share_before_stop(const PathRecord& path, const Knot& knot, double stop) {
  const double reached = knot.value.deflection;
  return reached > stop + landing_margin(path.settings()) ? (stop - path.deflection()) / (reached - path.deflection())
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
    // On a plateau, a dip of the cubic is noise.
    return sense > 0 && load.dips() && load.slope(0) + load.slope(1) > 1e-4 * load.c0 ? 0.5 : 1;
  }
  const double extreme = load.turning_point();
  const double slack = 0.01 * min(path.settings().height, 10 * knot.control) / segment.width();
  if (1 - extreme <= slack &&
      abs(load.at(extreme) - knot.value.load) <= 5e-4 * max(path.largest_load(), knot.value.load)) {
    return 1;
  }
  return min(extreme + (0.2 * min(slack, 1 - extreme)), 0.9);
}

}  // namespace snapsweep::kernels
