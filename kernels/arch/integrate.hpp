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
  const Real inverse = only_if(wanted && abs(step.axial) < abs(face_step), rough_inverse(face_step));
  const Real height = -step.axial * inverse * node.half_depth;
  const Real missing = max(node.area * min(abs(inverse), Real(rough_inverse<double>(fibres))) - response.k1, Real(0.0));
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

/// With the strain at the middle of the depth in place of that on the axis.
template <class Real>
SNAPSWEEP_KERNEL SectionStrain<Real> centred(const Slot<Real>& slot, const Node<Real>& node,
                                             SectionStrain<Real> strain) {
  return {strain.axial + strain.curvature * node.half_depth * slot.constants()[0].face_shift, strain.curvature};
}

/// How far the worse face is towards yielding, were the section elastic. The strain is a centred one.
template <class Real>
SNAPSWEEP_KERNEL Real elastic_reach(const Slot<Real>& slot, const Node<Real>& node, SectionStrain<Real> strain) {
  const Real axial = select(is_on(slot.constants()[0].yields_in_tension), abs(strain.axial), -strain.axial);
  const auto has_fibres = node.half_depth > Real(slot.layout.shape.parts.is_elastic() ? unbounded : 0.0);
  return only_if(has_fibres, (axial + abs(strain.curvature) * node.half_depth) * slot.constants()[0].reach_share);
}

/// A section in which nothing flows is linear, so its last sum holds for as long as that cannot have changed.
template <class Real>
SNAPSWEEP_KERNEL void set_up_trial(const Slot<Real>& slot, int index, Real per_yield, bool needs_steps) {
  const Node<Real> node = slot.nodes()[index];
  const Trial<Real> last = slot.trials()[index];
  const FibreSum<Real> sum = slot.sums()[index];
  const auto has_yielded = last.levels >= Real(0.0) && sum.depth > Real(0.0);
  const auto accepted = has_yielded && is_on(slot.move()[0].commit);
  const Real levels = select(accepted, min(sum.depth + 0.5, Real(slot.layout.shape.memory)), last.levels);
  const SectionStrain<Real> strain = slot.section_strain(slot.vectors().state, index) * per_yield;
  const SectionStrain<Real> middle = centred(slot, node, strain);
  auto is_summed = levels > Real(0.0) || elastic_reach(slot, node, middle) > Real(1.0) ||
                   slot.constants()[0].is_always_summed * node.half_depth > Real(0.0);
  auto holds =
      last.levels > Real(0.0) && face_strain(centred(slot, node, strain - last.strain), node) < 1.0 - sum.nearness;
  if (slot.layout.shape.cracks) {
    is_summed =
        is_summed || (is_on(node.half_depth) && middle.axial + abs(middle.curvature) * node.half_depth > Real(0.0));
    holds = is_on(Real(0.0));
  }
  Trial<Real> trial{{.strain = {select(holds, last.strain.axial, strain.axial),
                                select(holds, last.strain.curvature, strain.curvature)},
                     .levels = select(is_summed, max(levels, Real(0.0)), Real(-1.0)),
                     .is_damped = select(holds, last.is_damped, only_if(has_yielded, slot.move()[0].damp)),
                     .is_due = only_if(is_summed && !holds, Real(1.0)),
                     .accepted = only_if(accepted, Real(1.0)),
                     .last_strain = last.strain,
                     .damping = {.was_on = last.is_damped}}};
  if (any(is_on(trial.is_damped))) {
    const SectionStrain<Real> correction = slot.strain_in(slot.vectors().correction, index) * per_yield;
    trial.damping.correction = {correction.axial + axis_shift(slot, index, strain) * correction.curvature,
                                correction.curvature};
  }
  if (needs_steps) {
    trial.damping.step = strain - slot.section_strain(slot.vectors().anchor, index) * per_yield;
  }
  slot.trials().set(index, trial);
}

/// Keeps the sum over the unit of fibres from `first` on.
SNAPSWEEP_KERNEL void keep_sum(const Slot<double>& slot, int node, int first, FibreSum<float> sum) {
  if (first > 0) {
    sum.add(slot.sums().singles(node));
  }
  slot.sums().set_singles(node, sum);
}

template <class Value, class Law>
SNAPSWEEP_KERNEL void sum_unit_of(const Slot<double>& slot, const FibreStore& store, const Law& law, int node,
                                  int first) {
  const Layout& layout = slot.layout;
  const Trial<float> trial = slot.trials().singles(node);
  const SectionMemory section = store.memory(layout, node);
  FibreRule<Value> rule = store.rule<Value>(layout, node, first);
  FibreMemory<Value> memory = section.of<Value>(first);
  if constexpr (constexpr int width = Lanes<Value>::count; width == SectionRule::unit) {
    keep_sum(slot, node, first, sum_fibres(law, trial, rule, memory));
  } else {
    FibreSum<float> all{};
    SNAPSWEEP_ROLLED
    for (int left = std::min(layout.shape.fibres - first, int{SectionRule::unit}); left > 0; left -= width) {
      all.add(sum_fibres(law, trial, rule, memory));
      rule.first += width;
      memory.first += section.rows * memory.step;
    }
    keep_sum(slot, node, first, all);
  }
}

