// The pin-jointed members.
#pragma once

#include "kernels/net/slot.hpp"

namespace snapsweep::kernels::net {

/// `chord` is the member in the input geometry, and `movement` that of its far end against its near one.
template <class Real>
SNAPSWEEP_KERNEL MemberResponse<Real> stretch(const Member<Real>& member, const Vector<Real>& chord,
                                              const Vector<Real>& movement, Mask<Real> linear) {
  const Vector<Real> turned = movement * only_if(!linear, Real(1.0));
  const Real length = (chord + turned).norm();
  const Real per_length = 1.0 / length;
  // From the difference of the squares, which keeps the digits of a small stretch.
  const Real stretch = movement.dot(chord * Real(2.0) + turned) / (length + member.length);
  return {
      (chord + turned) * per_length, per_length, member.prestrain + member.strain_rate * stretch, Real(0.0), Real(0.0),
      {Real(0.0), Real(1.0)}};
}

/// In compression, either law is the mirror image of itself. Where `guarded`, the member stiffens past its collapse
/// strain. Then an equilibrium always exists, and lies past that strain only if the real net has none before it.
template <class Real>
SNAPSWEEP_KERNEL void add_force(const Group<Real>& group, const Member<Real>& member, Mask<Real> guarded,
                                MemberResponse<Real>& response) {
  const Real strain = response.strain;
  Response<Real> law{group.law.modulus * abs(strain), group.law.modulus};
  if (any(is_on(group.has_cable_law))) {
    law = choose(is_on(group.has_cable_law), group.law.finish(abs(strain), response.halfway), law);
  }
  const auto taut = !(is_on(group.is_cable) && strain < Real(0.0));
  const Real guard = only_if(guarded && strain > group.collapse_strain, 0.01 * group.law.modulus);
  response.force =
      member.area * (only_if(taut, with_sign(law.stress, strain)) + guard * (strain - group.collapse_strain));
  response.along = member.area * (only_if(taut, law.tangent) + guard) * member.strain_rate;
}

/// Of a member by itself, whose direction is left out.
template <class Real>
SNAPSWEEP_KERNEL MemberResponse<Real> force_at(const Group<Real>& group, const Member<Real>& member, Real strain) {
  MemberResponse<Real> response{.strain = strain, .halfway = {Real(0.0), Real(1.0)}};
  if (any(is_on(group.has_cable_law))) {
    response.halfway = group.law.begin(abs(strain));
  }
  add_force(group, member, is_on(Real(0.0)), response);
  return response;
}

/// A member's response without its force.
template <class Real>
SNAPSWEEP_KERNEL MemberResponse<Real> stretch_of(const Slot<Real>& slot, Table<Real> state, int member) {
  const MemberLinks& links = slot.layout.topology.members[member];
  const Vector<Real> chord = slot.nodes()[links.to].position - slot.nodes()[links.from].position;
  return stretch(slot.members()[member], chord, across(state, links), is_on(slot.constants()[0].linear));
}

/// Fills the slot's responses. A path may go past the collapse strain, so only a net that settles is guarded.
template <class Real>
SNAPSWEEP_KERNEL void respond(const Slot<Real>& slot, Table<Real> state) {
  const Topology& topology = slot.layout.topology;
  const auto guarded = !slot.is_in(Phase::tracing);
  for (int index = 0; index < topology.member_count; ++index) {
    slot.responses().set(index, stretch_of(slot, state, index));
  }
  for (int index = 0; index < (any(is_on(slot.constants()[0].has_cable_law)) ? topology.member_count : 0); ++index) {
    if (const Group<Real> group = slot.groups()[topology.members[index].group]; any(is_on(group.has_cable_law))) {
      MemberResponse<Real> response = slot.responses()[index];
      response.halfway = group.law.begin(abs(response.strain));
      slot.responses().set(index, response);
    }
  }
  for (int index = 0; index < topology.member_count; ++index) {
    MemberResponse<Real> response = slot.responses()[index];
    add_force(slot.groups()[topology.members[index].group], slot.members()[index], guarded, response);
    slot.responses().set(index, response);
  }
}

/// The size of a member's force at its worse end. `response` has the force at its middle.
template <class Real>
SNAPSWEEP_KERNEL Real end_force(const Slot<Real>& slot, int member, const MemberResponse<Real>& response) {
  const MemberLinks& links = slot.layout.topology.members[member];
  const Group<Real> group = slot.groups()[links.group];
  const Vector<Real> chord = slot.nodes()[links.to].position - slot.nodes()[links.from].position;
  const Real upwards = select(is_on(slot.constants()[0].is_plane), response.axis.y, response.axis.z);
  const Real along =
      group.axial_load * chord.dot(response.axis) - group.weight * slot.members()[member].length * upwards;
  return abs(response.force) + 0.5 * abs(along);
}

/// The same, once a state has been noted.
SNAPSWEEP_SCALAR double end_force_of(const Slot<double>& slot, int member) {
  const Group<double> group = slot.groups()[slot.layout.topology.members[member].group];
  const double force = slot.member_states()[member].force;
  if (group.weight == 0 && group.axial_load == 0) {
    return abs(force);
  }
  MemberResponse<double> response = stretch_of(slot, slot.vectors().state, member);
  response.force = force;
  return end_force(slot, member, response);
}

SNAPSWEEP_SCALAR double largest_end_force(const Slot<double>& slot) {
  double largest = 0;
  for (int member = 0; member < slot.layout.topology.member_count; ++member) {
    largest = max(largest, end_force_of(slot, member));
  }
  return largest;
}

/// The error that a member's force may have, where its ends have moved by `movement` together.
template <class Real>
SNAPSWEEP_KERNEL Real rounding_of(const Group<Real>& group, const Member<Real>& member, Real along, Real movement) {
  return 1e-15 *
         (member.area * (group.law.modulus * abs(member.prestrain) + group.law.stress_shift) + along * movement);
}

/// The strain that counts against a limit. A slack cable has none.
template <class Real>
SNAPSWEEP_KERNEL Real strain_of(const Group<Real>& group, Real strain) {
  return select(is_on(group.is_cable), strain, abs(strain));
}

}  // namespace snapsweep::kernels::net
