// The sections' forces, moments and stiffnesses at the current state.
#pragma once

#include <algorithm>

#include "kernels/arch/mirror.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

template <class Real>
SNAPSWEEP_KERNEL Real face_strain(SectionStrain<Real> strain, const Node<Real>& node) {
  return abs(strain.axial) + abs(strain.curvature) * node.half_depth;
}

/// A long step leaves an elastic core, between the fibres that it stretches and those that it
/// shortens, which is thinner than their spacing. The fibres' own tangent then misses it, and
/// Newton's method overshoots. This adds the core's stiffness, which changes no force and nothing
/// along the step itself.
template <class Real>
SNAPSWEEP_KERNEL void add_elastic_core(const Node<Real>& node, SectionStrain<Real> step, int fibres, Mask<Real> wanted,
                                       SectionResponse<Real>& response) {
  const Real face_step = step.curvature * node.half_depth;
  const Real inverse = only_if(wanted && abs(step.axial) < abs(face_step), 1.0 / face_step);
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

/// The share of a curvature that Slot::section_strain adds to the axial strain.
template <class Real>
SNAPSWEEP_KERNEL Real axis_shift(const Slot<Real>& slot, int node, SectionStrain<Real> in_yield_units) {
  return -2.0 * slot.nodes()[node].bowing * slot.constants()[0].yield_strain * in_yield_units.curvature;
}

/// Gives a section its elastic response or, if its fibres are to be summed, none.
template <class Real>
SNAPSWEEP_KERNEL void set_up_trial(const Slot<Real>& slot, int index, Real per_yield, bool needs_steps) {
  const Node<Real> node = slot.nodes()[index];
  const Trial<Real> last = slot.trials()[index];
  const auto has_yielded = last.depth > Real(0.0);
  const auto accepted = has_yielded && is_on(slot.move()[0].commit);
  const Real levels = select(accepted, min(last.depth + 0.5, Real(slot.layout.shape.memory)), last.levels);
  const SectionStrain<Real> strain = slot.section_strain(slot.vectors().state, index) * per_yield;
  const Real axial = select(is_on(slot.constants()[0].yields_in_tension), abs(strain.axial), -strain.axial);
  const Real reach = axial + abs(strain.curvature) * node.half_depth;
  const auto has_fibres = node.half_depth > Real(slot.layout.shape.parts.is_elastic() ? unbounded : 0.0);
  const auto summed =
      has_fibres && (levels > Real(0.0) || reach > Real(1.0) || slot.constants()[0].residual_strain > Real(0.0));
  const Real area = only_if(!summed, node.area);
  const Real inertia = only_if(!summed, node.inertia);
  slot.responses().set(index, {area * strain.axial, inertia * strain.curvature, area, Real(0.0), inertia,
                               only_if(has_fibres && (!summed || levels > Real(0.0)), reach), Real(0.0)});

  Trial<Real> trial{strain,
                    last.strain,
                    only_if(accepted, Real(1.0)),
                    select(summed, max(levels, Real(0.0)), Real(-1.0)),
                    Real(0.0),
                    {only_if(has_yielded, slot.move()[0].damp), last.damping.is_on, {}, {}}};
  if (needs_steps) {
    const SectionStrain<Real> correction = slot.strain_in(slot.vectors().correction, index) * per_yield;
    trial.damping.correction = {correction.axial + axis_shift(slot, index, strain) * correction.curvature,
                                correction.curvature};
    trial.damping.step = strain - slot.section_strain(slot.vectors().anchor, index) * per_yield;
  }
  slot.trials().set(index, trial);
}

SNAPSWEEP_KERNEL void add_to_section(const Slot<double>& slot, int node, const FibreSum<float>& all) {
  const SectionResponse<float>& sum = all.response;
  const SectionResponse<double> before = slot.responses()[node];
  slot.responses().set(
      node, {before.force + sum.force, before.moment + sum.moment, before.k1 + sum.k1, before.k2 + sum.k2,
             before.k3 + sum.k3, max(before.reach, sum.reach), max(before.reverse_reach, sum.reverse_reach)});
  slot.trials().set(node, offsetof(Trial<double>, depth), max(slot.trials()[node].depth, all.depth));
}

/// Adds a section's fibres from `first` on, as many as one pass takes.
template <class Value, class Law>
SNAPSWEEP_KERNEL void sum_fibres(const Slot<double>& slot, const FibreStore& store, const Law& law, int node,
                                 int first) {
  const Layout& layout = slot.layout;
  const Trial<double> trial = slot.trials()[node];
  if (trial.levels < 0) {
    return;
  }
  FibreSum<float> all{{-0.0F, -0.0F, -0.0F, -0.0F, -0.0F, 0, 0}, 0};
  const SectionMemory section = store.memory(layout, node);
  FibreRule<Value> rule = store.rule<Value>(layout, node, first);
  FibreMemory<Value> memory = section.of<Value>(first);
  if constexpr (constexpr int width = Lanes<Value>::count; width == SectionRule::unit) {
    add_fibres(law, trial, rule, memory, all);
  } else {
    SNAPSWEEP_ROLLED
    for (int left = std::min(layout.shape.fibres - first, int{SectionRule::unit}); left > 0; left -= width) {
      add_fibres(law, trial, rule, memory, all);
      rule.first += width;
      memory.first += section.rows * memory.step;
    }
  }
  add_to_section(slot, node, all);
}

/// Likewise for a section and the next. One that needs no sum goes along with its neighbour, so that its fibres have a
/// memory whenever the neighbour's use theirs.
template <class Value, class Law>
SNAPSWEEP_KERNEL void sum_pair(const Slot<double>& slot, const FibreStore& store, const Law& law, int node, int first) {
  const Layout& layout = slot.layout;
  const int next = std::min(node + 1, layout.sections - 1);
  const Trial<Pair<double>> trial = paired(slot.trials()[node], slot.trials()[next]);
  if (most(trial.levels) < 0) {
    return;
  }
  const Pair<float> none{-0.0F, -0.0F};
  FibreSum<Pair<float>> all{{none, none, none, none, none, {}, {}}, {}};
  const FibreRule<Value> rule{store.rule<Single>(layout, node, first).first,
                              store.rule<Single>(layout, next, first).first};
  add_fibres(law, trial, rule, store.memory(layout, node).of<Value>(first), all);
  const Pair<FibreSum<float>> sums = unpaired(all);
  if (trial.levels.left >= 0) {
    add_to_section(slot, node, sums.left);
  }
  if (trial.levels.right >= 0 && next > node) {
    add_to_section(slot, next, sums.right);
  }
}

/// From the material's units to the arch's, with what helps Newton's method.
template <class Real>
SNAPSWEEP_KERNEL void finish_section(const Slot<Real>& slot, int index) {
  const Node<Real> node = slot.nodes()[index];
  SectionResponse<Real> response = slot.responses()[index];
  const Trial<Real> trial = slot.trials()[index];
  if (const auto smooth = is_on(slot.move()[0].smooth); any(smooth)) {
    add_elastic_core(node, trial.damping.step, slot.layout.shape.fibres, smooth, response);
  }
  // A section that flows without hardening would make the tangent singular.
  constexpr double least_stiffness = 1e-7;
  response.k1 += least_stiffness * node.area;
  response.k3 += least_stiffness * node.inertia;
  response.force *= slot.constants()[0].yield_strain;
  response.moment *= slot.constants()[0].yield_strain;
  shift_axis(axis_shift(slot, index, trial.strain), response);
  slot.responses().set(index, response);
}

}  // namespace detail

