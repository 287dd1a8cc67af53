// What describes a frame, in the user's units.
//
// Its unknowns come in *triples*, which are the blocks of the sparse solver. In space a node has one for its
// displacement and one for its rotation. In a plane, the rotation is the third of a single one.
#pragma once

#include "kernels/frame/lobatto.hpp"
#include "kernels/net/slot.hpp"
#include "kernels/section/damping.hpp"

namespace snapsweep::kernels::frame {

/// What a beam has so many of.
template <int dimensions>
struct Counts {
  static constexpr int planes = dimensions - 1;             ///< of bending
  static constexpr int strains = dimensions;                ///< of a section: axial, and a curvature for each plane
  static constexpr int turns = dimensions == 2 ? 1 : 3;     ///< of an end
  static constexpr int forces = dimensions == 2 ? 3 : 6;    ///< axial, both end moments of each plane, and the torque
  static constexpr int motions = dimensions + (2 * turns);  ///< of its far end against its near one, and of both turns
  static constexpr int directions = motions + dimensions;   ///< the displacement of its near end, and then those
  static constexpr int entries = directions * (directions + 1) / 2;
};

struct DirectionLinks {
  int side;   ///< where it lies in the first right-hand side
  int pivot;  ///< and in the matrix
  bool is_held;
  bool is_turn;
};

/// The directions of an element, and the place in the matrix of each pair of them, by rows of a lower triangle.
template <int count>
struct Couplings {
  std::array<int, count> directions;
  std::array<int, count*(count + 1) / 2> entries;
};

struct BeamLinks {
  Couplings<Counts<3>::directions> couplings;  ///< a plane beam uses the first ones
  std::array<int, 2> onward;                   ///< the section in which its axis goes on past each end, or -1
};

/// A bar or a spring joins two triples.
using Link = Couplings<6>;

struct SectionLinks {
  int group;
  int memory;  ///< where that of its fibres starts
};

/// Where a group's numbers lie among those of a case's fibres.
struct GroupLinks {
  int constants;
  int rule;
  int side_rule;  ///< from the first rule to one whose heights run across the section
};

/// What all cases of a study share, on one mesh. The beams' sections come first, and each bar has one more.
struct Topology {
  int dimensions;
  int direction_count;
  int given_directions;  ///< the first ones, which every mesh has
  int beam_count;
  int bar_count;
  int spring_count;
  int group_count;
  int memory_rows;
  int memory_size;  ///< of a case's fibres
  int rules_size;
  int plotted;  ///< the direction whose displacement is a path's deflection, or -1 under given loads
  const DirectionLinks* directions;
  const BeamLinks* beams;
  const Link* links;  ///< of the bars, and then of the springs
  const SectionLinks* sections;
  const GroupLinks* groups;
  SparsePattern pattern;
};

/// Open loops that a fibre remembers. A frame is not unloaded, so its fibres seldom turn back more than once.
inline constexpr int memory_levels = 4;

template <class Real>
struct Constants {
  Real follows;  ///< 1 for large displacements, and 0 for small ones
  Real sense;    ///< of the plotted displacement
  Real until;    ///< its last value, in that sense
  Real size;     ///< of the whole frame
  Real collapse_strain;
  Real load_unit;
  Real flows_freely;  ///< see LawTraits. Each is 1 if any material does
  Real has_plateau;
  Real barely_hardens;
};

/// The section of a group's members. That of a bar has a unit area.
template <class Real>
struct Group {
  std::array<Real, 3> stiffness;    ///< for each strain, while it is elastic
  std::array<Real, 3> flexibility;  ///< their inverses
  Real torsion;
  Real modulus;
  Real yield_stress;
  Real per_yield_strain;  ///< 0 for an elastic material
  Real per_breaking_strain;
  Real per_crushing_strain;
  Real reach_share;  ///< see LawTraits, like the next two
  Real cracks;
  Real yields_in_tension;
  Real is_always_summed;

  // From the axis to the faces.
  Real above;
  Real below;
  Real beside;
  Real is_round;
};

template <class Real>
struct Direction {
  Real load;  ///< that grows. The sizes of all of them add up to 1
  Real constant_load;
  Real hold;       ///< what balances the cables' prestress, and fades as the constant loads come on
  Real stiffness;  ///< about that of the members
};

template <class Real>
using Waves = std::array<Real, lobatto::waves>;

template <class Real>
struct Beam {
  Vector<Real> chord;
  std::array<Vector<Real>, 2> axes;  ///< along its depth, and across it
  Real length;
  Real free_strain;
  Vector<Real> load;  ///< per length, like the next
  Vector<Real> constant_load;
  std::array<Waves<Real>, 2> bow;  ///< without stress, along each of its axes
};

template <class Real>
struct Bar {
  Vector<Real> chord;
  net::Member<Real> member;  ///< whose prestrain comes on with the constant loads
  Real rest_strain;          ///< a cable has its own from the start
  Real rest_force;
};

template <class Real>
struct Spring {
  Vector<Real> axis;
  Real stiffness;
  Real movement;    ///< of its foot, which comes on with the constant loads
  Real turns;       ///< 1 if it joins two rotations
  Real per_length;  ///< the rotation that its stretch is worth
};

/// The force and the moments of a section, and their tangent by rows of a lower triangle.
template <class Real>
struct SectionForces {
  std::array<Real, 3> forces;
  std::array<Real, 6> tangent;
  Real reach;   ///< past 1, it has flowed
  Real stress;  ///< the largest in its fibres, if they were summed
};

/// What lasts from one sum of a section's fibres to the next. See Trial.
template <class Real>
struct LastSum {
  std::array<Real, 3> strain;
  Real levels;
  Real depth;
  Real was_damped;
  Real is_due;
};

template <class Real>
struct LinkResponse {
  std::array<Real, 6> rate;  ///< of its strain, for each direction
  Real gap;                  ///< by which that strain is short of what its ends have moved
  Real force;
  Real tangent;
  Real length;  ///< that its strain acts over
};

template <class Real>
struct Progress {
  Real share;       ///< of the constant loads
  Real holds_load;  ///< 1 if the load is prescribed, and the controlled displacement is free
  Real held_load;
  Real is_last;  ///< 1 if the round may be, which then finds the stresses too

  // Of the latest round.
  Real work;         ///< of the growing loads, per unit
  Real negatives;    ///< pivots
  Real strain_rate;  ///< the largest, per unit of the controlled displacement
};

}  // namespace snapsweep::kernels::frame
