// What describes an arch, and each of its nodes and bars.
//
// Lengths are in units of the span and forces in units of EA at the crown, so the solver sees the
// same numbers whatever the user's units.
#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/section/parts.hpp"
#include "kernels/solvers/bordered_tridiagonal.hpp"

namespace snapsweep::kernels::arch {

/// What the cases of one batch have in common.
struct Shape {
  int bars = 0;
  int fibres = 0;
  int memory = 0;         ///< turning points that a fibre can hold
  bool tapered = false;   ///< each section has a fibre rule of its own
  bool burdened = false;  ///< by more than loads that point down and grow, or it shears or is surrounded
  bool detours = false;   ///< for snapshots, which needs room to put the state aside
  Parts parts;
  bool cracks = false;
  bool shears = false;
  bool is_surrounded = false;  ///< by ground or by a pressure, whose forces depend on where it has moved

  bool operator==(const Shape&) const = default;
};

template <class Real>
struct Constants {
  Real yield_strain;
  Real per_yield_strain;
  Real yields_in_tension;  ///< 1 or 0
  Real residual_strain;    ///< the largest in a section
  Real reach_share;        ///< see LawTraits
  Real is_always_summed;   ///< 1 if no section is linear, even under the least strain
  Real face_shift;         ///< from the axis down to the middle of the depth, over half of that
  Real shear_compliance;   ///< at the crown
  Real flows_freely;       ///< 1 if the stress hardly rises over some range of strain
  Real has_plateau;        ///< 1 if it does not rise at all
  Real barely_hardens;     ///< 1 if that is so in the end, which makes a hinge's own tangent singular
  Real holds_x;            ///< 1 if the right end is held that way, else 0
  Real holds_y;
  Real compliance;   ///< of the horizontal support
  Real length;       ///< of the axis
  Real plots_crown;  ///< 1 if the deflection is the crown's, and not the controlled displacement

  // For the estimate of a path's error.
  Real sag_per_length;  ///< the deflection that a change in the length of the axis is worth
  Real spread_share;    ///< of the angles of yielded nodes times their lengths, within which a hinge could lie anywhere
  Real roughness_share;  ///< of the squared second differences of the angles, which a chain of bars cannot follow

  // What is imposed before the path starts, besides the constant loads.
  Real spread;      ///< of the right support, where it is held that way
  Real settlement;  ///< likewise
  Real free_strain;
  Real constant_load;  ///< the sum of their sizes
};

/// How far the constant actions have been put on.
template <class Real>
struct Preload {
  Real share;
  Real grows;  ///< 1 while the load is held at zero, and the controlled displacement is free
};

/// A rotational spring is a node without depth, of next to no length, between bars of no length.
template <class Real>
struct Node {
  Real length;   ///< of the axis that it stands for, which is a part of each of its two bars
  Real bending;  ///< curvature per angle between its bars: 1/length, or 0 at a pin
  Real bowing;   ///< see Slot::section_strain
  Real half_depth;
  Real area;
  Real inertia;
};

/// A bar's direction once it has moved, and how far its far end has gone against its near one.
template <class Real>
struct Swing {
  Real cosine;
  Real sine;
  Real dx;
  Real dy;
};

/// Bar j joins nodes j and j + 1. One more bar, of zero length, closes the chain.
///
/// Half of the arch's whole downward load is taken off what lies beyond each bar. The unknown force at the support then
/// has no vertical part in a symmetric state.
template <class Real>
struct Bar {
  Real length;
  Real near_length;  ///< the part that belongs to node j
  Real cosine;       ///< of its first angle
  Real sine;
  Real load_share;   ///< of the load that acts beyond it
  Real crown_share;  ///< of its change in height that the crown follows

  /// The strains of its nodes are those that cause stress, so a free strain comes on top.
  SNAPSWEEP_KERNEL Real stretch(Real free_strain, Real near_strain, Real far_strain) const {
    return length * free_strain + near_length * near_strain + (length - near_length) * far_strain;
  }

  SNAPSWEEP_KERNEL Swing<Real> swing(const Rotation<Real>& turn, Real by_stretch) const {
    const Real cosine_change = -cosine * turn.versine - sine * turn.sine;
    const Real sine_change = cosine * turn.sine - sine * turn.versine;
    return {cosine + cosine_change, sine + sine_change, length * cosine_change + by_stretch * (cosine + cosine_change),
            length * sine_change + by_stretch * (sine + sine_change)};
  }
};

/// The other loads beyond a bar.
template <class Real>
struct Burden {
  Real side_share;  ///< of the load, to the right
  Real constant_side;
  Real constant_down;
};

/// What acts on a node and the bar after it from outside.
template <class Real>
struct Surrounding {
  Real normal_x;  ///< outwards
  Real normal_y;
  Real pushing;  ///< the ground's stiffness, where the node moves that way
  Real pulling;
  Real pressure;  ///< per unit of the load
  Real constant_pressure;
};

/// What the surroundings add to the loads beyond a bar, once the arch has moved.
template <class Real>
struct Pull {
  Real side;
  Real up;
  Real load_side;  ///< per unit of the load, which the first two include
  Real load_up;
  Real outwards;  ///< the movement of its near node
  Real spare;
};

/// A bar in its current position.
template <class Real>
struct Pose {
  Real length;
  Real cosine;
  Real sine;
  Real tension;
  Real shear;
  Real load_along;  ///< the tension that a unit of the load adds
  Real load_across;

  /// The projections of a unit Rx, Ry and load.
  SNAPSWEEP_KERNEL Border<Real> along() const { return {cosine, sine, load_along}; }
  SNAPSWEEP_KERNEL Border<Real> across() const { return {-sine, cosine, load_across}; }
};

/// The integrals of two strains along the axis, up to the end of a node's stretch, and their values in it.
template <class Real>
struct IntegralStep {
  Real end;
  Real axial_integral;
  Real bending_integral;
  Real axial;
  Real bending;
};

/// A node's axial equation, divided by its pivot so that the strain can be recovered.
template <class Real>
struct AxialRow {
  Real left;  ///< couples the strain with the rotation of the bar before the node
  Real right;
  Border<Real> border;
  Real rhs;
};

}  // namespace snapsweep::kernels::arch
