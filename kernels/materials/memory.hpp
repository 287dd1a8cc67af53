// What a fibre remembers: the turning points of its open loops, outermost first. Each loop lies
// inside the one before it. The furthest point of the current plastic branch is the last of them,
// so elastic unloading and reloading need no bookkeeping.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/core/single.hpp"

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
  SNAPSWEEP_KERNEL void enter(float index, const Turn<Real>& turn, const Turn<Real>& outer, Real depth, Real strain) {
    const auto inside = Real(index) < depth && (strain - turn.strain) * (strain - outer.strain) < 0.0;
    level = select(inside, Real(index + 1), level);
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

/// The rows of a FibreMemory. Each turning point takes two.
enum FibreRow : std::uint8_t {
  gap_row,  ///< this and the next belong to section/damping.hpp
  trial_tangent_row,
  depth_row,
  trial_depth_row,
  trial_stress_row,
  first_turn_row
};

SNAPSWEEP_KERNEL int memory_rows(int capacity) { return first_turn_row + (2 * capacity); }

/// A fibre's depth is its level, and a half more if it flows: it then has a turning point at its level too.
/// No fibre of its section uses more than `levels` of them, or has room for more.
template <class Value>
struct FibreMemory {
  float* first;
  std::ptrdiff_t step;  ///< from row to row

  SNAPSWEEP_KERNEL Value at(int row) const { return Lanes<Value>::load(first + (row * step)); }
  SNAPSWEEP_KERNEL void set(int row, const Value& value) const { Lanes<Value>::store(first + (row * step), value); }

  /// The innermost open loop that holds `strain`. Law::closure gives the far end of the outermost.
  template <class Law>
  SNAPSWEEP_KERNEL Branch<Value> find_branch(int levels, Value strain) const {
    const Value zero(0.0);
    const Value depth = at(depth_row);
    Branch<Value> branch{zero, {zero, zero}, {zero, zero}, turn_at(0)};
    branch.enter(0, branch.peak, {Law::closure(branch.peak.strain), zero}, depth, strain);
    FibreMemory outer = *this;
    SNAPSWEEP_ROLLED
    for (int level = 1; level < levels; ++level, outer.first += 2 * step) {
      branch.enter(static_cast<float>(level), outer.turn_at(1), outer.turn_at(0), depth, strain);
    }
    return branch;
  }

  /// Of a fibre that has never yielded, whose place may have been another's.
  SNAPSWEEP_KERNEL void clear() const {
    set(depth_row, Value(0.0));
    set(first_turn_row, Value(0.0));
    set(first_turn_row + 1, Value(0.0));
  }

  /// Notes a trial, and returns the depth that accepting it would give.
  SNAPSWEEP_KERNEL Value note(const FibreResponse<Value>& response) const {
    const Value depth = response.level + only_if(response.reach > 1.0, Value(0.5));
    set(trial_depth_row, depth);
    set(trial_stress_row, response.stress);
    return depth;
  }

  SNAPSWEEP_SCALAR NotedTrial noted() const {
    const auto halves = static_cast<int>(2 * at(trial_depth_row).value);
    return {halves / 2, halves % 2 == 1, at(trial_stress_row).value};
  }

  /// Makes the noted trial at `strain` the newest turning point, which closes every loop inside it.
  /// A full memory drops the newest loop, which is the smallest: the fibre then retraces its branch,
  /// so the stress stays continuous.
  SNAPSWEEP_KERNEL void commit(int levels, Value strain) const {
    const Value depth = at(trial_depth_row);
    const Turn<Value> trial{strain, at(trial_stress_row)};
    set(depth_row, depth);
    keep(0, trial, depth == 0.5);
    SNAPSWEEP_ROLLED
    for (int level = 1; level < levels; ++level) {
      keep(level, trial, depth == Value(static_cast<float>(level) + 0.5F));
    }
  }

private:
  SNAPSWEEP_KERNEL void keep(int level, const Turn<Value>& trial, Mask<Value> wanted) const {
    if (Lanes<Value>::count > 1 || any(wanted)) {  // a pack blends faster than it branches
      Turn<Value> turn = turn_at(level);
      turn.replace(wanted, trial);
      set(first_turn_row + (2 * level), turn.strain);
      set(first_turn_row + (2 * level) + 1, turn.stress);
    }
  }

  SNAPSWEEP_KERNEL Turn<Value> turn_at(int level) const {
    return {at(first_turn_row + (2 * level)), at(first_turn_row + (2 * level) + 1)};
  }
};

}  // namespace snapsweep::kernels
