// The equilibrium equations and their Jacobian, with each node's strain condensed out. They are
// the stationary conditions of one potential, so the Jacobian is symmetric. See docs/mechanics.md.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/core/elementary.hpp"

namespace snapsweep::kernels::arch {

/// How far the bars' movements carry the right end, as each of Rx, Ry and the load sees it, and the crown.
template <class Real>
struct Travel {
  Border<Real> end;
  Real crown;
};

template <class Real>
struct Condensed {
  static constexpr int sums = fields_in<Travel<double>> + fields_in<Corner<double>>;

  Travel<Real> travel;
  Corner<Real> corner;
};

namespace detail {

template <class Real>
SNAPSWEEP_KERNEL void pose_bar(const Slot<Real>& slot, int index, Travel<Real>& travel) {
  const Bar<Real> bar = slot.bars()[index];
  const Real stretch = slot.bar_stretch(index);
  auto [cosine, sine, dx, dy] = bar.swing(slot.turns()[index], stretch);

  const Border<Real> forces = slot.border_of(slot.vectors().state);
  Real side = forces[0];
  Real up = forces[1] - bar.load_share * forces[2];
  Real load_along = -bar.load_share * sine;
  Real load_across = -bar.load_share * cosine;
  if (slot.layout.shape.burdened) {
    const Burden<Real> burden = slot.burdens()[index];
    side += burden.side_share * forces[2] + slot.preload()[0].share * burden.constant_side;
    up -= slot.preload()[0].share * burden.constant_down;
    load_along += burden.side_share * cosine;
    load_across -= burden.side_share * sine;
    if (slot.layout.shape.shears) {
      const Real slip = slot.slip_per_shear(index) * (up * cosine - side * sine);
      dx -= slip * sine;
      dy += slip * cosine;
    }
    if (slot.layout.shape.is_surrounded) {
      const Pull<Real> pull = slot.pulls()[index];
      side += pull.side;
      up += pull.up;
      load_along += pull.load_side * cosine + pull.load_up * sine;
      load_across += pull.load_up * cosine - pull.load_side * sine;
      travel.end[2] += 0.5 * (pull.load_side * dx + pull.load_up * dy);  // since it has grown with the movement
    }
    travel.end[2] += burden.side_share * dx;
  }
  travel.end = {travel.end[0] + dx, travel.end[1] + dy, travel.end[2] - bar.load_share * dy};
  travel.crown -= bar.crown_share * dy;
  slot.poses().set(index, {bar.length + stretch, cosine, sine, side * cosine + up * sine, up * cosine - side * sine,
                           load_along, load_across});
}

/// The slip stores the energy of the shear force, which changes as the bar turns.
template <class Real>
SNAPSWEEP_KERNEL void add_shear(const Slot<Real>& slot, int bar, Corner<Real>& corner) {
  const Pose<Real> pose = slot.poses()[bar];
  const Real compliance = slot.slip_per_shear(bar);
  const Real moment = compliance * pose.shear * pose.tension;
  BandRow<Real> row = slot.band_rows()[bar];
  row.diagonal += compliance * (square(pose.shear) - square(pose.tension));
  add_scaled(row.border, compliance * pose.tension, pose.across());
  add_scaled(row.border, compliance * pose.shear, pose.along());
  row.rhs -= slot.move()[0].balance * moment;
  slot.band_rows().set(bar, row);
  slot.residual().set(rotation_of(bar), slot.residual()[rotation_of(bar)] + moment);
  corner.eliminate(pose.across(), times(compliance, pose.across()), Real(0.0));
}

/// A shape with no symmetry and no smoothness, so that no buckling mode is orthogonal to it.
SNAPSWEEP_KERNEL double seed_shape(int bar, int bars) {
  const double place = (bar + 0.5) / bars;
  return place * (1 - (3 * place)) + (0.1 * (bar % 3));
}

/// What a node and the bar after it resist with, apart from the forces that the bar carries.
template <class Real>
struct Resistance {
  SectionResponse<Real> section;
  Real bar_stiffness;
  Real bar_moment;
  Real probe;  ///< a force on the bar that is no part of its equilibrium
};

/// Adds the viscous fluid, and the forces that seek a mode.
template <class Real>
SNAPSWEEP_KERNEL void add_aids(const Slot<Real>& slot, int index, Resistance<Real>& own) {
  const int bars = slot.layout.shape.bars;
  const Move<Real> move = slot.move()[0];
  const Vectors<Real> vectors = slot.vectors();
  const Real length = slot.bars()[index].length;
  own.section.force += move.viscosity * (vectors.state[strain_of(index)] - vectors.anchor[strain_of(index)]);
  own.section.k1 += move.viscosity;
  // A bar of no length can be unstable too, between two sections that flow in tension.
  own.bar_stiffness = move.viscosity * select(is_on(length), length, Real(1.0 / bars));
  own.bar_moment = own.bar_stiffness * (vectors.state[rotation_of(index)] - vectors.anchor[rotation_of(index)]);
  own.probe =
      length * (move.seed * seed_shape(index, bars) + only_if(is_on(move.echo), vectors.direction[rotation_of(index)]));
}

template <class Real>
SNAPSWEEP_KERNEL Real bending_spring(const Node<Real>& node, const SectionResponse<Real>& section) {
  return node.bending * (section.k3 - 2.0 * node.bowing * section.force);
}

/// Writes a node's own equation, and its share in the row of the bar after it.
template <class Real>
SNAPSWEEP_KERNEL void condense(const Slot<Real>& slot, int index, bool has_aids, Corner<Real>& corner) {
  const Node<Real> node = slot.nodes()[index];
  const Real balance = slot.move()[0].balance;
  Resistance<Real> own{slot.responses()[index], Real(0.0), Real(0.0), Real(0.0)};
  const Real spring = bending_spring(node, own.section);
  if (has_aids) {
    add_aids(slot, index, own);
  }
  const int before = index - 1;
  const Pose<Real> left = slot.poses()[before];
  const Pose<Real> right = slot.poses()[index];
  const Real left_part = slot.bars()[before].length - slot.bars()[before].near_length;
  const Real right_part = slot.bars()[index].near_length;

  const Real lever = node.length * node.bending;
  const Real to_left = -lever * own.section.k2 - left_part * left.shear;
  const Real to_right = lever * own.section.k2 - right_part * right.shear;
  Border<Real> to_border = times(-left_part, left.along());
  add_scaled(to_border, -right_part, right.along());
  const Real axial_residual = node.length * own.section.force - (left_part * left.tension + right_part * right.tension);
  const Real rhs = -balance * axial_residual;
  const Real inverse = 1.0 / (node.length * own.section.k1);
  const AxialRow<Real> axial{to_left * inverse, to_right * inverse, times(inverse, to_border), rhs * inverse};
  slot.residual().set(strain_of(index), axial_residual);
  slot.axial_rows().set(index, axial);
  corner.eliminate(to_border, axial.border, rhs);

  Real residual(0.0);
  if (index < slot.layout.shape.bars) {
    const Node<Real> next = slot.nodes()[index + 1];
    residual = lever * own.section.moment - next.length * next.bending * slot.responses()[index + 1].moment -
               right.length * right.shear + own.bar_moment;
  }
  Border<Real> border = times(-right.length, right.across());
  add_scaled(border, -to_right, axial.border);
  slot.residual().set(rotation_of(index), residual);
  slot.band_rows().set(index, {right.length * right.tension + own.bar_stiffness + spring - to_right * axial.right,
                               Real(0.0), border, own.probe - balance * residual - to_right * axial.rhs, Real(0.0)});
}

/// Adds the share of the node at its far end to a bar's row.
template <class Real>
SNAPSWEEP_KERNEL void add_far_node(const Slot<Real>& slot, int bar) {
  const Node<Real> node = slot.nodes()[bar + 1];
  const SectionResponse<Real> section = slot.responses()[bar + 1];
  const AxialRow<Real> axial = slot.axial_rows()[bar + 1];
  const Real spring = bending_spring(node, section);
  const Real coupling = axial.left * node.length * (section.k1 + slot.move()[0].viscosity);
  BandRow<Real> row = slot.band_rows()[bar];
  row.diagonal += spring - coupling * axial.left;
  row.upper = bar + 1 < slot.layout.shape.bars ? -spring - coupling * axial.right : Real(0.0);
  add_scaled(row.border, -coupling, axial.border);
  row.rhs -= coupling * axial.rhs;
  slot.band_rows().set(bar, row);
}

}  // namespace detail

/// Fills the slot's rows and residual, all but the border's. Returns this member's share of the rest.
template <class Real, class Team>
SNAPSWEEP_KERNEL Condensed<Real> assemble(const Slot<Real>& slot, const Team& team) {
  const Move<Real> move = slot.move()[0];
  const bool has_aids = any(is_on(move.viscosity + move.seed + move.echo));
  Condensed<Real> own{};
  team.each(slot.layout.sections, [&](int bar) { detail::pose_bar(slot, bar, own.travel); });
  team.each(slot.layout.sections,
            [&](int node) SNAPSWEEP_INLINE { detail::condense(slot, node, has_aids, own.corner); });
  team.each(slot.layout.shape.bars, [&](int bar) { detail::add_far_node(slot, bar); });
  if (slot.layout.shape.shears) {
    team.each(slot.layout.shape.bars, [&](int bar) { detail::add_shear(slot, bar, own.corner); });
  }
  return own;
}

/// Adds the supports and the control to the border's equations. A direction that is not held keeps its force at zero
/// through a pivot of -1, which leaves the count of negative pivots as it is.
template <class Real>
SNAPSWEEP_KERNEL void add_constraints(const Slot<Real>& slot, const Travel<Real>& travel, BandRow<Real>& row_left,
                                      Corner<Real>& corner) {
  const Constants<Real> ends = slot.constants()[0];
  const Real preload = slot.preload()[0].share;
  const Border<Real> held{ends.holds_x, ends.holds_y, Real(1.0)};
  const Border<Real> gap{
      travel.end[0] + ends.compliance * slot.border_of(slot.vectors().state)[0] - preload * ends.spread,
      travel.end[1] + preload * ends.settlement, travel.end[2] - slot.move()[0].target};
  corner.at(0, 0) -= ends.compliance;
  SNAPSWEEP_UNROLL
  for (int row = 0; row < border_size; ++row) {
    for (int column = row; column < border_size; ++column) {
      corner.at(row, column) *= held[row] * held[column];
    }
    corner.at(row, row) += held[row] - 1.0;
    corner.rhs[row] = held[row] * (corner.rhs[row] + slot.move()[0].balance * gap[row]);
    row_left.border[row] *= held[row];
    slot.residual().set(slot.layout.border + row, -held[row] * gap[row]);
  }
}

}  // namespace snapsweep::kernels::arch
