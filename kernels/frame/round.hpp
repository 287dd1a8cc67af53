// One round of a frame: from the tracer's move to the reading that sums the new state up for it.
#pragma once

#include "kernels/frame/measure.hpp"

namespace snapsweep::kernels::frame {

/// A moment that weighs as much as a unit force in a `direction`, or else 1.
template <class Real>
SNAPSWEEP_KERNEL Real lever_of(const Slot<Real>& slot, int direction) {
  return slot.layout.topology.directions[direction].is_turn ? 0.1 * slot.constants()[0].size : Real(1.0);
}

namespace detail {

/// Each direction starts with a trace of stiffness, so that a mechanism still has its pivots.
template <class Real>
SNAPSWEEP_KERNEL void start_equations(const Slot<Real>& slot, Progress<Real>& progress) {
  const Layout& layout = slot.layout;
  for (int index = layout.sides; index < layout.size; index += Layout::pitch) {
    for (int part = 0; part < (Lanes<Real>::count > 1 ? 3 : Layout::pitch); ++part) {
      slot.values(index).set(part, Real(0.0));
    }
  }
  const Table<Real> state = slot.vectors().state;
  progress.work = progress.negatives = Real(0.0);
  for (int index = 0; index < layout.topology.direction_count; ++index) {
    const DirectionLinks& links = layout.topology.directions[index];
    const Direction<Real> direction = slot.directions()[index];
    slot.matrix().set(links.pivot, links.is_held ? Real(held_stiffness) : 1e-14 * direction.stiffness);
    slot.side(1).set(links.side, direction.load);
    slot.residual().set(index, -(direction.load * state[layout.load] + direction.constant_load * progress.share +
                                 direction.hold * (1.0 - progress.share)));
    progress.work += direction.load * state[index];
  }
}

template <class Real>
SNAPSWEEP_KERNEL void finish_sides(const Slot<Real>& slot, const Move<Real>& move) {
  const bool probes = any(is_on(move.seed + move.echo));
  for (int index = 0; index < slot.layout.topology.direction_count; ++index) {
    Real force = -move.balance * slot.residual()[index];
    if (probes) {
      const Real lever = lever_of(slot, index);
      force +=
          lever * (move.seed * scattered(index) + only_if(is_on(move.echo), lever * slot.vectors().direction[index]));
    }
    add_to(slot.side(0), slot.layout.topology.directions[index].side, force);
  }
}

/// Fills `vector`, and returns the growing loads' work on it.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL Real recover(const Slot<Real>& slot, int side, Real balance, Table<Real> vector) {
  const Topology& topology = slot.layout.topology;
  Real work(0.0);
  for (int index = 0; index < topology.direction_count; ++index) {
    vector.set(index,
               topology.directions[index].is_held ? Real(0.0) : slot.side(side)[topology.directions[index].side]);
    work += slot.directions()[index].load * vector[index];
  }
  SNAPSWEEP_ROLLED
  for (int beam = 0; beam < topology.beam_count; ++beam) {
    work += recover_beam<dimensions>(slot, beam, side, vector);
  }
  for (int link = 0; link < slot.layout.links; ++link) {
    recover_link(slot, link, balance, vector);
  }
  vector.set(slot.layout.load, Real(static_cast<double>(side)));
  return work;
}

}  // namespace detail

/// A round is this, then `sum_sections` for each case, `assemble`, `solve` and `read_path`.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL void begin_round(const Slot<Real>& slot) {
  apply_move(slot.move()[0], slot.vectors());
  strain_sections<dimensions>(slot);
}

template <int dimensions, class Real>
SNAPSWEEP_KERNEL void assemble(const Slot<Real>& slot) {
  const Topology& topology = slot.layout.topology;
  const Real balance = slot.move()[0].balance;
  Progress<Real> progress = slot.progress()[0];
  drag_sections<dimensions>(slot);
  detail::start_equations(slot, progress);
  SNAPSWEEP_ROLLED
  for (int beam = 0; beam < topology.beam_count; ++beam) {
    BeamEquations<Real, dimensions>(slot, beam, balance).add(progress);
  }
  for (int bar = 0; bar < topology.bar_count; ++bar) {
    add_bar(slot, bar, progress.share, balance);
  }
  for (int spring = 0; spring < topology.spring_count; ++spring) {
    add_spring(slot, spring, progress.share, balance);
  }
  detail::finish_sides(slot, slot.move()[0]);
  slot.progress().set(0, progress);
}

template <class Matrix, class Real>
SNAPSWEEP_KERNEL void solve(const Slot<Real>& slot) {
  const Topology& topology = slot.layout.topology;
  const Matrix matrix(slot.address_of(slot.layout.matrix), slot.stride);
  factorise(topology.pattern, matrix);
  solve_factorised<2>(topology.pattern, matrix, Matrix(slot.address_of(slot.layout.sides), slot.stride));
  Progress<Real> progress = slot.progress()[0];
  for (int index = 0; index < topology.direction_count; ++index) {
    progress.negatives += only_if(slot.matrix()[topology.directions[index].pivot] < Real(0.0), Real(1.0));
  }
  slot.progress().set(0, progress);
}

/// The load changes by whatever brings the controlled displacement to its target, unless it is held.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL void read_path(const Slot<Real>& slot) {
  const Layout& layout = slot.layout;
  const PathVectors<Real> vectors = slot.vectors();
  const Move<Real> move = slot.move()[0];
  const Progress<Real> progress = slot.progress()[0];
  std::array<Real, 2> works;
  SNAPSWEEP_ROLLED
  for (int side = 0; side < 2; ++side) {
    works[side] = detail::recover<dimensions>(slot, side, side == 0 ? move.balance : Real(0.0),
                                              side == 0 ? vectors.correction : vectors.tangent);
  }
  const Real rate = 1.0 / select(is_on(works[1]), works[1], Real(1.0));  // there may be no growing loads
  const Real gap = move.balance * (move.target - progress.work) - works[0];
  const auto holds = is_on(progress.holds_load);
  const Real load_change = select(holds, move.balance * (progress.held_load - vectors.state[layout.load]), rate * gap);
  for (int index = 0; index < layout.unknowns; ++index) {
    add_to(vectors.correction, index, load_change * vectors.tangent[index]);
    vectors.tangent.set(index, rate * vectors.tangent[index]);
  }

  Reading<Real> reading{};
  reading.control_correction = only_if(holds, load_change * works[1] - gap);
  if (const auto on_arc = is_on(move.keep_normal); any(on_arc)) {
    reading.control_correction += keep_normal<dimensions>(slot, on_arc);
  }
  const Constants<Real> constants = slot.constants()[0];
  const int plotted = layout.topology.plotted < 0 ? layout.load : layout.topology.plotted;
  const Real sense = layout.topology.plotted < 0 ? constants.load_unit : constants.sense;
  reading.value.load = vectors.state[layout.load] + vectors.correction[layout.load];
  reading.value.deflection = sense * (vectors.state[plotted] + vectors.correction[plotted]);
  reading.rate.load = rate;
  reading.rate.deflection = sense * vectors.tangent[plotted];
  reading.unstable_under_load = progress.negatives;
  // Holding the displacement takes away the one mode in which the load falls.
  reading.unstable_under_control = progress.negatives - only_if(rate < Real(0.0), Real(1.0));
  measure_movements<dimensions>(slot, reading);
  slot.progress().set(0, offsetof(Progress<Real>, strain_rate), measure_strains<dimensions>(slot, reading));
  reading.force_level = reading.value.force + abs(reading.value.load);
  slot.reading().set(0, reading);
}

}  // namespace snapsweep::kernels::frame