/// Likewise for a section and the next. One that is not due goes along with its neighbour, so that its fibres have a
/// memory whenever the neighbour's use theirs.
template <class Value, class Law>
SNAPSWEEP_KERNEL void sum_pair(const Slot<double>& slot, const FibreStore& store, const Law& law, int node, int first) {
  const Layout& layout = slot.layout;
  const int next = std::min(node + 1, layout.sections - 1);
  const Trial<Pair<float>> trial = paired(slot.trials().singles(node), slot.trials().singles(next));
  if (!(most(trial.is_due) > 0)) {
    return;
  }
  const FibreRule<Value> rule{store.rule<Single>(layout, node, first).first,
                              store.rule<Single>(layout, next, first).first};
  const Pair<FibreSum<float>> sums =
      unpaired(sum_fibres(law, trial, rule, store.memory(layout, node).of<Value>(first)));
  if (trial.is_due.left > 0) {
    keep_sum(slot, node, first, sums.left);
  }
  if (trial.is_due.right > 0 && next > node) {
    keep_sum(slot, next, first, sums.right);
  }
}

/// From the material's units to the arch's, with what helps Newton's method. Returns the largest reach of a fibre that
/// has reversed.
template <class Real>
SNAPSWEEP_KERNEL Real finish_section(const Slot<Real>& slot, int index, Real per_yield) {
  const Node<Real> node = slot.nodes()[index];
  const Trial<Real> trial = slot.trials()[index];
  const SectionResponse<Real> sum = slot.sums()[index].response;
  const SectionStrain<Real> strain = slot.section_strain(slot.vectors().state, index) * per_yield;
  const auto is_summed = trial.levels >= Real(0.0);
  const SectionStrain<Real> rest{strain.axial - only_if(is_summed, trial.strain.axial),
                                 strain.curvature - only_if(is_summed, trial.strain.curvature)};
  SectionResponse<Real> response{
      .k1 = select(is_summed, sum.k1, node.area),
      .k2 = only_if(is_summed, sum.k2),
      .k3 = select(is_summed, sum.k3, node.inertia),
      .reach = select(trial.levels == Real(0.0), sum.reach, elastic_reach(slot, node, centred(slot, node, strain)))};
  response.force = (only_if(is_summed, sum.force) + response.k1 * rest.axial) + response.k2 * rest.curvature;
  response.moment = (only_if(is_summed, sum.moment) + response.k2 * rest.axial) + response.k3 * rest.curvature;
  const auto has_reversed = trial.levels > Real(0.0) && sum.reach > Real(0.0);
  const Real reverse_reach = only_if(has_reversed, sum.reach + 0.5 * face_strain(rest, node));
  if (const auto smooth = is_summed && is_on(slot.move()[0].smooth); any(smooth) && !slot.layout.shape.cracks) {
    add_elastic_core(node, trial.damping.step, slot.layout.shape.fibres, smooth, response);
  }
  // A section that flows without hardening would make the tangent singular.
  constexpr double least_stiffness = 1e-7;
  response.k1 += least_stiffness * node.area;
  response.k3 += least_stiffness * node.inertia;
  response.force *= slot.constants()[0].yield_strain;
  response.moment *= slot.constants()[0].yield_strain;
  shift_axis(axis_shift(slot, index, strain), response);
  slot.responses().set(index, response);
  return reverse_reach;
}

}  // namespace detail

template <class Real, class Team>
SNAPSWEEP_KERNEL void strain_sections(const Slot<Real>& slot, const Team& team) {
  const Real per_yield = slot.constants()[0].per_yield_strain;
  const bool needs_steps = any(is_on(slot.move()[0].damp + slot.move()[0].smooth));
  team.each(slot.layout.sections,
            [&](int node) SNAPSWEEP_INLINE { detail::set_up_trial(slot, node, per_yield, needs_steps); });
}

/// While an arch is mirrored, its right half is not.
SNAPSWEEP_KERNEL int summed_sections(const Slot<double>& slot) {
  return is_mirrored(slot) ? (slot.layout.shape.bars / 2) + 1 : slot.layout.sections;
}

SNAPSWEEP_KERNEL bool is_due(const Slot<double>& slot, int node) { return slot.trials().singles(node).is_due > 0; }

/// Sums one unit of each section's fibres, for one case at a time, since each has yielded in other places.
template <class Value, class Law>
SNAPSWEEP_KERNEL void sum_unit(const Slot<double>& slot, const FibreStore& store, const Law& law, int first) {
  for (int node = 0, end = summed_sections(slot); node < end; node += sections_in<Value>) {
    if constexpr (sections_in<Value> == 2) {
      detail::sum_pair<Value>(slot, store, law, node, first);
    } else if (is_due(slot, node)) {
      detail::sum_unit_of<Value>(slot, store, law, node, first);
    }
  }
}

/// The other way to do that: all units of one section that is due.
template <class Value>
SNAPSWEEP_KERNEL void sum_section(const Slot<double>& slot, const FibreStore& store, int node) {
  slot.layout.shape.parts.for_each_unit<Value>(store.constants, [&](const auto& law, int first) SNAPSWEEP_INLINE {
    detail::sum_unit_of<Value>(slot, store, law, node, first);
  });
}

/// Also turns the bars, whose long chains of operations overlap with this work. Returns what this member of the team
/// has seen of the reverse reach.
template <class Real, class Team>
SNAPSWEEP_KERNEL Real finish_sections(const Slot<Real>& slot, const Team& team) {
  const Real per_yield = slot.constants()[0].per_yield_strain;
  Real reverse_reach(0.0);
  team.each(slot.layout.sections, [&](int node) SNAPSWEEP_INLINE {
    slot.turns().set(node, rotation_by(slot.vectors().state[rotation_of(node)]));
    reverse_reach = max(reverse_reach, detail::finish_section(slot, node, per_yield));
  });
  return reverse_reach;
}

}  // namespace snapsweep::kernels::arch
