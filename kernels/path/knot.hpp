// The solver's own points on a path, and the cubic that their tangents put between two of them.
#pragma once

#include <cstdint>

#include "kernels/path/protocol.hpp"

namespace snapsweep::kernels {

/// A corner is two lines, along the tangents at its ends. It is split into those before it is stored.
enum class Joint : std::uint8_t { curve, line, corner, jump };

struct Knot {
  double control;
  Observables<double> value;
  Observables<double> rate;
  Joint joint;  ///< how the path arrives here
  bool stable;  ///< under load control, on the way here
  bool sharp;   ///< the output must hold this very point
  float doubt;  ///< how far the load may be off
};

/// A cubic on 0 <= t <= 1.
struct Cubic {
  double c0;
  double c1;
  double c2;
  double c3;

  SNAPSWEEP_SCALAR static Cubic through(double start, double start_slope, double finish, double finish_slope) {
    const double rise = finish - start;
    return {start, start_slope, (3 * rise) - (2 * start_slope) - finish_slope, start_slope + finish_slope - (2 * rise)};
  }

  SNAPSWEEP_SCALAR double at(double t) const { return c0 + (t * (c1 + (t * (c2 + (t * c3))))); }
  SNAPSWEEP_SCALAR double slope(double t) const { return c1 + (t * ((2 * c2) + (3 * t * c3))); }

  /// From 0 to `t`.
  SNAPSWEEP_SCALAR double integral(double t) const {
    return t * (c0 + (t * ((c1 / 2) + (t * ((c2 * (1.0 / 3)) + (t * c3 / 4))))));
  }

  /// Where the slope changes sign, given that it differs in sign at the two ends.
  SNAPSWEEP_SCALAR double turning_point() const {
    const double root = sqrt(max((c2 * c2) - (3 * c1 * c3), 0.0));
    return clamp(c1 / ((c1 > 0 ? root : -root) - c2), 0.0, 1.0);
  }

  /// Where it takes `value`, which lies between its ends.
  SNAPSWEEP_SCALAR double solve(double value) const {
    constexpr double straightness = 1e-9;
    constexpr double last_change = 1e-4;  // which leaves an error of about its square
    constexpr int most_rounds = 10;
    const double rise = c1 + c2 + c3;
    double t = clamp((value - c0) / rise, 0.0, 1.0);
    double change = abs(c2) + abs(c3) <= straightness * abs(rise) ? 0 : 1;
    for (int round = 0; round < most_rounds && abs(change) > last_change && slope(t) * rise > 0; ++round) {
      change = (value - at(t)) / slope(t);
      t = clamp(t + change, 0.0, 1.0);
    }
    return t;
  }

  /// Of a cubic that rises at both ends.
  SNAPSWEEP_SCALAR double least_slope() const { return slope(c3 > 0 ? clamp(-c2 / (3 * c3), 0.0, 1.0) : 0); }
};

/// The path between two knots.
class Segment {
public:
  SNAPSWEEP_SCALAR Segment(const Knot& from, const Knot& to) : from_(from), to_(to) {}

  SNAPSWEEP_SCALAR double width() const { return to_.control - from_.control; }
  SNAPSWEEP_SCALAR double rise() const { return to_.value.load - from_.value.load; }
  SNAPSWEEP_SCALAR Cubic load() const { return fit(&Observables<double>::load); }
  SNAPSWEEP_SCALAR Cubic deflection() const { return fit(&Observables<double>::deflection); }
  SNAPSWEEP_SCALAR Cubic force() const { return fit(&Observables<double>::force); }
  SNAPSWEEP_SCALAR Cubic movement() const { return fit(&Observables<double>::movement); }

  /// How far either end's tangent misses the load at the other end.
  SNAPSWEEP_SCALAR double bend() const {
    return max(abs(rise() - (from_.rate.load * width())), abs(rise() - (to_.rate.load * width())));
  }

  /// Where the tangents at its ends meet.
  SNAPSWEEP_SCALAR double share_to_corner() const {
    return clamp((to_.rate.load - (rise() / width())) / (to_.rate.load - from_.rate.load), 0.0, 1.0);
  }

  SNAPSWEEP_SCALAR Knot at(double t) const {
    Knot knot = to_;
    knot.control = from_.control + (t * width());
    knot.value = {load().at(t), deflection().at(t), force().at(t), movement().at(t)};
    knot.sharp = false;
    if (to_.joint == Joint::curve) {
      const double per_width = 1 / width();
      knot.rate = {load().slope(t) * per_width, deflection().slope(t) * per_width, force().slope(t) * per_width,
                   movement().slope(t) * per_width};
    }
    return knot;
  }

private:
  SNAPSWEEP_SCALAR Cubic fit(double Observables<double>::* which) const {
    const double start = from_.value.*which;
    const double finish = to_.value.*which;
    return to_.joint == Joint::curve
               ? Cubic::through(start, from_.rate.*which * width(), finish, to_.rate.*which * width())
               : Cubic{start, finish - start, 0, 0};
  }

  const Knot& from_;
  const Knot& to_;
};

}  // namespace snapsweep::kernels
