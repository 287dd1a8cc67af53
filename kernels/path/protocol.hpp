// How a structure and the tracer of its path talk. Each round the structure, a whole pack at a
// time, gives a Reading, and the tracer of each case answers with a Move.
#pragma once

#include "kernels/core/table.hpp"
#include "kernels/core/team.hpp"

namespace snapsweep::kernels {

/// What is plotted along a path. The structure says what each is, and also which displacement is
/// controlled: the one that does work with the load.
template <class Real>
struct Observables {
  Real load;
  Real deflection;  ///< which need not be the controlled displacement, and may turn back
  Real force;       ///< one more of each, for the structure's own use
  Real movement;
};

/// Energies are those of the materials' tangent, and rotations the largest of any bar.
template <class Real>
struct Reading {
  Observables<Real> value;      ///< after Newton's correction
  Observables<Real> rate;       ///< per unit of the controlled displacement
  Real unstable_under_load;     ///< modes
  Real unstable_under_control;  ///< modes with that displacement held
  Real force_level;             ///< the size of the forces in the structure
  Real stored_energy;           ///< elastic
  Real rounding_energy;         ///< of a correction that rounding alone would cause
  Real step_energy;             ///< of the way from the anchor
  Real step_rotation;           ///< likewise
  Real step_movement;           ///< a rotation again, in the norm of the next
  Real step_departure;          ///< the part of it that the tangent does not explain
  Real missed_flow;  ///< of material that turned back within the step, as the controlled displacement that it is worth
  Real mesh_drift;   ///< likewise, by which the mesh may have shifted the path
  Real mesh_error;   ///< the share by which it may put the load off, where it is too coarse for the shape
  Real correction_energy;     ///< of Newton's correction
  Real correction_rotation;   ///< likewise
  Real correction_strain;     ///< likewise, over the strain that is there already
  Real correction_curvature;  ///< second derivative of the potential along the correction
  Real correction_slope;      ///< residual forces times the correction
  Real direction_slope;       ///< residual forces times the search direction
  Real control_correction;    ///< the part of the correction that keep_normal adds
  Real rotation_rate;
  Real reach_rate;  ///< bounds the rate of virgin_reach
  Real virgin_reach;
  Real reverse_reach;
  Real max_strain;
};

/// What is done to the vectors, in the order of the members. Here and below, a switch is 0 or 1.
template <class Real>
struct Update {
  Real adopt;           ///< direction = correction
  Real advance;         ///< state += advance * direction
  Real take_tangent;    ///< heading = take_tangent * tangent, which may be -1
  Real take_secant;     ///< heading = state - anchor
  Real take_direction;  ///< heading = direction
  Real take_bend;       ///< with an anchor, one over the step to it: bend = the parabola's that joins the two, or 0
  Real anchor;          ///< anchor = state
  Real restart;         ///< state = anchor + stride * (heading + curl * bend)
  Real stride;
  Real curl;
  Real commit;  ///< the fibres remember the strains of the reading
};

/// What the next round holds fixed.
template <class Real>
struct Constraint {
  Real target;          ///< the controlled displacement
  Real travel;          ///< how far that is from the anchor
  Real keep_symmetric;  ///< the correction and the tangent lose what is not symmetric
  Real keep_normal;     ///< the correction frees that displacement, to stay normal to the heading
};

/// What helps it to converge.
template <class Real>
struct Aids {
  Real viscosity;  ///< resists turning and stretching away from the anchor
  Real smooth;     ///< the tangent may be smoothed, which helps Newton and blurs the loss of stability
  Real damp;       ///< the tangent may learn from the last round
  Real carry;      ///< or even from the last step
};

/// Which forces its correction answers.
template <class Real>
struct Forcing {
  Real balance;  ///< the residual ones
  Real seed;     ///< a fixed force that has a share in every mode
  Real echo;     ///< the direction taken as a force, which is inverse iteration
};

template <class Real>
struct Move : Update<Real>, Constraint<Real>, Aids<Real>, Forcing<Real> {};

/// Vectors over all the unknowns of a structure.
template <class Real, class Vector = Table<Real>>
struct PathVectors {
  Vector state;
  Vector anchor;   ///< the last state that was accepted
  Vector heading;  ///< where the path leads from the anchor
  Vector bend;     ///< and how it curves
  Vector direction;
  Vector correction;
  Vector tangent;
  int size;
};

/// One after another.
template <class Real>
SNAPSWEEP_KERNEL PathVectors<Real> vectors_from(Table<Real> all, int size) {
  return {all,
          all.from(size),
          all.from(2 * size),
          all.from(3 * size),
          all.from(4 * size),
          all.from(5 * size),
          all.from(6 * size),
          size};
}

template <class Real>
SNAPSWEEP_KERNEL Mask<Real> is_on(Real flag) {
  return flag != Real(0.0);
}

/// Adds `distance` along the tangent to the correction where `wanted`, and returns what it added.
template <class Real, class Vector, class Team = Alone>
SNAPSWEEP_KERNEL Real slide_correction(const PathVectors<Real, Vector>& vectors, Real distance, Mask<Real> wanted,
                                       const Team& team = {}) {
  team.each(vectors.size, [&](int index) {
    const Real correction = vectors.correction[index];
    vectors.correction.set(index, select(wanted, correction + distance * vectors.tangent[index], correction));
  });
  return only_if(wanted, distance);
}

template <class Real, class Vector, class Team = Alone>
SNAPSWEEP_KERNEL void apply_move(const Update<Real>& move, const PathVectors<Real, Vector>& vectors,
                                 const Team& team = {}) {
  // Selecting, where a product with zero would do, keeps a failed solve's NaN out of a restart.
  const auto adopts = is_on(move.adopt);
  const auto advances = is_on(move.advance);
  const auto anchors = is_on(move.anchor);
  const auto restarts = is_on(move.restart);
  const auto takes_tangent = is_on(move.take_tangent);
  const auto takes_secant = is_on(move.take_secant);
  const auto takes_direction = is_on(move.take_direction);
  const auto takes_bend = is_on(move.take_bend);
  const bool takes_another = any(takes_secant || takes_direction);
  const bool only_advances = !takes_another && !any(anchors || restarts || takes_tangent);
  team.each(vectors.size, [&](int index) {
    const Real direction = select(adopts, vectors.correction[index], vectors.direction[index]);
    vectors.direction.set(index, direction);
    const Real state = vectors.state[index] + only_if(advances, move.advance * direction);
    if (only_advances) {
      vectors.state.set(index, state);
      return;
    }
    const Real step = state - vectors.anchor[index];
    Real heading = select(takes_tangent, move.take_tangent * vectors.tangent[index], vectors.heading[index]);
    if (takes_another) {
      heading = select(takes_direction, vectors.direction[index], select(takes_secant, step, heading));
    }
    const Real bend =
        select(anchors, only_if(takes_bend, (heading - step * move.take_bend) * move.take_bend), vectors.bend[index]);
    const Real anchor = select(anchors, state, vectors.anchor[index]);
    vectors.heading.set(index, heading);
    vectors.bend.set(index, bend);
    vectors.anchor.set(index, anchor);
    vectors.state.set(index, select(restarts, anchor + move.stride * (heading + move.curl * bend), state));
  });
}

}  // namespace snapsweep::kernels
