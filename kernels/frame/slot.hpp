// The memory of one frame in flight.
#pragma once

#include "kernels/frame/records.hpp"

namespace snapsweep::kernels::frame {

/// A path's vectors hold the directions, the strains of each section and spring, the elements' forces, and the load.
struct Layout {
  SNAPSWEEP_SCALAR explicit Layout(const Topology& of) : topology(of) {}

  static constexpr int pitch = 4;  ///< of a triple in the solver, which one register can then hold

  Topology topology;
  int strains = topology.dimensions;
  int forces = topology.dimensions == 2 ? Counts<2>::forces : Counts<3>::forces;
  int motions = topology.dimensions == 2 ? Counts<2>::motions : Counts<3>::motions;
  int beam_sections = lobatto::sections * topology.beam_count;
  int sections = beam_sections + topology.bar_count;
  int links = topology.bar_count + topology.spring_count;

  int first_force = strain_of(beam_sections + links);
  int load = first_force + (forces * topology.beam_count) + links;
  int unknowns = load + 1;

  int groups = fields_in<Constants<double>>;
  int cables = groups + (topology.group_count * fields_in<Group<double>>);
  int directions = cables + (topology.group_count * fields_in<net::Group<double>>);
  int beams = directions + (topology.direction_count * fields_in<Direction<double>>);
  int bars = beams + (topology.beam_count * fields_in<Beam<double>>);
  int springs = bars + (topology.bar_count * fields_in<Bar<double>>);
  int move = springs + (topology.spring_count * fields_in<Spring<double>>);
  int progress = move + fields_in<Move<double>>;
  int model_size = progress + fields_in<Progress<double>>;

  // The answer runs from here to the end of the state, which is the first of the vectors.
  int section_forces = model_size;
  int residual = section_forces + (sections * fields_in<SectionForces<double>>);
  int vectors = residual + topology.direction_count;
  int kept_size = vectors + unknowns;
  int last_sums = vectors + (7 * unknowns);
  int scratch = last_sums + (sections * fields_in<LastSum<double>>);

  int reading = scratch;
  int link_responses = reading + fields_in<Reading<double>>;
  int recovery_size = (forces * (motions + 2)) + (lobatto::sections * strains * (forces + 2)) + strains;
  int recoveries = link_responses + (links * fields_in<LinkResponse<double>>);
  int sides = (recoveries + (topology.beam_count * recovery_size) + pitch - 1) / pitch * pitch;
  int matrix = sides + ((topology.pattern.size + 1) * 2 * pitch);
  int size = matrix + ((topology.pattern.blocks + 1) * 3 * pitch);

  // Places in a vector.
  SNAPSWEEP_KERNEL int strain_of(int section) const { return topology.direction_count + (strains * section); }
  SNAPSWEEP_KERNEL int strain_of_link(int link) const { return strain_of(beam_sections + link); }
  SNAPSWEEP_KERNEL int force_of(int beam) const { return first_force + (forces * beam); }
  SNAPSWEEP_KERNEL int force_of_link(int link) const { return force_of(topology.beam_count) + link; }
};

template <class Real>
using PaddedTriples = Table<Real, Vector<Real>, std::array<Real, Layout::pitch>>;

template <class Real>
SNAPSWEEP_KERNEL void add_to(Table<Real> vector, int index, Real term) {
  vector.set(index, vector[index] + term);
}

template <class Real>
struct Slot : SlotView<Real, Layout> {
  using SlotView<Real, Layout>::SlotView;
  using SlotView<Real, Layout>::layout;
  using SlotView<Real, Layout>::values;

  SNAPSWEEP_KERNEL auto constants() const { return table<Constants>(*this, 0); }
  SNAPSWEEP_KERNEL auto groups() const { return table<Group>(*this, layout.groups); }
  SNAPSWEEP_KERNEL auto cables() const { return table<net::Group>(*this, layout.cables); }
  SNAPSWEEP_KERNEL auto directions() const { return table<Direction>(*this, layout.directions); }
  SNAPSWEEP_KERNEL auto beams() const { return table<Beam>(*this, layout.beams); }
  SNAPSWEEP_KERNEL auto bars() const { return table<Bar>(*this, layout.bars); }
  SNAPSWEEP_KERNEL auto springs() const { return table<Spring>(*this, layout.springs); }
  SNAPSWEEP_KERNEL auto section_forces() const { return table<SectionForces>(*this, layout.section_forces); }
  SNAPSWEEP_KERNEL auto move() const { return table<Move>(*this, layout.move); }
  SNAPSWEEP_KERNEL auto progress() const { return table<Progress>(*this, layout.progress); }
  SNAPSWEEP_KERNEL auto last_sums() const { return table<LastSum>(*this, layout.last_sums); }
  SNAPSWEEP_KERNEL auto reading() const { return table<Reading>(*this, layout.reading); }
  SNAPSWEEP_KERNEL auto link_responses() const { return table<LinkResponse>(*this, layout.link_responses); }

  /// Inner forces less outer ones. In a held direction that is the reaction.
  SNAPSWEEP_KERNEL Table<Real> residual() const { return values(layout.residual); }
  /// What gives a beam's forces and strains once its ends have been solved for.
  SNAPSWEEP_KERNEL Table<Real> recovery(int beam) const {
    return values(layout.recoveries + (beam * layout.recovery_size));
  }
  SNAPSWEEP_KERNEL Table<Real> matrix() const { return values(layout.matrix); }
  /// The first is for the residual, and the second for the growing loads.
  SNAPSWEEP_KERNEL Table<Real> side(int which) const { return values(layout.sides + (which * Layout::pitch)); }
  SNAPSWEEP_KERNEL PathVectors<Real> vectors() const { return vectors_from(values(layout.vectors), layout.unknowns); }

  /// To the residual, and to each right-hand side.
  SNAPSWEEP_KERNEL void add_forces(int direction, Real resistance, Real first, Real second) const {
    add_to(residual(), direction, resistance);
    add_to(side(0), layout.topology.directions[direction].side, first);
    add_to(side(1), layout.topology.directions[direction].side, second);
  }

  SNAPSWEEP_KERNEL Group<Real> group_of(int section) const { return groups()[layout.topology.sections[section].group]; }

  /// The curvatures that a plane frame lacks are zero.
  template <int dimensions>
  SNAPSWEEP_KERNEL std::array<Real, 3> strain_in(Table<Real> vector, int section) const {
    const int first = layout.strain_of(section);
    return {vector[first], vector[first + 1], dimensions == 3 ? vector[first + 2] : Real(0.0)};
  }
};

/// The place of a pair in a lower triangle.
SNAPSWEEP_KERNEL constexpr int entry_of(int one, int other) {
  return one < other ? (other * (other + 1) / 2) + one : (one * (one + 1) / 2) + other;
}

}  // namespace snapsweep::kernels::frame
