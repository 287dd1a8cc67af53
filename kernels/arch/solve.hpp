// The second stage of a round: Newton's correction, the path's tangent, and the reading that
// sums them up for the tracer.
#pragma once

#include "kernels/arch/assemble.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// Fills `vector` from the tail of a solution. `loaded` says whether the rows' right-hand sides count.
template <bool loaded, class Real>
SNAPSWEEP_KERNEL void back_substitute(const Slot<Real>& slot, const Tail<Real>& tail, Table<Real> vector) {
  slot.set_border(vector, tail.border);
  Real right(0.0);
  Real left = tail.last_row;
  for (int node = slot.layout.shape.bars; node >= 0; --node) {
    const AxialRow<Real> axial = slot.axial_rows()[node];
    const Real strain = -(axial.left * left + axial.right * right + dot(axial.border, tail.border));
    vector.set(strain_of(node), loaded ? strain + axial.rhs : strain);
    vector.set(rotation_of(node), right);
    right = left;
    left = Real(0.0);
    if (node >= 2) {
      const BandRow<Real> row = slot.band_rows()[node - 2];
      left = loaded ? substitute(row, right, tail.border) + row.rhs : substitute(row, right, tail.border);
    }
  }
}

/// Takes out of `vector` what its mirror image does not share. Left in, that part would grow from
/// rounding near a bifurcation, and decide whether it is seen.
template <class Real>
SNAPSWEEP_KERNEL void symmetrise(const Slot<Real>& slot, Table<Real> vector, Mask<Real> wanted) {
  const int bars = slot.layout.shape.bars;
  const auto average = [&](int first, int second, double sign) {
    const Real mean = 0.5 * (vector[first] + sign * vector[second]);
    vector.set(first, select(wanted, mean, vector[first]));
    vector.set(second, select(wanted, sign * mean, vector[second]));
  };
  for (int index = 0; 2 * index < bars; ++index) {
    average(strain_of(index), strain_of(bars - index), 1);
    average(rotation_of(index), rotation_of(bars - 1 - index), -1);
  }
  const int support_lift = slot.layout.border + 1;
  vector.set(support_lift, select(wanted, Real(0.0), vector[support_lift]));
}

/// Slides the correction along the path until it turns the bars at right angles to the heading.
/// Returns the change in the controlled deflection.
template <class Real>
SNAPSWEEP_KERNEL Real keep_normal(const Slot<Real>& slot, Mask<Real> wanted) {
  const PathVectors<Real> vectors = slot.vectors();
  Real along_correction(0.0);
  Real along_tangent(0.0);
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    const Real weight = slot.bars()[bar].length * vectors.heading[rotation_of(bar)];
    along_correction += weight * vectors.correction[rotation_of(bar)];
    along_tangent += weight * vectors.tangent[rotation_of(bar)];
  }
  return slide_correction(vectors, -along_correction / along_tangent, wanted);
}

/// Slides it until it leaves no load.
template <class Real>
SNAPSWEEP_KERNEL Real keep_unloaded(const Slot<Real>& slot, Mask<Real> wanted) {
  const PathVectors<Real> vectors = slot.vectors();
  const int load = slot.layout.border + 2;
  const Real left_over = slot.move()[0].balance * vectors.state[load] + vectors.correction[load];
  return slide_correction(vectors, -left_over / vectors.tangent[load], wanted);
}

template <class Real>
SNAPSWEEP_KERNEL Real energy_of(SectionStrain<Real> strain, const SectionResponse<Real>& section) {
  return strain.axial * (section.k1 * strain.axial + 2.0 * section.k2 * strain.curvature) +
         section.k3 * square(strain.curvature);
}

template <class Real>
SNAPSWEEP_KERNEL Real face_strain(SectionStrain<Real> strain, const Node<Real>& node) {
  return abs(strain.axial) + abs(strain.curvature) * node.half_depth;
}

template <class Real>
SNAPSWEEP_KERNEL void measure_sections(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  for (int index = 0; index < slot.layout.sections; ++index) {
    const Node<Real> node = slot.nodes()[index];
    const SectionResponse<Real> section = slot.responses()[index];
    const SectionStrain<Real> now = slot.strain_in(vectors.state, index);
    const SectionStrain<Real> before = slot.strain_in(vectors.anchor, index);
    const SectionStrain<Real> correction = slot.strain_in(vectors.correction, index);
    const SectionStrain<Real> step = now - before;
    reading.stored_energy += node.length * (square(section.force) * node.inertia + square(section.moment) * node.area) /
                             (node.area * node.inertia);
    // Single precision leaves an error in the strains
    reading.rounding_energy += node.length * section.k1 * square(1.2e-7 * face_strain(now, node));
    reading.step_energy += node.length * energy_of(step, section);
    reading.correction_energy += node.length * energy_of(correction, section);
    reading.correction_strain = max(reading.correction_strain, face_strain(correction, node));
    reading.reach_rate = max(reading.reach_rate, face_strain(slot.strain_in(vectors.tangent, index), node));
    reading.max_strain = max(reading.max_strain, face_strain(now, node));
    reading.virgin_reach = max(reading.virgin_reach, section.reach);
    reading.reverse_reach = max(reading.reverse_reach, section.reverse_reach);
  }
  reading.rounding_energy += square(2e-6) * reading.stored_energy;  // and in the stresses
  const Real yield_strain = slot.constants()[0].yield_strain;
  reading.reach_rate /= yield_strain;
  reading.correction_strain /= reading.max_strain + yield_strain;
}

