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

/// What to remember of the latest trial if it is accepted.
template <class Real>
struct Trial {
  Real level;  ///< negative if the fibre did not flow
  Real stress;
};

/// The memories of the fibres of one section.
template <class Real>
struct FibreMemories {
  Table<Real> depths;  ///< turning points in use
  Table<Real, Trial<Real>> trials;
  Table<Real, Turn<Real>> turns;  ///< [level][fibre], so that shallow histories stay compact
  int fibres;
  int capacity;  ///< turning points a fibre can hold
  int levels;    ///< no fibre of the section uses more

  /// The innermost open loop that holds `strain`. Law::closure gives the far end of the outermost.
  template <class Law>
  SNAPSWEEP_KERNEL Branch<Real> find_branch(int fibre, Real strain) const {
    const Real zero(0.0);
    const Real depth = depths[fibre];
    Branch<Real> branch{zero, {zero, zero}, {zero, zero}, turns[fibre]};
    Turn<Real> outer{Law::closure(branch.peak.strain), zero};
    for (int level = 0; level < levels; ++level) {
      const Turn<Real> turn = turns[(level * fibres) + fibre];
      const auto inside = Real(level) < depth && (strain - turn.strain) * (strain - outer.strain) < zero;
      branch = {select(inside, Real(level + 1), branch.level), choose(inside, turn, branch.origin),
                choose(inside, outer, branch.target), branch.peak};
      outer = turn;
    }
    return branch;
  }

  /// Notes a trial and returns the depth that accepting it would give, or 0 for no change. A full
  /// memory drops the newest loop, which is the smallest: the fibre then retraces its branch, so
  /// the stress stays continuous.
  SNAPSWEEP_KERNEL Real note(int fibre, const FibreResponse<Real>& response) const {
    const auto kept = response.reach > Real(1.0) && response.level < Real(capacity);
    const Real level = select(kept, response.level, Real(-1.0));
    trials.set(fibre, {level, response.stress});
    return level + 1.0;
  }

  /// Makes the noted trial at `strain` the newest turning point, which closes every loop inside
  /// it. Returns the new depth.
  SNAPSWEEP_KERNEL Real commit(int fibre, Real strain, Mask<Real> accepted) const {
    const Trial<Real> trial = trials[fibre];
    const Real place = select(accepted, trial.level, Real(-1.0));
    for (int level = 0; level < levels; ++level) {
      const int row = (level * fibres) + fibre;
      const auto here = place == Real(level);
      if (Lanes<Real>::count > 1 || any(here)) {  // a pack blends faster than it branches
        turns.set(row, choose(here, {strain, trial.stress}, turns[row]));
      }
    }
    const Real depth = select(place >= Real(0.0), place + 1.0, depths[fibre]);
    depths.set(fibre, depth);
    return depth;
  }

private:
  SNAPSWEEP_KERNEL static Turn<Real> choose(Mask<Real> mask, const Turn<Real>& yes, const Turn<Real>& no) {
    return {select(mask, yes.strain, no.strain), select(mask, yes.stress, no.stress)};
  }
};

}  // namespace snapsweep::kernels
