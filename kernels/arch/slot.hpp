// The memory of one arch in flight: its constant model first, then its state and scratch.
//
// Lengths are in units of the span and forces in units of EA at the crown, so the solver sees the
// same numbers whatever the user's units.
#pragma once

#include <cstddef>

#include "kernels/materials/material.hpp"
#include "kernels/path/protocol.hpp"
#include "kernels/section/section.hpp"
#include "kernels/solvers/bordered_tridiagonal.hpp"

namespace snapsweep::kernels::arch {

/// What the cases of one batch have in common.
struct Shape {
  int bars = 0;
  int fibres = 0;
  int memory = 0;         ///< turning points that a fibre can hold
  bool tapered = false;   ///< each section has a fibre rule of its own
  bool burdened = false;  ///< by more than loads that point down and grow
  MaterialKind material;

  bool operator==(const Shape&) const = default;
};

template <class Real>
struct Constants {
  Real yield_strain;
  Real hardening;
  Real has_residual_stress;
  Real holds_x;  ///< 1 if the right end is held that way, else 0
  Real holds_y;
  Real compliance;   ///< of the horizontal support
  Real length;       ///< of the axis
  Real plots_crown;  ///< 1 if the deflection is the crown's, and not the controlled displacement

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

/// Bar j joins nodes j and j + 1. One more bar, of zero length, closes the chain.
///
/// A downward load beyond a bar counts less half of that on the whole arch. The support's force is then
/// zero in a symmetric state.
template <class Real>
struct Bar {
  Real length;
  Real near_length;  ///< the part that belongs to node j
  Real cosine;       ///< of its first angle
  Real sine;
  Real load_share;   ///< of the load that acts beyond it
  Real crown_share;  ///< of its change in height that the crown follows
};

/// The other loads beyond a bar.
template <class Real>
struct Burden {
  Real side_share;  ///< of the load, to the right
  Real constant_side;
  Real constant_down;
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

/// A node's axial equation, divided by its pivot so that the strain can be recovered.
template <class Real>
struct AxialRow {
  Real left;  ///< couples the strain with the rotation of the bar before the node
  Real right;
  Border<Real> border;
  Real rhs;
};

// A vector of unknowns runs: strain of node 0, rotation of bar 0, strain of node 1, and so on to
// the closing bar, whose rotation stays zero. Then come the support's force (x, y) and the load.
SNAPSWEEP_KERNEL int strain_of(int node) { return 2 * node; }
SNAPSWEEP_KERNEL int rotation_of(int bar) { return (2 * bar) + 1; }

/// Where each part of a slot starts, counted in doubles of one case.
struct Layout {
  SNAPSWEEP_SCALAR explicit Layout(const Shape& of) : shape(of) {}

  Shape shape;
  int sections = shape.bars + 1;
  int border = 2 * sections;
  int unknowns = border + border_size;

  int nodes = fields_in<Constants<double>>;
  int bars = nodes + (sections * fields_in<Node<double>>);
  int burdens = bars + (sections * fields_in<Bar<double>>);
  int move = burdens + (shape.burdened ? sections * fields_in<Burden<double>> : 0);
  int preload = move + fields_in<Move<double>>;
  int vectors = preload + fields_in<Preload<double>>;
  int trials = vectors + (5 * unknowns);
  /// What follows is written before it is read, so a new case need not clear it.
  int scratch = trials + (sections * fields_in<Trial<double>>);

  int reading = scratch + (3 * unknowns);
  int poses = reading + fields_in<Reading<double>>;
  int turns = poses + (sections * fields_in<Pose<double>>);
  int responses = turns + (sections * fields_in<Rotation<double>>);
  int axial_rows = responses + (sections * fields_in<SectionResponse<double>>);
  int band_rows = axial_rows + (sections * fields_in<AxialRow<double>>);
  int size = band_rows + (((2 * sections) + 1) * fields_in<BandRow<double>>);

  // A model is the part of a slot before its move, and then floats: the pieces of a table, and the rules.
  int rules = 3 * shape.material.pieces;
  int rule_size = SectionRule::rows * SectionRule::room_for(shape.fibres);
  int model_size = move + ((rules + ((shape.tapered ? sections : 1) * rule_size) + 1) / 2);

  SNAPSWEEP_KERNEL int rule_of(int node) const { return rules + (shape.tapered ? node * rule_size : 0); }
};

/// What one arch has in single precision: the constants of its fibres, which stay in its model, and their memories.
struct FibreStore {
  const float* constants = nullptr;
  float* memories = nullptr;
  int width = 1;    ///< see SectionMemory
  int abreast = 1;  ///< likewise

  /// In floats.
  SNAPSWEEP_KERNEL int section_size(const Layout& layout) const {
    return (layout.shape.fibres + width - 1) / width * width * memory_rows(layout.shape.memory);
  }
  SNAPSWEEP_KERNEL std::ptrdiff_t size(const Layout& layout) const {
    return std::ptrdiff_t{(layout.sections + abreast - 1) / abreast} * abreast * section_size(layout);
  }