template <class Real>
SNAPSWEEP_KERNEL Real crown_change(const CrownGradient<Real>& gradient, Table<Real> change, int bar) {
  return gradient.rotation * change[rotation_of(bar)] + gradient.near_strain * change[strain_of(bar)] +
         gradient.far_strain * change[strain_of(bar + 1)];
}

template <class Real>
SNAPSWEEP_KERNEL void measure_bars(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    const int rotation = rotation_of(bar);
    const CrownGradient<Real> gradient = slot.crown_gradients()[bar];
    reading.value.movement += crown_change(gradient, vectors.correction, bar);
    reading.rate.movement += crown_change(gradient, vectors.tangent, bar);
    reading.step_rotation = max(reading.step_rotation, abs(vectors.state[rotation] - vectors.anchor[rotation]));
    reading.correction_rotation = max(reading.correction_rotation, abs(vectors.correction[rotation]));
    reading.rotation_rate = max(reading.rotation_rate, abs(vectors.tangent[rotation]));
  }
}

template <class Real>
SNAPSWEEP_KERNEL void measure_slopes(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  for (int index = 0; index < slot.layout.border; ++index) {
    reading.correction_slope += slot.residual()[index] * vectors.correction[index];
    reading.direction_slope += slot.residual()[index] * vectors.direction[index];
  }
  reading.correction_curvature =
      dot(slot.border_of(slot.residual()), slot.border_of(vectors.correction)) - reading.correction_slope;
}

}  // namespace detail

template <class Real>
SNAPSWEEP_KERNEL void solve(const Slot<Real>& slot) {
  const PathVectors<Real> vectors = slot.vectors();
  const Assembly<Real> system = assemble(slot);
  const Elimination<Real> solved = eliminate(slot.band_rows(), slot.layout.shape.bars, system.corner);
  detail::back_substitute<true>(slot, solved.solution, vectors.correction);
  detail::back_substitute<false>(slot, solved.unit_solution, vectors.tangent);
  if (const auto held = is_on(slot.move()[0].keep_symmetric); any(held)) {
    detail::symmetrise(slot, vectors.correction, held);
    detail::symmetrise(slot, vectors.tangent, held);
  }
  Reading<Real> reading{};
  if (const auto on_arc = is_on(slot.move()[0].keep_normal); any(on_arc)) {
    reading.control_correction = detail::keep_normal(slot, on_arc);
  }
  const Preload<Real> preload = slot.preload()[0];
  if (any(is_on(preload.grows))) {
    reading.control_correction += detail::keep_unloaded(slot, is_on(preload.grows));
  }

  const Border<Real> forces = slot.border_of(vectors.state);
  const Border<Real> correction = slot.border_of(vectors.correction);
  const Border<Real> rate = slot.border_of(vectors.tangent);
  // An arch's own observables are its thrust and its crown's deflection.
  const Real controlled = slot.move()[0].target + reading.control_correction;
  reading.value = {forces[2] + correction[2], controlled, -(forces[0] + correction[0]), system.crown};
  reading.rate = {rate[2], Real(1.0), -rate[0], Real(0.0)};
  // Each constraint brings one negative pivot: two for the supports, and a third for the control.
  reading.unstable_under_load = solved.leading_negatives - 2.0;
  reading.unstable_under_control = solved.negatives - 3.0;
  reading.force_level =
      abs(forces[0]) + abs(forces[2]) + preload.share * (abs(forces[1]) + slot.constants()[0].constant_load);
  detail::measure_sections(slot, reading);
  detail::measure_bars(slot, reading);
  detail::measure_slopes(slot, reading);
  const auto plots_crown = is_on(slot.constants()[0].plots_crown);
  reading.value.deflection = select(plots_crown, reading.value.movement, reading.value.deflection);
  reading.rate.deflection = select(plots_crown, reading.rate.movement, reading.rate.deflection);
  slot.reading().set(0, reading);
}

}  // namespace snapsweep::kernels::arch
