// What a fibre remembers: the turning points of its open loops, outermost first. Each loop lies
// inside the one before it. The furthest point of the current plastic branch is the last of them,
// so elastic unloading and reloading need no bookkeeping.
#pragma once

#include <cstdint>

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Turn {
  Real strain;
  Real stress;

  SNAPSWEEP_KERNEL void replace(Mask<Real> wanted, const Turn& other) {
    strain = select(wanted, other.strain, strain);
    stress = select(wanted, other.stress, stress);
  }
};

/// The stretch of the stress-strain diagram that holds a strain.
template <class Real>
struct Branch {
  Real level;         ///< 0 on the virgin curve, 1 after one reversal, and so on
  Turn<Real> origin;  ///< where it starts
  Turn<Real> target;  ///< where it closes its loop, from level 2 on
  Turn<Real> peak;    ///< where the fibre left its virgin curve, from level 1 on

  /// Moves into the loop from turning point `index` back to `outer`, if it is open and holds `strain`.
  SNAPSWEEP_KERNEL void enter(int index, const Turn<Real>& turn, const Turn<Real>& outer, Real depth, Real strain) {
    const Real count(static_cast<float>(index));
    const auto inside = count < depth && (strain - turn.strain) * (strain - outer.strain) < 0.0;
    level = select(inside, count + 1.0, level);
    origin.replace(inside, turn);
    target.replace(inside, outer);
  }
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

struct NotedTrial {
  int level;
  bool flows;
  float stress;
};

/// The rows of FibreMemories. Each turning point takes two.
enum FibreRow : std::uint8_t {
  depth_row,
  trial_depth_row,
  trial_stress_row,
  trial_tangent_row,
  expected_row,  ///< this and the next belong to section/damping.hpp
  gap_row,
  first_turn_row
};

SNAPSWEEP_KERNEL int memory_rows(int capacity) { return first_turn_row + (2 * capacity); }

/// The memories of the fibres of one section. A fibre's depth is its level, and a half more if it
/// flows: it then has a turning point at its level too.
template <class Value>
struct FibreMemories {
  FibreRows<Value> rows;
  int levels;  ///< no fibre of the section uses more, or has room for more
  bool notes_tangents = false;

  /// The innermost open loop that holds `strain`. Law::closure gives the far end of the outermost.
  /// `deepest` is 0 in a section that has remembered nothing, whose rows are not yet written.
  template <class Law>
  SNAPSWEEP_KERNEL Branch<Value> find_branch(int fibre, Value strain, Value deepest) const {
    const Value zero(0.0);
    const Value depth = select(deepest > zero, rows.at(depth_row, fibre), zero);
    Turn<Value> outer = turn_at(0, fibre);
    Branch<Value> branch{zero, {zero, zero}, {zero, zero}, outer};
    branch.enter(0, outer, {Law::closure(outer.strain), zero}, depth, strain);
    for (int level = 1; level < levels; ++level) {
      Turn<Value> turn = turn_at(level, fibre);
      branch.enter(level, turn, outer, depth, strain);
      outer = turn;
    }
    return branch;
  }

  /// Notes a trial, and returns the depth that accepting it would give.
  SNAPSWEEP_KERNEL Value note(int fibre, const FibreResponse<Value>& response) const {
    const Value depth = response.level + select(response.reach > 1.0, Value(0.5), Value(0.0));
    rows.set(trial_depth_row, fibre, depth);
    rows.set(trial_stress_row, fibre, response.stress);
    if (notes_tangents) {
      rows.set(trial_tangent_row, fibre, response.tangent);
    }
    return depth;
  }

  SNAPSWEEP_SCALAR NotedTrial noted(int fibre) const {
    const auto halves = static_cast<int>(2 * rows.at(trial_depth_row, fibre).value);
    return {halves / 2, halves % 2 == 1, rows.at(trial_stress_row, fibre).value};
  }

  /// Makes the noted trial at `strain` the newest turning point, which closes every loop inside it.
  /// A full memory drops the newest loop, which is the smallest: the fibre then retraces its branch,
  /// so the stress stays continuous.
  SNAPSWEEP_KERNEL void commit(int fibre, Value strain, Mask<Value> accepted) const {
    const Value depth = rows.at(trial_depth_row, fibre);
    Turn<Value> trial{strain, rows.at(trial_stress_row, fibre)};
    rows.set(depth_row, fibre, select(accepted, depth, rows.at(depth_row, fibre)));
    keep(0, fibre, trial, accepted && depth == 0.5);
    for (int level = 1; level < levels; ++level) {
      keep(level, fibre, trial, accepted && depth == Value(static_cast<float>(level) + 0.5F));
    }
  }

private:
  SNAPSWEEP_KERNEL Turn<Value> turn_at(int level, int fibre) const {
    return {rows.at(first_turn_row + (2 * level), fibre), rows.at(first_turn_row + (2 * level) + 1, fibre)};
  }

  SNAPSWEEP_KERNEL void keep(int level, int fibre, const Turn<Value>& trial, Mask<Value> wanted) const {
    if (Lanes<Value>::count > 1 || any(wanted)) {  // a pack blends faster than it branches
      Turn<Value> turn = turn_at(level, fibre);
      turn.replace(wanted, trial);
      rows.set(first_turn_row + (2 * level), fibre, turn.strain);
      rows.set(first_turn_row + (2 * level) + 1, fibre, turn.stress);
    }
  }
};

}  // namespace snapsweep::kernels