  SNAPSWEEP_KERNEL const Piece<float>* pieces() const { return reinterpret_cast<const Piece<float>*>(constants); }
  template <class Value>
  SNAPSWEEP_KERNEL FibreRule<Value> rule(const Layout& layout, int node, int fibre) const {
    return {constants + layout.rule_of(node) + SectionRule::place_of(fibre)};
  }
  SNAPSWEEP_KERNEL SectionMemory memory(const Layout& layout, int node) const {
    const int place = node % abreast;
    return {memories + (std::ptrdiff_t{node - place} * section_size(layout)) + place, memory_rows(layout.shape.memory),
            width, abreast};
  }
};

template <class Real>
struct Slot : SlotView<Real, Layout> {
  using SlotView<Real, Layout>::SlotView;
  using SlotView<Real, Layout>::layout;
  using SlotView<Real, Layout>::values;

  SNAPSWEEP_KERNEL auto constants() const { return table<Constants>(*this, 0); }
  SNAPSWEEP_KERNEL auto nodes() const { return table<Node>(*this, layout.nodes); }
  SNAPSWEEP_KERNEL auto bars() const { return table<Bar>(*this, layout.bars); }
  SNAPSWEEP_KERNEL auto burdens() const { return table<Burden>(*this, layout.burdens); }

  SNAPSWEEP_KERNEL auto move() const { return table<Move>(*this, layout.move); }
  SNAPSWEEP_KERNEL auto preload() const { return table<Preload>(*this, layout.preload); }
  SNAPSWEEP_KERNEL auto reading() const { return table<Reading>(*this, layout.reading); }
  SNAPSWEEP_KERNEL auto trials() const { return table<Trial>(*this, layout.trials); }  // in yield units
  SNAPSWEEP_KERNEL auto responses() const { return table<SectionResponse>(*this, layout.responses); }
  SNAPSWEEP_KERNEL auto axial_rows() const { return table<AxialRow>(*this, layout.axial_rows); }
  SNAPSWEEP_KERNEL auto band_rows() const { return table<BandRow>(*this, layout.band_rows); }
  /// What the node at its far end adds to each.
  SNAPSWEEP_KERNEL auto far_rows() const { return band_rows().from(layout.sections + 1); }
  SNAPSWEEP_KERNEL auto turns() const { return table<Rotation>(*this, layout.turns); }
  SNAPSWEEP_KERNEL auto poses() const { return table<Pose>(*this, layout.poses); }
  SNAPSWEEP_KERNEL auto residual() const { return values(layout.scratch + (2 * layout.unknowns)); }

  SNAPSWEEP_KERNEL PathVectors<Real> vectors() const {
    const int size = layout.unknowns;
    const Table<Real> kept = values(layout.vectors);
    const Table<Real> solved = values(layout.scratch);
    return {
        kept, kept.from(size), kept.from(2 * size), kept.from(3 * size), kept.from(4 * size), solved, solved.from(size),
        size};
  }

  SNAPSWEEP_KERNEL Border<Real> border_of(Table<Real> vector) const {
    return {vector[layout.border], vector[layout.border + 1], vector[layout.border + 2]};
  }

  SNAPSWEEP_KERNEL void set_border(Table<Real> vector, const Border<Real>& border) const {
    for (int index = 0; index < border_size; ++index) {
      vector.set(layout.border + index, border[index]);
    }
  }

  /// The section strain at a node that a vector of unknowns, or a change in it, stands for.
  SNAPSWEEP_KERNEL SectionStrain<Real> strain_in(Table<Real> vector, int node) const {
    const Real before = node > 0 ? vector[rotation_of(node - 1)] : Real(0.0);
    return {vector[strain_of(node)], (vector[rotation_of(node)] - before) * nodes()[node].bending};
  }

  /// The same for a state, less the part of a node's stretch that only makes up for straight bars. Between
  /// its nodes a bent axis stays nearer to its chord than such a chain, whose buckling load would be too low.
  SNAPSWEEP_KERNEL SectionStrain<Real> section_strain(Table<Real> state, int node) const {
    const SectionStrain<Real> strain = strain_in(state, node);
    return {strain.axial - nodes()[node].bowing * square(strain.curvature), strain.curvature};
  }

  /// The unknown strains are those that cause stress, so a free strain comes on top.
  SNAPSWEEP_KERNEL Real bar_stretch(int index) const {
    const Table<Real> state = vectors().state;
    const Bar<Real> bar = bars()[index];
    return bar.length * (preload()[0].share * constants()[0].free_strain) + bar.near_length * state[strain_of(index)] +
           (bar.length - bar.near_length) * state[strain_of(index < layout.shape.bars ? index + 1 : index)];
  }
};

}  // namespace snapsweep::kernels::arch
