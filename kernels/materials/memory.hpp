// What a fibre remembers: the turning points of its open loops, outermost first. Each loop lies
// inside the one before it. The furthest point of the current plastic branch is the last of them,
// so elastic unloading and reloading need no bookkeeping.
#pragma once

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Turn {
  Real strain;
  Real stress;
};

/// The stretch of the stress-strain diagram that holds a strain.
template <class Real>
struct Branch {
  Real level;         ///< 0 on the virgin curve, 1 after one reversal, and so on
  Turn<Real> origin;  ///< where it starts
  Turn<Real> target;  ///< where it closes its loop, from level 2 on
  Turn<Real> peak;    ///< where the fibre left its virgin curve, from level 1 on
};

/// The closure of a first reverse branch that never rejoins the virgin curve.
template <class Real>
SNAPSWEEP_KERNEL Real never_closes(Real peak_strain) {
  return with_sign(Real(1e30), -peak_strain);
}

/// A fibre's answer to a trial strain.
template <class Real>
struct FibreResponse {
  Real stress;
  Real tangent;
  Real level;
  Real reach;  ///< distance along the branch over its elastic range: the fibre flows past 1
};

template <class Real>
struct NotedTrial {
  Real level;
  Mask<Real> flows;
  Real stress;
};

/// The rows of FibreMemories for a capacity.
SNAPSWEEP_KERNEL int memory_rows(int capacity) { return 3 + (2 * capacity); }

/// The memories of the fibres of one section.
template <class Value>
struct FibreMemories {
  FibreRows<Value> rows;
  int capacity;  ///< turning points that a fibre can hold
  int levels;    ///< no fibre of the section uses more

  /// The innermost open loop that holds `strain`. Law::closure gives the far end of the outermost.
  /// `deepest` is 0 in a section that has remembered nothing, whose rows are not yet written.
  template <class Law>
  SNAPSWEEP_KERNEL Branch<Value> find_branch(int fibre, Value strain, Value deepest) const {
    const Value zero(0.0);
    const Value depth = select(deepest > zero, rows.at(depth_row, fibre), zero);
    Branch<Value> branch{zero, {zero, zero}, {zero, zero}, turn_at(0, fibre)};
    Turn<Value> outer{Law::closure(branch.peak.strain), zero};
    for (int level = 0; level < levels; ++level) {
      const Turn<Value> turn = turn_at(level, fibre);
      const auto inside = Value(level) < depth && (strain - turn.strain) * (strain - outer.strain) < zero;
      branch = {select(inside, Value(level + 1), branch.level), choose(inside, turn, branch.origin),
                choose(inside, outer, branch.target), branch.peak};
      outer = turn;
    }
    return branch;
  }

  /// Notes a trial, and returns the depth that accepting it would give. A fibre that does not flow
  /// is inside its newest loop, and keeps its depth. A full memory drops the newest loop, which is
  /// the smallest: the fibre then retraces its branch, so the stress stays continuous.
  SNAPSWEEP_KERNEL Value note(int fibre, const FibreResponse<Value>& response) const {
    const Value depth = select(response.reach > 1.0, min(response.level + 1.0, Value(capacity)), response.level);
    rows.set(trial_place_row, fibre, select(depth > response.level, response.level, -1.0 - response.level));
    rows.set(trial_stress_row, fibre, response.stress);
    return depth;
  }

  SNAPSWEEP_KERNEL NotedTrial<Value> noted(int fibre) const {
    const Value place = rows.at(trial_place_row, fibre);
    return {max(place, -1.0 - place), place > -1.0, rows.at(trial_stress_row, fibre)};
  }

  /// Makes the noted trial at `strain` the newest turning point, which closes every loop inside it.
  SNAPSWEEP_KERNEL void commit(int fibre, Value strain, Mask<Value> accepted) const {
    const Value noted_place = rows.at(trial_place_row, fibre);
    const Turn<Value> trial{strain, rows.at(trial_stress_row, fibre)};
    const Value place = select(accepted, noted_place, Value(-1.0));
    for (int level = 0; level < levels; ++level) {
      const auto here = place == Value(level);
      if (Lanes<Value>::count > 1 || any(here)) {  // a pack blends faster than it branches
        const Turn<Value> turn = choose(here, trial, turn_at(level, fibre));
        rows.set(first_turn_row + (2 * level), fibre, turn.strain);
        rows.set(first_turn_row + (2 * level) + 1, fibre, turn.stress);
      }
    }
    rows.set(depth_row, fibre, select(accepted, abs(noted_place + 1.0), rows.at(depth_row, fibre)));
  }

  SNAPSWEEP_KERNEL Turn<Value> turn_at(int level, int fibre) const {
    return {rows.at(first_turn_row + (2 * level), fibre), rows.at(first_turn_row + (2 * level) + 1, fibre)};
  }

private:
  static constexpr int depth_row = 0;
  static constexpr int trial_place_row = 1;  ///< the level to write at or, for none, -1 less the depth
  static constexpr int trial_stress_row = 2;
  static constexpr int first_turn_row = 3;

  SNAPSWEEP_KERNEL static Turn<Value> choose(Mask<Value> mask, const Turn<Value>& yes, const Turn<Value>& no) {
    return {select(mask, yes.strain, no.strain), select(mask, yes.stress, no.stress)};
  }
};

}  // namespace snapsweep::kernels
