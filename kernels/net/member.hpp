// One pin-jointed member.
#pragma once

#include "kernels/net/slot.hpp"

namespace snapsweep::kernels::net {

template <class Real>
struct MemberResponse {
  Vector<Real> axis;
  Real strain;
  Real force;
  Real along;     ///< stiffness of the material
  Real sideways;  ///< geometric stiffness
  Real rounding;  ///< the error that the force may have
};

/// In compression, either law is the mirror image of itself.
template <class Real>
SNAPSWEEP_KERNEL Response<Real> stress_of(const Group<Real>& group, Real strain) {
  Response<Real> response{group.law.modulus * abs(strain), group.law.modulus};
  if (any(is_on(group.has_cable_law))) {
    response = choose(is_on(group.has_cable_law), group.law(abs(strain)), response);
  }
  const auto slack = is_on(group.is_cable) && strain < Real(0.0);
  return choose<Real>(slack, {Real(0.0), Real(0.0)}, {with_sign(response.stress, strain), response.tangent});
}

/// `chord` is the member in the input geometry, and `movement` that of its far end against its near
/// one. Where `guarded`, the member stiffens past its collapse strain. Then an equilibrium always
/// exists, and lies past that strain only if the real net has none before it.
template <class Real>
SNAPSWEEP_KERNEL MemberResponse<Real> respond(const Group<Real>& group, const Member<Real>& member,
                                              const Vector<Real>& chord, const Vector<Real>& movement,
                                              Mask<Real> linear, Mask<Real> guarded) {
  const Vector<Real> turned = movement * select(linear, Real(0.0), Real(1.0));
  const Real length = (chord + turned).norm();
  const Real per_length = 1.0 / length;
  // From the difference of the squares, which keeps the digits of a small stretch.
  const Real stretch = movement.dot(chord * Real(2.0) + turned) / (length + member.length);
  const Real strain_rate = member.share * (1.0 + member.prestrain) / member.length;
  const Real strain = member.prestrain + strain_rate * stretch;

  const Response<Real> law = stress_of(group, strain);
  const Real guard = select(guarded && strain > group.collapse_strain, 0.01 * group.law.modulus, Real(0.0));
  const Real force = member.area * (law.stress + guard * (strain - group.collapse_strain));
  const Real along = member.area * (law.tangent + guard) * strain_rate;
  return {(chord + turned) * per_length,
          strain,
          force,
          along,
          select(linear, Real(0.0), force * per_length),
          1e-15 * member.area * (group.law.modulus * abs(member.prestrain) + group.law.stress_shift)};
}

/// A path may go past the collapse strain, so only a net that settles is guarded.
template <class Real>
SNAPSWEEP_KERNEL MemberResponse<Real> respond(const Slot<Real>& slot, int index, Table<Real> state) {
  const MemberLinks& links = slot.layout.topology.members[index];
  return respond(slot.groups()[links.group], slot.members()[index],
                 slot.nodes()[links.to].position - slot.nodes()[links.from].position, across(state, links),
                 is_on(slot.constants()[0].linear), !slot.is_in(Phase::tracing));
}

/// The strain that counts against a limit. A slack cable has none.
template <class Real>
SNAPSWEEP_KERNEL Real strain_of(const Group<Real>& group, Real strain) {
  return select(is_on(group.is_cable), strain, abs(strain));
}

}  // namespace snapsweep::kernels::net
