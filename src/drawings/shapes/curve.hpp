// A smooth curve, and the places at which it is cut into straight pieces.
#pragma once

#include <functional>
#include <vector>

#include "src/drawings/shapes/point.hpp"

namespace snapsweep::drawings {

struct Curve {
  /// From 0 at its start to 1 at its end.
  std::function<Point(double)> at;
  /// How many simple bends it has, such as a quarter of a circle. A straight line has none.
  int bends = 0;

  /// centre + u cos(angle) + v sin(angle), with the angle in radians from `first` up to `last`, by at most one turn.
  static Curve ellipse(const Point& centre, const Point& u, const Point& v, double first, double last);
  /// In a plane of constant z. The bulge is the tangent of a quarter of its angle, and positive runs anticlockwise.
  static Curve bulged(const Point& from, const Point& to, double bulge);

  /// So many intervals follow it closely.
  int samples() const { return 16 * std::max(bends, 2); }
  /// Where it comes nearest to `point` between two of its samples.
  Foot foot_of(const Point& point, double from, double to) const;
  /// In radians.
  double turning() const;
  /// The places between `from` and `to` that leave equal pieces, which turn by at most `angle`. On a closed curve,
  /// `to` may be past 1.
  std::vector<double> cuts(double from, double to, double angle) const;
  Point around(double place) const { return at(place > 1 ? place - 1 : place); }
};

}  // namespace snapsweep::drawings
