// The state of a metal's fibre: the turning points of its open loops, outermost first. Each loop lies
// inside the one before it. The furthest point of the current plastic branch is the last of them,
// so elastic unloading and reloading need no bookkeeping.
#pragma once

#include "kernels/materials/law.hpp"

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

/// `Rule` gives the response on a branch, and the far end of the outermost loop. A fibre that flows has a turning point
/// at its level too. No fibre of its section uses more than `levels` of them, or has room for more.
template <class Value, class Rule>
struct Loops {
  static constexpr int depth_row = first_state_row;
  static constexpr int first_turn_row = depth_row + 1;

  Rule rule;

  SNAPSWEEP_KERNEL static void clear(const FibreMemory<Value>& memory) {
    memory.set(depth_row, Value(0.0));
    memory.set(first_turn_row, Value(0.0));
    memory.set(first_turn_row + 1, Value(0.0));
  }

  /// On the innermost open loop that holds `strain`.
  SNAPSWEEP_KERNEL FibreResponse<Value> respond(FibreMemory<Value> memory, int levels, Value strain) const {
    const Value zero(0.0);
    const Value depth = memory.at(depth_row);
    Branch<Value> branch{zero, {zero, zero}, {zero, zero}, turn_at(memory, 0)};
    branch.enter(0, branch.peak, {Rule::closure(branch.peak.strain), zero}, depth, strain);
    SNAPSWEEP_ROLLED
    for (int level = 1; level < levels; ++level, memory.first += 2 * memory.step) {
      branch.enter(static_cast<float>(level), turn_at(memory, 1), turn_at(memory, 0), depth, strain);
    }
    return rule(branch, strain);
  }

  /// Whether any fibre has left its virgin curve at `strain`, where none has more than one turning point.
  SNAPSWEEP_KERNEL static bool turns_back(const FibreMemory<Value>& memory, Value strain) {
    const Value peak = turn_at(memory, 0).strain;
    return any((strain - peak) * peak < 0.0);
  }

  /// The response if none has.
  SNAPSWEEP_KERNEL FibreResponse<Value> first_loading(Value strain) const {
    const Response<Value> on_curve = rule.curve(abs(strain));
    return {with_sign(on_curve.stress, strain), on_curve.tangent, Value(0.0), abs(strain)};
  }

  /// Makes the noted trial at `strain` the newest turning point, which closes every loop inside it. A full memory drops
  /// the newest loop, which is the smallest: the fibre then retraces its branch, so the stress stays continuous.
  SNAPSWEEP_KERNEL static void commit(const FibreMemory<Value>& memory, int levels, Value strain) {
    const Value depth = memory.at(trial_depth_row);
    const Turn<Value> trial{strain, memory.at(trial_stress_row)};
    memory.set(depth_row, depth);
    keep(memory, 0, trial, depth == 0.5);
    SNAPSWEEP_ROLLED
    for (int level = 1; level < levels; ++level) {
      keep(memory, level, trial, depth == Value(static_cast<float>(level) + 0.5F));
    }
  }

private:
  SNAPSWEEP_KERNEL static void keep(const FibreMemory<Value>& memory, int level, const Turn<Value>& trial,
                                    Mask<Value> wanted) {
    if (Lanes<Value>::count > 1 || any(wanted)) {  // a pack blends faster than it branches
      Turn<Value> turn = turn_at(memory, level);
      turn.replace(wanted, trial);
      memory.set(first_turn_row + (2 * level), turn.strain);
      memory.set(first_turn_row + (2 * level) + 1, turn.stress);
    }
  }

  SNAPSWEEP_KERNEL static Turn<Value> turn_at(const FibreMemory<Value>& memory, int level) {
    return {memory.at(first_turn_row + (2 * level)), memory.at(first_turn_row + (2 * level) + 1)};
  }
};

}  // namespace snapsweep::kernels