template <class Real, class Team>
SNAPSWEEP_KERNEL void strain_sections(const Slot<Real>& slot, const Team& team) {
  const Real per_yield = 1.0 / slot.constants()[0].yield_strain;
  const bool needs_steps = any(is_on(slot.move()[0].damp + slot.move()[0].smooth));
  team.each(slot.layout.sections,
            [&](int node) SNAPSWEEP_INLINE { detail::set_up_trial(slot, node, per_yield, needs_steps); });
}

/// Adds one unit of each section's fibres, for one case at a time, since each has yielded in other places.
template <class Value, class Law, class Team>
SNAPSWEEP_KERNEL void sum_unit(const Slot<double>& slot, const FibreStore& store, const Law& law, int first,
                               const Team& team) {
  const int summed = is_mirrored(slot) ? (slot.layout.shape.bars / 2) + 1 : slot.layout.sections;
  if constexpr (sections_in<Value> == 2) {
    team.each((summed + 1) / 2,
              [&](int pair) SNAPSWEEP_INLINE { detail::sum_pair<Value>(slot, store, law, 2 * pair, first); });
  } else {
    team.each(summed, [&](int node) SNAPSWEEP_INLINE { detail::sum_fibres<Value>(slot, store, law, node, first); });
  }
}

template <class Value, class Team>
SNAPSWEEP_KERNEL void integrate_fibres(const Slot<double>& slot, const FibreStore& store, const Team& team) {
  slot.layout.shape.parts.for_each_unit<Value>(store.constants, [&](const auto& law, int first) SNAPSWEEP_INLINE {
    sum_unit<Value>(slot, store, law, first, team);
  });
  mirror_sections(slot, team);
}

template <class Real, class Team>
SNAPSWEEP_KERNEL void finish_sections(const Slot<Real>& slot, const Team& team) {
  team.each(slot.layout.sections, [&](int node) { detail::finish_section(slot, node); });
}

}  // namespace snapsweep::kernels::arch
