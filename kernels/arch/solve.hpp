// Newton's correction and the path's tangent.
#pragma once

#include "kernels/arch/surroundings.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// The only work of a round that is serial by nature. It fills the first rotation and the border of both vectors.
template <class Real>
SNAPSWEEP_KERNEL void solve_border(const Slot<Real>& slot, const Condensed<Real>& all) {
  const Vectors<Real> vectors = slot.vectors();
  BandRow<Real> row_left = slot.band_rows()[0];
  Corner<Real> corner = all.corner;
  add_constraints(slot, all.travel, row_left, corner);
  const Elimination<Real> solved = solve_tail(row_left, corner);
  // Each constraint brings one negative pivot: two for the supports, and a third for the control.
  slot.reading().set(0, offsetof(Reading<Real>, unstable_under_load), solved.leading_negatives - 2.0);
  slot.reading().set(0, offsetof(Reading<Real>, unstable_under_control), solved.negatives - 3.0);
  slot.reading().set(0, offsetof(Reading<Real>, value.movement), all.travel.crown);
  const auto start = [&](Unknowns<Real> vector, const Tail<Real>& tail) {
    slot.set_border(vector, tail.border);
    vector.set(rotation_of(0), tail.first_row);
    vector.set(rotation_of(slot.layout.shape.bars), Real(0.0));
  };
  start(vectors.correction, solved.solution);
  start(vectors.tangent, solved.unit_solution);
}

template <class Real>
SNAPSWEEP_KERNEL void recover_rotation(const Slot<Real>& slot, int bar, int before, int after) {
  const BandRow<Real> row = slot.band_rows()[bar];
  const auto rotation_in = [&](Unknowns<Real> vector, Real rhs) {
    return unknown_of(row, rhs, vector[rotation_of(before)], vector[rotation_of(after)], slot.border_of(vector));
  };
  const Vectors<Real> vectors = slot.vectors();
  const Real rate = rotation_in(vectors.tangent, Real(0.0));
  vectors.correction.set(rotation_of(bar), rotation_in(vectors.correction, row.rhs));
  vectors.tangent.set(rotation_of(bar), rate);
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
    if (const int support_lift = slot.layout.border + 1; index == 0 && !slot.layout.shape.is_surrounded) {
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
  AlongHeading<Real> own{};
  team.each(slot.layout.shape.bars, [&](int bar) {
    const Real weight = slot.bars()[bar].length * vectors.heading[rotation_of(bar)];
    own.correction += weight * vectors.correction[rotation_of(bar)];
    own.tangent += weight * vectors.tangent[rotation_of(bar)];
  });
  const AlongHeading<Real> along = team.total(own);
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
SNAPSWEEP_KERNEL Real solve(const Slot<Real>& slot, const Team& team) {
  const int bars = slot.layout.shape.bars;
  const bool is_surrounded = slot.layout.shape.is_surrounded;
  if (is_surrounded) {
    team.lead([&]() SNAPSWEEP_INLINE { find_pulls(slot); });
  }
  Condensed<Real> own = assemble(slot, team);
  team.few([&](const auto& few) SNAPSWEEP_INLINE {
    is_surrounded ? few.lead([&]() SNAPSWEEP_INLINE { Sweep<Real>(slot).reduce(own.corner); })
                  : reduce_band(slot.band_rows(), bars, own.corner, few);
  });
  const Condensed<Real>& all = team.total(own);
  team.few([&](const auto& few) SNAPSWEEP_INLINE {
    few.lead([&]() SNAPSWEEP_INLINE { detail::solve_border(slot, all); });
    if (is_surrounded) {
      few.each(2, [&](int side) SNAPSWEEP_INLINE {
        Sweep<Real>(slot).recover(side == 0 ? slot.vectors().correction : slot.vectors().tangent, 1 - side);
      });
    } else {
      for_rows_backwards(bars, few,
                         [&](int bar, int before, int after) { detail::recover_rotation(slot, bar, before, after); });
    }
  });
  team.each(is_surrounded ? 0 : slot.layout.sections, [&](int node) { detail::recover_strain(slot, node); });
  if (const auto held = is_on(slot.move()[0].keep_symmetric); team.needs(held)) {
    detail::symmetrise(slot, team, slot.vectors().correction, held);
    detail::symmetrise(slot, team, slot.vectors().tangent, held);
  }
  Real change(0.0);
  if (const auto on_arc = is_on(slot.move()[0].keep_normal); team.needs(on_arc)) {
    change = detail::keep_normal(slot, team, on_arc);
  }
  if (const auto preloads = is_on(slot.preload()[0].grows); team.needs(preloads)) {
    change += detail::keep_unloaded(slot, team, preloads);
  }
  return change;
}

}  // namespace snapsweep::kernels::arch
