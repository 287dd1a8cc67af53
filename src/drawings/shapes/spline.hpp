// A rational B-spline, as both formats store a free-form curve.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "src/drawings/shapes/curve.hpp"

namespace snapsweep::drawings {

struct Spline {
  int degree = 0;
  std::vector<Point> points;
  std::vector<double> weights;  ///< or none
  std::vector<double> knots;

  /// Bézier pieces that share their ends, with a value in `joints` for each end.
  static Spline bezier(int degree, std::vector<Point> points, std::span<const double> joints);
  /// The cubic through points, by the lengths of its chords. An end without a direction has no curvature.
  static Spline through(std::vector<Point> points, std::optional<Point> start, std::optional<Point> end,
                        bool is_closed);

  /// Why it is no spline, or nothing.
  std::string flaw() const;
  /// Between its corners, as far as it lies between two values of its parameter.
  std::vector<Curve> smooth_pieces(double from = -Bounds::far, double to = Bounds::far) const;
};

}  // namespace snapsweep::drawings
