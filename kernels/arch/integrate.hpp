// The first stage of a round: one section's force, moment and stiffness at the current state.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/section/damping.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

template <class Real>
SNAPSWEEP_KERNEL SectionResponse<Real> elastic_response(const Node<Real>& node, SectionStrain<Real> strain) {
  return {node.area * strain.axial,
          node.inertia * strain.curvature,
          node.area,
          Real(0.0),
          node.inertia,
          abs(strain.axial) + abs(strain.curvature) * node.half_depth,
          Real(0.0)};
}

template <class Real>
SNAPSWEEP_KERNEL SectionResponse<Real> choose(Mask<Real> mask, const SectionResponse<Real>& yes,
                                              const SectionResponse<Real>& no) {
  return {select(mask, yes.force, no.force),
          select(mask, yes.moment, no.moment),
          select(mask, yes.k1, no.k1),
          select(mask, yes.k2, no.k2),
          select(mask, yes.k3, no.k3),
          select(mask, yes.reach, no.reach),
          select(mask, yes.reverse_reach, no.reverse_reach)};
}

/// A long step leaves an elastic core, between the fibres that it stretches and those that it
/// shortens, which is thinner than their spacing. The fibres' own tangent then misses it, and
/// Newton's method overshoots. This adds the core's stiffness, which changes no force and nothing
/// along the step itself.
template <class Real>
SNAPSWEEP_KERNEL void add_elastic_core(const Node<Real>& node, SectionStrain<Real> step, int fibres, Mask<Real> wanted,
                                       SectionResponse<Real>& response) {
  const Real face_step = step.curvature * node.half_depth;
  const Real inverse = select(wanted && abs(step.axial) < abs(face_step), 1.0 / face_step, Real(0.0));
  const Real height = -step.axial * inverse * node.half_depth;
  const Real missing = max(node.area * min(abs(inverse), Real(1.0 / fibres)) - response.k1, Real(0.0));
  response.k1 += missing;
  response.k2 += missing * height;
  response.k3 += missing * square(height);
}

/// The chain rule through Slot::section_strain, which acts as if each fibre lay further out by `shift`.
template <class Real>
SNAPSWEEP_KERNEL void shift_axis(Real shift, SectionResponse<Real>& response) {
  response.moment += shift * response.force;
  response.k3 += shift * (2.0 * response.k2 + shift * response.k1);
  response.k2 += shift * response.k1;
}

template <class Real>
struct FibreSum {
  SectionRule<SingleOf<Real>> rule;
  FibreMemories<SingleOf<Real>> memories;
  SectionStrain<Real> strain;
  Real depth;

  template <class Law>
  SNAPSWEEP_KERNEL SectionTrial<Real> operator()(const Law& law) const {
    return integrate_section(law, rule, memories, strain, depth);
  }
};

}  // namespace detail

/// The last round's trial is committed here, if it was accepted, while its fibres are in the cache.
template <class Real>
SNAPSWEEP_KERNEL void integrate(const Slot<Real>& slot, int node) {
  const Constants<Real> constants = slot.constants()[0];
  const MaterialKind& material = slot.layout.shape.material;
  SectionState<Real> state = slot.section_states()[node];

  const auto accepted = is_on(slot.move()[0].commit) && is_on(state.trial_depth);
  if (any(accepted)) {
    const Real depth = select(accepted, state.trial_depth, Real(0.0));
    commit_section(slot.rule(node), slot.memories(node, depth), state.trial, select(accepted, Real(1.0), Real(0.0)));
    state.depth = select(accepted, state.trial_depth, state.depth);
  }

  const SectionStrain<Real> strain = slot.section_strain(slot.vectors().state, node);
  const Real per_yield = 1.0 / constants.yield_strain;
  const Real shift = -2.0 * slot.nodes()[node].bowing * strain.curvature;
  const auto expects = is_on(slot.move()[0].damp) && is_on(state.trial_depth);
  if (material.flows_freely && any(expects)) {
    const SectionStrain<Real> change = slot.strain_in(slot.vectors().correction, node) * per_yield;
    expect_stresses(slot.rule(node), slot.fibre_state(node),
                    {change.axial + shift * change.curvature, change.curvature}, state.damped);
  }
  state.trial = strain * per_yield;
  state.trial_depth = Real(0.0);

  SectionResponse<Real> response = detail::elastic_response(slot.nodes()[node], state.trial);
  const auto needs_fibres =
      (response.reach > Real(1.0) || is_on(state.depth) || is_on(constants.has_residual_stress)) &&
      is_on(slot.nodes()[node].half_depth);
  if (material.law == LawKind::elastic) {
    response.reach = Real(0.0);
  } else if (any(needs_fibres)) {
    const SectionTrial<Real> sum =
        with_law(material, constants.hardening, slot.pieces(),
                 detail::FibreSum<Real>{slot.rule(node), slot.memories(node, state.depth), state.trial, state.depth});
    // An elastic lane keeps the closed form, so its bits do not depend on its neighbours.
    response = detail::choose(needs_fibres, sum.response, response);
    state.trial_depth = select(needs_fibres, sum.depth, Real(0.0));
  }

  const auto step = [&] { return (strain - slot.section_strain(slot.vectors().anchor, node)) * per_yield; };
  state.damped = select(expects && needs_fibres, Real(1.0), Real(0.0));
  if (material.flows_freely && any(is_on(state.damped))) {
    damp_section(slot.rule(node), slot.fibre_state(node), step(), state.damped, response);
  }
  if (const auto smooth = is_on(slot.move()[0].smooth); material.law != LawKind::elastic && any(smooth)) {
    detail::add_elastic_core(slot.nodes()[node], step(), slot.layout.shape.fibres, smooth, response);
  }
  // A section that flows without hardening would make the tangent singular.
  constexpr double least_stiffness = 1e-7;
  response.k1 += least_stiffness * slot.nodes()[node].area;
  response.k3 += least_stiffness * slot.nodes()[node].inertia;
  response.force *= constants.yield_strain;
  response.moment *= constants.yield_strain;
  detail::shift_axis(shift, response);
  slot.responses().set(node, response);
  slot.section_states().set(node, state);
}

}  // namespace snapsweep::kernels::arch
