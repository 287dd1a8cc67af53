// A few straight pieces through many noisy points.
#pragma once

#include <span>
#include <vector>

namespace snapsweep::records {

struct Sample {
  double x;
  double y;
  double weight;  ///< one over its variance
};

struct Polyline {
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<double> errors;  ///< standard, of the ys
};

/// By least squares, from y = 0 at `start` to the last sample. The samples are in the order of x, and past `start`. A
/// corner is added only while it explains more than noise would.
Polyline fit_polyline(double start, std::span<const Sample> samples, std::size_t most_corners);

}  // namespace snapsweep::records
