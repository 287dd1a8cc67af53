// Where a limit state fails, as far as searches and scouts find it.
#pragma once

#include "src/reliability/estimate.hpp"
#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

struct FailureRegion {
  DesignPoints points;  ///< of every mode
  Points outliers;      ///< on its border, and in none of their half-spaces
  bool origin_fails = false;

  bool empty() const { return points.empty() && outliers.empty(); }
};

FailureRegion find_failure_region(const LimitState& state);

/// Fills in the count of the design points that matter, and the nearest one.
void describe_design_points(const FailureRegion& region, Estimate& estimate);

}  // namespace snapsweep::reliability
