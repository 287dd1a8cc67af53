// How far the load at each knot may be off, from the errors of the steps to it and from the limit of the mesh.
#pragma once

#include "kernels/path/knot.hpp"
#include "kernels/path/outcome.hpp"

namespace snapsweep::kernels {

/// Errors in plastic strain stay in a structure. They shift its path along the deflection, by a drift, which puts the
/// load off by as much as the path is steep.
class Doubt {
public:
  SNAPSWEEP_SCALAR explicit Doubt(double drift) : steps_drift_(drift) {}

  SNAPSWEEP_SCALAR double drift() const { return steps_drift_; }

  /// For each accepted step in turn. Even a level path changes with its state, as if it had the `least_slope`.
  SNAPSWEEP_SCALAR float at_end_of(const Segment& step, const Knot& knot, const Reading<double>& reading,
                                   double least_slope) {
    const double by_mesh = max(static_cast<double>(knot.doubt), reading.mesh_error * abs(knot.value.load));
    if (knot.joint != Joint::curve) {
      return static_cast<float>(by_mesh);
    }
    constexpr double felt_share = 0.006;  // of the missed flow, most of which cancels between the faces of a section
    constexpr double cubic_share = 1.0 / 16;
    steps_drift_ += felt_share * reading.missed_flow;
    mesh_drift_ = max(mesh_drift_, reading.mesh_drift);
    // Beside a fold the tangent is far steeper than any stretch of the path.
    constexpr double least_rate = 0.3;  // of the deflection, which may stand still
    const double slope = min(abs(knot.rate.load), 2 * abs(step.rise() * rough_inverse(step.width()))) *
                         rough_inverse(max(abs(knot.rate.deflection), least_rate));
    const double by_drift = max(slope, least_slope) * (steps_drift_ + mesh_drift_);
    return static_cast<float>(max(max(by_mesh, by_drift), cubic_share * step.bend()));
  }

private:
  double steps_drift_;
  double mesh_drift_ = 0;
};

/// Of a path whose first leg has `first_count` knots.
SNAPSWEEP_SCALAR Trust trust_in(const Knot* knots, int count, int first_count) {
  Trust trust{0, knots[first_count - 1].value.deflection, 0};
  for (int index = 0; index < count; ++index) {
    trust.largest_load = max(trust.largest_load, abs(knots[index].value.load));
  }
  const double per_load = 1 / trust.largest_load;
  double last_error = 0;
  for (int index = 1; index < count && trust.largest_load > 0; ++index) {
    const Knot& knot = knots[index];
    const double error = knot.doubt * per_load;
    if (error > trusted_error && trust.error <= trusted_error && index < first_count) {
      const double before = knots[index - 1].value.deflection;
      const double share = knot.joint == Joint::jump ? 0 : (trusted_error - last_error) / (error - last_error);
      trust.deflection = before + (share * (knot.value.deflection - before));
    }
    last_error = error;
    trust.error = max(trust.error, error);
  }
  return trust;
}

}  // namespace snapsweep::kernels
