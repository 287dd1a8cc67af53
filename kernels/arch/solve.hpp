// Newton's correction and the path's tangent.
#pragma once

#include "kernels/arch/assemble.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// The only work of a round that is serial by nature. It fills the rotations and the border of both vectors.
template <class Real>
SNAPSWEEP_KERNEL void solve_band(const Slot<Real>& slot, const Travel<Real>& travel, const Corner<Real>& corner) {
  const int bars = slot.layout.shape.bars;
  const Vectors<Real> vectors = slot.vectors();
  const Elimination<Real> solved =
      eliminate(slot.band_rows(), slot.far_rows(), bars, corner,
                [&](BandRow<Real>& last_row, Corner<Real>& rest) { add_constraints(slot, travel, last_row, rest); });
  // Each constraint brings one negative pivot: two for the supports, and a third for the control.
  slot.reading().set(
      0, {.unstable_under_load = solved.leading_negatives - 2.0, .unstable_under_control = solved.negatives - 3.0});
  slot.set_border(vectors.correction, solved.solution.border);
  slot.set_border(vectors.tangent, solved.unit_solution.border);
  const auto set_rotation = [&](int bar, Real correction, Real rate) {
    vectors.correction.set(rotation_of(bar), correction);
    vectors.tangent.set(rotation_of(bar), rate);
  };
  Real correction = solved.solution.last_row;
  Real rate = solved.unit_solution.last_row;
  set_rotation(bars, Real(0.0), Real(0.0));
  set_rotation(bars - 1, correction, rate);
  for (int bar = bars - 2; bar >= 0; --bar) {
    const BandRow<Real> row = slot.band_rows()[bar];
    correction = substitute(row, row.rhs, correction, solved.solution.border);
    rate = substitute(row, Real(0.0), rate, solved.unit_solution.border);
    set_rotation(bar, correction, rate);
  }
}

template <class Real>
SNAPSWEEP_KERNEL void recover_strain(const Slot<Real>& slot, int node) {
  const AxialRow<Real> axial = slot.axial_rows()[node];
  const auto strain_in = [&](Unknowns<Real> vector, Real rhs) {
    const Real left = vector[rotation_of(node - 1)];
    return rhs -
           (axial.left * left + axial.right * vector[rotation_of(node)] + dot(axial.border, slot.border_of(vector)));
  };
  const Vectors<Real> vectors = slot.vectors();
  vectors.correction.set(strain_of(node), strain_in(vectors.correction, axial.rhs));
  vectors.tangent.set(strain_of(node), strain_in(vectors.tangent, Real(0.0)));
}

/// Takes out of `vector` what its mirror image does not share. Left in, that part would grow from
/// rounding near a bifurcation, and decide whether it is seen.
template <class Real, class Team>
SNAPSWEEP_KERNEL void symmetrise(const Slot<Real>& slot, const Team& team, Unknowns<Real> vector, Mask<Real> wanted) {
  const int bars = slot.layout.shape.bars;
  const auto average = [&](int first, int second, double sign) {
    const Real mean = 0.5 * (vector[first] + sign * vector[second]);
    vector.set(first, select(wanted, mean, vector[first]));
    vector.set(second, select(wanted, sign * mean, vector[second]));
  };
  team.each((bars + 1) / 2, [&](int index) {
    average(strain_of(index), strain_of(bars - index), 1);
    average(rotation_of(index), rotation_of(bars - 1 - index), -1);
    if (const int support_lift = slot.layout.border + 1; index == 0) {
      vector.set(support_lift, only_if(!wanted, vector[support_lift]));
    }
  });
}

template <class Real>
struct AlongHeading {
  static constexpr int sums = 2;

  Real correction;
  Real tangent;
};

/// Slides the correction along the path until it turns the bars at right angles to the heading.
template <class Real, class Team>
SNAPSWEEP_KERNEL Real keep_normal(const Slot<Real>& slot, const Team& team, Mask<Real> wanted) {
  const Vectors<Real> vectors = slot.vectors();
  const auto along =
      team.template gather<AlongHeading<Real>>(slot.layout.shape.bars, [&](int bar, AlongHeading<Real>& sum) {
        const Real weight = slot.bars()[bar].length * vectors.heading[rotation_of(bar)];
        sum.correction += weight * vectors.correction[rotation_of(bar)];
        sum.tangent += weight * vectors.tangent[rotation_of(bar)];
      });
  return slide_correction(vectors, -along.correction / along.tangent, wanted, team);
}

/// Slides it until it leaves no load.
template <class Real, class Team>
SNAPSWEEP_KERNEL Real keep_unloaded(const Slot<Real>& slot, const Team& team, Mask<Real> wanted) {
  const Vectors<Real> vectors = slot.vectors();
  const int load = slot.layout.border + 2;
  const Real left_over = slot.move()[0].balance * vectors.state[load] + vectors.correction[load];
  team.meet();
  return slide_correction(vectors, -left_over / vectors.tangent[load], wanted, team);
}

}  // namespace detail

/// Returns the change that the correction makes to the controlled displacement.
template <class Real, class Team>
SNAPSWEEP_KERNEL Real solve(const Slot<Real>& slot, const Team& team, const Travel<Real>& travel) {
  const Corner<Real> corner = assemble(slot, team);
  team.lead([&] { detail::solve_band(slot, travel, corner); });
  team.each(slot.layout.sections, [&](int node) { detail::recover_strain(slot, node); });
  if (const auto held = is_on(slot.move()[0].keep_symmetric); any(held)) {
    detail::symmetrise(slot, team, slot.vectors().correction, held);
    detail::symmetrise(slot, team, slot.vectors().tangent, held);
  }
  Real change(0.0);
  if (const auto on_arc = is_on(slot.move()[0].keep_normal); any(on_arc)) {
    change = detail::keep_normal(slot, team, on_arc);
  }
  if (const auto preloads = is_on(slot.preload()[0].grows); any(preloads)) {
    change += detail::keep_unloaded(slot, team, preloads);
  }
  return change;
}

}  // namespace snapsweep::kernels::arch
