// The last stage of a net's round: an iteration while it settles, or a reading for its tracer.
#pragma once

#include "kernels/net/settle.hpp"

namespace snapsweep::kernels::net {

namespace detail {

/// Movements are measured by how they turn and stretch the members.
template <class Real>
SNAPSWEEP_KERNEL void measure_members(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberLinks& links = slot.layout.topology.members[index];
    const Real length = slot.members()[index].length;
    const Vector<Real> now = across(vectors.state, links);
    const Real step = (now - across(vectors.anchor, links)).norm();
    reading.stored_energy += now.dot(now) / length;
    reading.step_energy += square(step) / length;
    reading.correction_energy += square(across(vectors.correction, links).norm()) / length;
    reading.step_rotation = max(reading.step_rotation, step / length);
  }
  reading.rounding_energy = square(1e-11) * reading.stored_energy;
  reading.correction_rotation = largest_gradient(slot, vectors.correction);
  reading.rotation_rate = largest_gradient(slot, vectors.tangent);
}

/// The load factor changes by whatever brings the controlled displacement to its target.
template <class Real>
SNAPSWEEP_KERNEL void read_path(const Slot<Real>& slot, const Pivots<Real>& pivots) {
  const PathVectors<Real> vectors = slot.vectors();
  const Move<Real> move = slot.move()[0];
  const Progress<Real> progress = slot.progress()[0];
  const int controlled = slot.layout.topology.controlled;
  const int load = slot.layout.directions;
  const Real sense = slot.constants()[0].sense;
  const Real deflection = sense * (vectors.state[controlled] - progress.origin);
  const Real rate = 1.0 / (sense * slot.side(1)[slot.equation_of(controlled)]);
  const Real load_change =
      rate * (move.balance * (move.target - deflection) - sense * slot.side(0)[slot.equation_of(controlled)]);
  for (int direction = 0; direction < load; ++direction) {
    const int equation = slot.equation_of(direction);
    vectors.correction.set(direction, slot.side(0)[equation] + load_change * slot.side(1)[equation]);
    vectors.tangent.set(direction, rate * slot.side(1)[equation]);
  }
  vectors.correction.set(load, load_change);
  vectors.tangent.set(load, rate);

  Reading<Real> reading{};
  reading.value = {vectors.state[load] + load_change, move.target, Real(0.0), Real(0.0)};
  reading.rate = {rate, Real(1.0), Real(0.0), Real(0.0)};
  reading.unstable_under_load = pivots.negatives;
  // Holding the displacement takes away the one mode in which the load falls.
  reading.unstable_under_control = pivots.negatives - select(rate < Real(0.0), Real(1.0), Real(0.0));
  reading.force_level = progress.force_level;
  reading.max_strain = progress.overstrain;
  measure_members(slot, reading);
  slot.reading().set(0, reading);
}

}  // namespace detail

template <class Real>
SNAPSWEEP_KERNEL void advance(const Slot<Real>& slot) {
  const Pivots<Real> pivots = inspect_pivots(slot);
  if (any(slot.is_in(Phase::settling))) {
    settle(slot, pivots);
  }
  if (any(slot.is_in(Phase::tracing))) {
    detail::read_path(slot, pivots);
  }
}

}  // namespace snapsweep::kernels::net
