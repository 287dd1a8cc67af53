// Where everything lies in the memory of one arch: its constant model first, then its state and its work.
//
// There are three tables of rows, so that a node finds all that it needs at constant distances from three addresses.
// Each has a row of zeros before its first. Spare values give a node an odd number of pairs, which spreads the nodes
// over the banks of a GPU's shared memory.
#pragma once

#include "kernels/arch/records.hpp"
#include "kernels/core/narrow.hpp"
#include "kernels/path/protocol.hpp"
#include "kernels/section/section.hpp"

namespace snapsweep::kernels::arch {

template <class Real>
struct ModelRow {
  Node<Real> node;
  Bar<Real> bar;
};

template <class Real>
struct WorkRow {
  Narrow<Real, FibreSum> sum;
  std::array<Real, 2> trial;  ///< its start, in yield units. The rest is spent before the next record is written
  AxialRow<Real> axial;
  SectionResponse<Real> response;
  BandRow<Real> band;
  Pose<Real> pose;
  std::array<Real, 2> spare;
};

/// One unknown in each of the vectors.
template <class Real>
struct UnknownRow {
  Real state;
  Real anchor;
  Real heading;
  Real bend;
  Real direction;
  Real correction;
  Real tangent;
  Real residual;
  Real spare;
};

template <class Real>
using Unknowns = Table<Real, Real, UnknownRow<Real>>;
template <class Real>
using Vectors = PathVectors<Real, Unknowns<Real>>;

// A vector of unknowns runs: strain of node 0, rotation of bar 0, strain of node 1, and so on to
// the closing bar, whose rotation stays zero. Then come the support's force (x, y) and the load.
SNAPSWEEP_KERNEL int strain_of(int node) { return 2 * node; }
SNAPSWEEP_KERNEL int rotation_of(int bar) { return (2 * bar) + 1; }

SNAPSWEEP_KERNEL constexpr int even(int least) { return least + (least % 2); }

/// Where each part of a slot starts, counted in doubles of one case.
struct Layout {
  SNAPSWEEP_SCALAR explicit Layout(const Shape& of) : shape(of) {}

  Shape shape;
  int sections = shape.bars + 1;
  int border = 2 * sections;
  int unknowns = border + border_size;
  int memory_rows = shape.parts.memory_rows(shape.memory);

  static constexpr int model_rows = even(fields_in<Constants<double>>) + fields_in<ModelRow<double>>;
  int burdens = model_rows + (sections * fields_in<ModelRow<double>>);
  int surroundings = burdens + (shape.burdened ? sections * fields_in<Burden<double>> : 0);
  int move = even(surroundings + (shape.is_surrounded ? sections * fields_in<Surrounding<double>> : 0));
  // These three are counted from the move.
  static constexpr int preload = fields_in<Move<double>>;
  static constexpr int reading = preload + fields_in<Preload<double>>;
  static constexpr int unknown_rows = even(reading + fields_in<Reading<double>> + fields_in<UnknownRow<double>>);
  int work_rows = even(move + unknown_rows + (unknowns * fields_in<UnknownRow<double>>)+fields_in<WorkRow<double>>);
  int pulls = work_rows + (sections * fields_in<WorkRow<double>>);
  static constexpr int gain_count = 16;  ///< of a node, for the sweep of surroundings.hpp
  int gains = pulls + (shape.is_surrounded ? sections * fields_in<Pull<double>> : 0);
  int size = gains + (shape.is_surrounded ? sections * gain_count : 0);
  int scratch = size;  ///< a new case clears it all

  // A model is the part of a slot before its move, and then floats: the constants of the laws, and the rules, which are
  // aligned for four at a time.
  int rules = (shape.parts.constants() + 3) / 4 * 4;
  int rule_size = SectionRule::rows * SectionRule::room_for(shape.fibres);
  int model_size = move + ((rules + ((shape.tapered ? sections : 1) * rule_size)) / 2);

  SNAPSWEEP_KERNEL int rule_of(int node) const { return rules + (shape.tapered ? node * rule_size : 0); }
};

}  // namespace snapsweep::kernels::arch
