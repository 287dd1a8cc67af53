// The bars, cables and springs of a frame. Like a beam, each has its strain and its force as unknowns.
#pragma once

#include "kernels/frame/ends.hpp"
#include "kernels/net/member.hpp"

namespace snapsweep::kernels::frame {

/// Of its near triple at end 0, or of its far one.
template <class Real>
SNAPSWEEP_KERNEL Vector<Real> at_end(Table<Real> vector, const Link& link, int end) {
  const int first = 3 * end;
  return {vector[link.directions[first]], vector[link.directions[first + 1]], vector[link.directions[first + 2]]};
}

/// In a plane, the third of a triple is no displacement.
template <class Real>
SNAPSWEEP_KERNEL Vector<Real> parting_of(const Slot<Real>& slot, Table<Real> vector, int bar) {
  const Link& link = slot.layout.topology.links[bar];
  const Vector<Real> parting = at_end(vector, link, 1) - at_end(vector, link, 0);
  return {parting.x, parting.y, slot.layout.topology.dimensions == 3 ? parting.z : Real(0.0)};
}

/// Of a cable's stiffness, which it keeps along its axis and across it when it is slack.
inline constexpr double least_strain = 1e-9;

/// The force that resists a bar's turning.
template <class Real>
SNAPSWEEP_KERNEL Real turning_force(const Slot<Real>& slot, int index) {
  const Bar<Real> bar = slot.bars()[index];
  const net::Group<Real> group = slot.cables()[slot.layout.topology.sections[slot.layout.beam_sections + index].group];
  const Real force = bar.rest_force + slot.vectors().state[slot.layout.force_of_link(index)];
  return select(is_on(group.is_cable), max(force, least_strain * bar.member.area * group.law.modulus), force);
}

namespace detail {

/// `turning` gives the stiffness between two of its directions that its force adds, and `drag` more force on its far
/// end.
template <class Real, class Turning>
SNAPSWEEP_KERNEL void add_link(const Slot<Real>& slot, int index, const LinkResponse<Real>& response, Real balance,
                               const Vector<Real>& drag, Turning turning) {
  const Link& link = slot.layout.topology.links[index];
  slot.link_responses().set(index, response);
  SNAPSWEEP_UNROLL
  for (int row = 0; row < 6; ++row) {
    const Real lever = response.rate[row] * response.length;
    const Real lacking = lever * response.tangent * response.gap + (row < 3 ? -drag[row] : drag[row - 3]);
    slot.add_forces(link.directions[row], lever * response.force, -balance * lacking, Real(0.0));
    SNAPSWEEP_UNROLL
    for (int column = 0; column <= row; ++column) {
      add_to(slot.matrix(), link.entries[entry_of(row, column)],
             lever * response.tangent * response.rate[column] + turning(row, column));
    }
  }
}

}  // namespace detail

template <class Real>
SNAPSWEEP_KERNEL void add_bar(const Slot<Real>& slot, int index, Real share, Real balance) {
  const Layout& layout = slot.layout;
  const PathVectors<Real> vectors = slot.vectors();
  const Bar<Real> bar = slot.bars()[index];
  const Real follows = slot.constants()[0].follows;
  const net::Group<Real> group = slot.cables()[layout.topology.sections[layout.beam_sections + index].group];
  const Vector<Real> parting = parting_of(slot, vectors.state, index);
  const net::MemberResponse<Real> member = net::stretch(bar.member, bar.chord, parting, !is_on(follows));
  const Real strain = vectors.state[layout.strain_of_link(index)];
  const Real gap = member.strain - (1.0 - share) * bar.member.prestrain - strain;
  const net::MemberResponse<Real> elastic = net::force_at(group, bar.member, bar.rest_strain + strain);

  const auto may_yield = is_on(slot.group_of(layout.beam_sections + index).per_yield_strain);
  const SectionForces<Real> section = slot.section_forces()[layout.beam_sections + index];
  const Real least_tangent = least_strain * bar.member.area * group.law.modulus;
  const Vector<Real> rate = member.axis * bar.member.strain_rate;
  const LinkResponse<Real> response{
      {-rate.x, -rate.y, -rate.z, rate.x, rate.y, rate.z},
      gap,
      select(may_yield, bar.member.area * section.forces[0], elastic.force),
      select(may_yield, bar.member.area * section.tangent[0], elastic.along / bar.member.strain_rate + least_tangent),
      1.0 / bar.member.strain_rate};

  const Real sideways = follows * member.per_length * turning_force(slot, index);
  const Real viscosity = slot.move()[0].viscosity * bar.member.per_length;
  const Vector<Real> drag =
      choose(is_on(viscosity), (parting - parting_of(slot, vectors.anchor, index)) * viscosity, {});
  detail::add_link(slot, index, response, balance, drag, [&](int row, int column) SNAPSWEEP_INLINE {
    const bool is_diagonal = row % 3 == column % 3 && row % 3 < layout.topology.dimensions;
    const Real stiffness =
        (is_diagonal ? sideways + viscosity : Real(0.0)) - sideways * member.axis[row % 3] * member.axis[column % 3];
    return row / 3 == column / 3 ? stiffness : -stiffness;
  });
}

/// The rotation from one triple to another is their difference, less half of their cross product.
template <class Real>
SNAPSWEEP_KERNEL void add_spring(const Slot<Real>& slot, int which, Real share, Real balance) {
  const int index = slot.layout.topology.bar_count + which;
  const Table<Real> state = slot.vectors().state;
  const Spring<Real> spring = slot.springs()[which];
  const Vector<Real> near = at_end(state, slot.layout.topology.links[index], 0);
  const Vector<Real> far = at_end(state, slot.layout.topology.links[index], 1);
  const Vector<Real> half = spring.axis * (0.5 * spring.turns * slot.constants()[0].follows);
  const Vector<Real> by_near = half.cross(far) - spring.axis;
  const Vector<Real> by_far = spring.axis - half.cross(near);
  const Real strain = state[slot.layout.strain_of_link(index)];
  const Real gap = spring.axis.dot(far - near) - half.dot(near.cross(far)) - share * spring.movement - strain;
  const Vector<Real> pull = half * state[slot.layout.force_of_link(index)];
  detail::add_link(slot, index,
                   {{by_near.x, by_near.y, by_near.z, by_far.x, by_far.y, by_far.z},
                    gap,
                    spring.stiffness * strain,
                    spring.stiffness,
                    Real(1.0)},
                   balance, {}, [&](int row, int column) SNAPSWEEP_INLINE {
                     return row / 3 == column / 3 ? Real(0.0) : pull.cross(unit_along<Real>(row % 3))[column % 3];
                   });
}

/// Completes a solution whose directions are in `vector`.
template <class Real>
SNAPSWEEP_KERNEL void recover_link(const Slot<Real>& slot, int index, Real balance, Table<Real> vector) {
  const Layout& layout = slot.layout;
  const LinkResponse<Real> response = slot.link_responses()[index];
  Real strain = balance * response.gap;
  SNAPSWEEP_UNROLL
  for (int row = 0; row < 6; ++row) {
    strain += response.rate[row] * vector[layout.topology.links[index].directions[row]];
  }
  const Real at_rest = index < layout.topology.bar_count ? slot.bars()[index].rest_force : Real(0.0);
  const Real lacking = response.force - at_rest - slot.vectors().state[layout.force_of_link(index)];
  vector.set(layout.strain_of_link(index), strain);
  vector.set(layout.force_of_link(index), balance * lacking + response.tangent * strain);
}

}  // namespace snapsweep::kernels::frame
