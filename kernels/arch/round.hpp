// One round of an arch: from the tracer's move to the reading that sums the new state up for it.
#pragma once

#include "kernels/arch/integrate.hpp"
#include "kernels/arch/solve.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// Over all nodes. The members are those of a Reading.
template <class Real>
struct Measures {
  static constexpr int sums = 12;

  Real stored_energy;
  Real rounding_energy;
  Real step_energy;
  Real correction_energy;
  Real correction_slope;
  Real direction_slope;
  Real crown_correction;
  Real crown_rate;
  Real step_movement;  ///< squared and summed along the axis, like the next
  Real step_departure;
  Real missed_flow;  ///< as a change in length
  Real mesh_drift;

  Real elastic_angle;  ///< between two bars
  Real correction_strain;
  Real strain_rate;
  Real max_strain;
  Real virgin_reach;
  Real reverse_reach;
  Real step_rotation;
  Real correction_rotation;
  Real rotation_rate;
};

/// By its size. With a tangent that is not positive it could cancel that of other sections, and pass for convergence.
template <class Real>
SNAPSWEEP_KERNEL Real energy_of(SectionStrain<Real> strain, const SectionResponse<Real>& section) {
  return abs(strain.axial * (section.k1 * strain.axial + 2.0 * section.k2 * strain.curvature) +
             section.k3 * square(strain.curvature));
}

/// How far a parabola from 0 to `end` with the first slope `start` goes beyond both of its ends.
template <class Real>
SNAPSWEEP_KERNEL Real overshoot(Real start, Real end) {
  const Real slope = abs(start);
  const Real along = select(start < Real(0.0), -end, end);
  return only_if(2.0 * along < slope, 0.25 * square(slope) * rough_inverse(slope - along) - max(along, Real(0.0)));
}

template <class Real>
SNAPSWEEP_KERNEL void measure_section(const Slot<Real>& slot, int index, Measures<Real>& all) {
  const Vectors<Real> vectors = slot.vectors();
  const Node<Real> node = slot.nodes()[index];
  const SectionResponse<Real> section = slot.responses()[index];
  const SectionStrain<Real> now = slot.strain_in(vectors.state, index);
  const SectionStrain<Real> correction = slot.strain_in(vectors.correction, index);
  all.stored_energy += node.length * (square(section.force) * node.inertia + square(section.moment) * node.area) *
                       rough_inverse(node.area * node.inertia);
  const Constants<Real> constants = slot.constants()[0];
  all.rounding_energy += node.length * section.k1 * square(face_strain(now, node) + constants.residual_strain);
  const SectionStrain<Real> step = now - slot.strain_in(vectors.anchor, index);
  all.step_energy += node.length * energy_of(step, section);
  const Real yielded_length = only_if(section.reach > Real(1.0), node.length);
  if (any(is_on(yielded_length))) {
    const SectionStrain<Real> start = slot.strain_in(vectors.heading, index) * abs(slot.move()[0].travel);
    const auto overshoot_at = [&](Real height) {
      return overshoot(start.axial + height * start.curvature, step.axial + height * step.curvature);
    };
    all.missed_flow += yielded_length * (overshoot_at(node.half_depth) + overshoot_at(-node.half_depth));
  }
  all.mesh_drift += constants.spread_share * yielded_length * node.length * abs(now.curvature);
  const Real elastic_length = only_if(is_on(node.half_depth), node.length) - yielded_length;
  all.elastic_angle = max(all.elastic_angle, elastic_length * abs(now.curvature));
  if (index > 0 && index < slot.layout.shape.bars) {
    const auto angle_at = [&](int other) {  // which is no sign of roughness at a hinge or a spring
      const Real angle = vectors.state[rotation_of(other)] - vectors.state[rotation_of(other - 1)];
      return only_if(is_on(slot.nodes()[other].half_depth) && is_on(slot.nodes()[other].bending), angle);
    };
    all.mesh_drift += constants.roughness_share * node.length *
                      square(angle_at(index - 1) + angle_at(index + 1) - 2.0 * angle_at(index));
  }
  all.correction_energy += node.length * energy_of(correction, section);
  all.correction_strain = max(all.correction_strain, face_strain(correction, node));
  const SectionStrain<Real> rate = slot.strain_in(vectors.tangent, index);
  // A crack that opens brings no fibre nearer to crushing.
  all.strain_rate = max(all.strain_rate, slot.layout.shape.cracks
                                             ? abs(rate.curvature) * node.half_depth - centred(slot, node, rate).axial
                                             : face_strain(rate, node));
  all.max_strain = max(all.max_strain, face_strain(now, node));
  all.virgin_reach = max(all.virgin_reach, section.reach);
}

