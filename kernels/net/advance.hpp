// The last stage of a net's round: a reading for its tracer, or an iteration while it settles.
#pragma once

#include "kernels/net/settle.hpp"

namespace snapsweep::kernels::net {

namespace detail {

/// The controlled displacement is the loads' work over their size. This is its change along a vector.
template <class Real>
SNAPSWEEP_KERNEL Real control_along(const Slot<Real>& slot, int side) {
  Real work(0.0);
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    work += at_node(slot.loads(), node).dot(slot.solution(side, node));
  }
  return work / slot.progress()[0].load_size;
}

/// Slides the correction along the path until it moves the members at right angles to the heading.
/// Returns the change in the controlled displacement.
template <class Real>
SNAPSWEEP_KERNEL Real keep_normal(const Slot<Real>& slot, Mask<Real> wanted) {
  const PathVectors<Real> vectors = slot.vectors();
  Real along_correction(0.0);
  Real along_tangent(0.0);
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberLinks& links = slot.layout.topology.members[index];
    const Vector<Real> weight = across(vectors.heading, links) * slot.members()[index].per_length;
    along_correction += weight.dot(across(vectors.correction, links));
    along_tangent += weight.dot(across(vectors.tangent, links));
  }
  return slide_correction(vectors, -along_correction / along_tangent, wanted);
}

/// Movements are measured by how they turn and stretch the members. A net's own observable is its largest force.
template <class Real>
SNAPSWEEP_KERNEL void measure_members(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  const Real travel = slot.move()[0].travel;
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberLinks& links = slot.layout.topology.members[index];
    const Real per_length = slot.members()[index].per_length;
    const Vector<Real> now = across(vectors.state, links);
    const Vector<Real> step = now - across(vectors.anchor, links);
    const Vector<Real> correction = across(vectors.correction, links);
    const Vector<Real> rate = across(vectors.tangent, links);
    reading.stored_energy += now.dot(now) * per_length;
    reading.step_energy += step.dot(step) * per_length;
    reading.correction_energy += correction.dot(correction) * per_length;
    const auto note = [per_area = square(per_length)](Real& largest_square, const Vector<Real>& movement) {
      largest_square = max(largest_square, movement.dot(movement) * per_area);
    };
    note(reading.step_rotation, step);
    note(reading.step_movement, step + correction);
    note(reading.step_departure, step + correction - rate * travel);
    note(reading.correction_rotation, correction);
    note(reading.rotation_rate, rate);

    const MemberResponse<Real> response = slot.responses()[index];
    const Real sign = with_sign(Real(1.0), response.force);
    const Real force = end_force(slot, index, response);
    const auto largest = force > reading.value.force;
    reading.rate.force = select(largest, sign * response.along * response.axis.dot(rate), reading.rate.force);
    reading.value.force = max(reading.value.force, force);
  }
  reading.step_rotation = sqrt(reading.step_rotation);
  reading.step_movement = sqrt(reading.step_movement);
  reading.correction_rotation = sqrt(reading.correction_rotation);
  reading.rotation_rate = sqrt(reading.rotation_rate);
  reading.rounding_energy = square(1e-11) * reading.stored_energy;
  // Without bars nothing snaps, and a cable that goes slack departs from any tangent.
  reading.step_departure = sqrt(reading.step_departure) * slot.constants()[0].may_snap;
}

/// The load factor changes by whatever brings the controlled displacement to its target.
template <class Real>
SNAPSWEEP_KERNEL void read_path(const Slot<Real>& slot, const Pivots<Real>& pivots) {
  const PathVectors<Real> vectors = slot.vectors();
  const Move<Real> move = slot.move()[0];
  const Progress<Real> progress = slot.progress()[0];
  const int load = slot.layout.directions;
  const Real gap = move.target - (progress.work - progress.first_work) / progress.load_size;
  const Real rate = 1.0 / control_along(slot, 1);
  const Real load_change = rate * (move.balance * gap - control_along(slot, 0));
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    const Vector<Real> by_loads = slot.solution(1, node);
    set_node(vectors.correction, node, slot.solution(0, node) + by_loads * load_change);
    set_node(vectors.tangent, node, by_loads * rate);
  }
  vectors.correction.set(load, load_change);
  vectors.tangent.set(load, rate);

  Reading<Real> reading{};
  if (const auto on_arc = is_on(move.keep_normal); any(on_arc)) {
    reading.control_correction = keep_normal(slot, on_arc);
  }
  reading.value.load = vectors.state[load] + vectors.correction[load];
  reading.rate.load = rate;
  const int plotted = slot.layout.topology.plotted < 0 ? load : slot.layout.topology.plotted;
  const Real sense = slot.constants()[0].sense;
  const Real deflection = sense * (vectors.state[plotted] + vectors.correction[plotted] - progress.origin);
  reading.value.deflection = select(is_on(progress.plots_load), reading.value.load, deflection);
  reading.rate.deflection = select(is_on(progress.plots_load), rate, sense * vectors.tangent[plotted]);

  reading.unstable_under_load = pivots.negatives;
  // Holding the displacement takes away the one mode in which the load falls.
  reading.unstable_under_control = pivots.negatives - select(rate < Real(0.0), Real(1.0), Real(0.0));
  reading.force_level = progress.force_level;
  reading.max_strain = progress.overstrain;
  reading.correction_slope = residual_along(slot, vectors.correction);
  reading.direction_slope = residual_along(slot, vectors.direction);
  reading.correction_curvature = gap * progress.load_size * load_change - reading.correction_slope;
  measure_members(slot, reading);
  slot.reading().set(0, reading);
}

}  // namespace detail

/// The rest of a round after move_and_assemble. The reading comes first, since a lane that settles overwrites the
/// residual of all.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void solve_and_advance(const Slot<Real>& slot) {
  if (any(needs_solving(slot) && !is_on(slot.progress()[0].is_solved))) {
    solve_equations<Matrix>(slot);
  }
  const Pivots<Real> pivots = inspect_pivots(slot);
  if (any(slot.is_in(Phase::tracing))) {
    detail::read_path(slot, pivots);
  }
  if (any(slot.is_in(Phase::settling))) {
    settle(slot, pivots);
  }
}

}  // namespace snapsweep::kernels::net