template <class Real>
SNAPSWEEP_KERNEL void measure_bar(const Slot<Real>& slot, int index, Measures<Real>& all) {
  const Vectors<Real> vectors = slot.vectors();
  const Bar<Real> bar = slot.bars()[index];
  const Pose<Real> pose = slot.poses()[index];
  const int near = strain_of(index);
  const int far = strain_of(index + 1);
  const int rotation = rotation_of(index);
  const auto rise_by = [&](Unknowns<Real> change) {
    const Real stretch = bar.near_length * change[near] + (bar.length - bar.near_length) * change[far];
    Real rise = pose.length * pose.cosine * change[rotation] + pose.sine * stretch;
    if (slot.layout.shape.shears) {
      const Real shear = dot(pose.across(), slot.border_of(change)) - pose.tension * change[rotation];
      rise += slot.slip_per_shear(index) * (pose.cosine * shear - pose.sine * pose.shear * change[rotation]);
    }
    return rise;
  };
  const auto slope_along = [&](Unknowns<Real> change) {
    return slot.residual()[near] * change[near] + slot.residual()[rotation] * change[rotation];
  };
  all.crown_correction -= bar.crown_share * rise_by(vectors.correction);
  all.crown_rate -= bar.crown_share * rise_by(vectors.tangent);
  all.correction_slope += slope_along(vectors.correction);
  all.direction_slope += slope_along(vectors.direction);
  all.step_rotation = max(all.step_rotation, abs(vectors.state[rotation] - vectors.anchor[rotation]));
  const Real turned = vectors.state[rotation] + vectors.correction[rotation] - vectors.anchor[rotation];
  all.step_departure += bar.length * square(turned - slot.move()[0].travel * vectors.tangent[rotation]);
  all.step_movement += bar.length * square(turned);
  all.correction_rotation = max(all.correction_rotation, abs(vectors.correction[rotation]));
  all.rotation_rate = max(all.rotation_rate, abs(vectors.tangent[rotation]));
}

/// An arch's own observables are its thrust and its crown's deflection.
template <class Real>
SNAPSWEEP_KERNEL void write_reading(const Slot<Real>& slot, const Measures<Real>& all, Real control_correction) {
  const Constants<Real> constants = slot.constants()[0];
  const Border<Real> forces = slot.border_of(slot.vectors().state);
  const Border<Real> correction = slot.border_of(slot.vectors().correction);
  const Border<Real> rate = slot.border_of(slot.vectors().tangent);
  const Real per_length = rough_inverse(constants.length);
  const auto plots_crown = is_on(constants.plots_crown);
  const Real movement = slot.reading()[0].value.movement + all.crown_correction;
  slot.reading().set(
      0,
      {.value = {forces[2] + correction[2], select(plots_crown, movement, slot.move()[0].target + control_correction),
                 -(forces[0] + correction[0]), movement},
       .rate = {rate[2], select(plots_crown, all.crown_rate, Real(1.0)), -rate[0], all.crown_rate},
       .unstable_under_load = slot.reading()[0].unstable_under_load,
       .unstable_under_control = slot.reading()[0].unstable_under_control,
       .force_level =
           abs(forces[0]) + abs(forces[2]) + slot.preload()[0].share * (abs(forces[1]) + constants.constant_load),
       .stored_energy = all.stored_energy,
       // Single precision leaves an error in the strains, and in the stresses.
       .rounding_energy = square(4e-7) * all.rounding_energy + square(2e-6) * all.stored_energy,
       .step_energy = all.step_energy,
       .step_rotation = all.step_rotation,
       .step_movement = sqrt(all.step_movement * per_length),
       .step_departure = sqrt(all.step_departure * per_length),
       .missed_flow = all.missed_flow * constants.sag_per_length,
       .mesh_drift = all.mesh_drift,
       .mesh_error = square(all.elastic_angle) * (1.0 / 24),  // by which a chord is shorter than its arc
       .correction_energy = all.correction_energy,
       .correction_rotation = all.correction_rotation,
       .correction_strain = all.correction_strain * rough_inverse(all.max_strain + constants.yield_strain),
       // The search along a correction does not suit a damped tangent.
       .correction_curvature = only_if(!is_on(constants.flows_freely),
                                       dot(slot.border_of(slot.residual()), correction) - all.correction_slope),
       .correction_slope = all.correction_slope,
       .direction_slope = all.direction_slope,
       .control_correction = control_correction,
       .rotation_rate = all.rotation_rate,
       .reach_rate = all.strain_rate * constants.per_yield_strain * constants.reach_share,
       .virgin_reach = all.virgin_reach,
       .reverse_reach = all.reverse_reach,
       .max_strain = all.max_strain});
}

}  // namespace detail

/// A round is this, then for each case the sums of its sections and `mirror_sections`, and then `finish_round`.
template <class Real, class Team>
SNAPSWEEP_KERNEL void begin_round(const Slot<Real>& slot, const Team& team) {
  apply_move(slot.move()[0], slot.vectors(), team);
  strain_sections(slot, team);
}

template <class Real, class Team>
SNAPSWEEP_KERNEL void finish_round(const Slot<Real>& slot, const Team& team) {
  const Real reverse_reach = finish_sections(slot, team);
  const Real control_correction = solve(slot, team);
  detail::Measures<Real> own{.reverse_reach = reverse_reach};
  team.each(slot.layout.sections, [&](int index) SNAPSWEEP_INLINE {
    detail::measure_section(slot, index, own);
    detail::measure_bar(slot, index, own);
  });
  const detail::Measures<Real>& all = team.total(own);
  team.lead([&]() SNAPSWEEP_INLINE { detail::write_reading(slot, all, control_correction); });
}

}  // namespace snapsweep::kernels::arch
