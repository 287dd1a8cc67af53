// The equilibrium equations and their Jacobian, with each node's strain condensed out. They are
// the stationary conditions of one potential, so the Jacobian is symmetric. See docs/mechanics.md.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/core/elementary.hpp"

namespace snapsweep::kernels::arch {

/// A bar in its current position. The borders are the projections of a unit Rx, Ry and load.
template <class Real>
struct BarPose {
  Real near_length;
  Real far_length;
  Real length;
  Real cosine;
  Real sine;
  Border<Real> along;
  Border<Real> across;
  Real tension;
  Real shear;
  Border<Real> travel;  ///< of its far end against its near end, as each of the three sees it
  Real sway;            ///< the same, to the right
  Real drop;            ///< the same, downwards
  CrownGradient<Real> drop_gradient;
};

template <class Real>
SNAPSWEEP_KERNEL BarPose<Real> pose_of(const Bar<Real>& bar, Real rotation, Real stretch, const Constants<Real>& ends,
                                       const Border<Real>& forces) {
  const Rotation<Real> turn = rotation_by(rotation);
  const Real cosine_change = -bar.cosine * turn.versine - bar.sine * turn.sine;
  const Real sine_change = bar.cosine * turn.sine - bar.sine * turn.versine;
  const Real cosine = bar.cosine + cosine_change;
  const Real sine = bar.sine + sine_change;
  const Real dx = bar.length * cosine_change + stretch * cosine;
  const Real dy = bar.length * sine_change + stretch * sine;
  const Border<Real> along{ends.holds_x * cosine, ends.holds_y * sine, -bar.load_share * sine};
  const Border<Real> across{-ends.holds_x * sine, ends.holds_y * cosine, -bar.load_share * cosine};
  const Real length = bar.length + stretch;
  const Real far_length = bar.length - bar.near_length;
  return {bar.near_length,
          far_length,
          length,
          cosine,
          sine,
          along,
          across,
          dot(along, forces),
          dot(across, forces),
          {ends.holds_x * dx, ends.holds_y * dy, -bar.load_share * dy},
          dx,
          -dy,
          {-length * cosine, -bar.near_length * sine, -far_length * sine}};
}

/// Adds what the other loads do to a bar, with `share` of the constant ones.
template <class Real>
SNAPSWEEP_KERNEL void add_burden(const Burden<Real>& burden, Real share, Real load, BarPose<Real>& pose) {
  const Real side = burden.side_share * load + share * burden.constant_side;
  const Real down = share * burden.constant_down;
  pose.along[2] += burden.side_share * pose.cosine;
  pose.across[2] -= burden.side_share * pose.sine;
  pose.tension += side * pose.cosine - down * pose.sine;
  pose.shear -= side * pose.sine + down * pose.cosine;
  pose.travel[2] += burden.side_share * pose.sway;
}

template <class Real>
struct Assembly {
  Corner<Real> corner;
  Real crown;
};

namespace detail {

/// A shape with no symmetry and no smoothness, so that no buckling mode is orthogonal to it.
SNAPSWEEP_KERNEL double seed_shape(int bar, int bars) {
  const double place = (bar + 0.5) / bars;
  return place * (1 - (3 * place)) + (0.1 * (bar % 3));
}

/// Adds a node's terms to the rows of the bars on its two sides and to the corner, and returns
/// its own equation.
template <class Real>
SNAPSWEEP_KERNEL AxialRow<Real> condense(const Node<Real>& node, const SectionResponse<Real>& section,
                                         const BarPose<Real>& left, const BarPose<Real>& right, Real rhs,
                                         BandRow<Real>& left_row, BandRow<Real>& right_row, Corner<Real>& corner) {
  const Real coupling = node.length * node.bending * section.k2;
  const Real to_left = -coupling - left.far_length * left.shear;
  const Real to_right = coupling - right.near_length * right.shear;
  Border<Real> to_border{};
  add_scaled(to_border, -left.far_length, left.along);
  add_scaled(to_border, -right.near_length, right.along);

  const Real inverse = 1.0 / (node.length * section.k1);
  AxialRow<Real> axial{to_left * inverse, to_right * inverse, {}, rhs * inverse};
  add_scaled(axial.border, inverse, to_border);

  const Real spring = node.bending * section.k3;
  left_row.diagonal += spring - to_left * axial.left;
  left_row.upper = -spring - to_left * axial.right;
  add_scaled(left_row.border, -to_left, axial.border);
  left_row.rhs -= to_left * axial.rhs;
  right_row.diagonal += spring - to_right * axial.right;
  add_scaled(right_row.border, -to_right, axial.border);
  right_row.rhs -= to_right * axial.rhs;
  corner.eliminate(to_border, inverse, rhs);
  return axial;
}

}  // namespace detail

/// Fills the slot's rows and residual, and returns the rest of the system.
template <class Real>
SNAPSWEEP_KERNEL Assembly<Real> assemble(const Slot<Real>& slot) {
  const int bars = slot.layout.shape.bars;
  const Constants<Real> ends = slot.constants()[0];
  const Move<Real> move = slot.move()[0];
  const Real preload = slot.preload()[0].share;
  const PathVectors<Real> vectors = slot.vectors();
  const Border<Real> forces = slot.border_of(vectors.state);

  Assembly<Real> system{};
  // A direction that is not held keeps its force at zero through a pivot of -1, which leaves the
  // count of negative pivots as it is.
  system.corner.matrix[0][0] = ends.holds_x - 1.0 - ends.compliance;
  system.corner.matrix[1][1] = ends.holds_y - 1.0;
  Border<Real> gap{ends.compliance * forces[0] - preload * ends.spread, preload * ends.settlement, -move.target};

  BarPose<Real> left{};
  BandRow<Real> left_row{};
  Real left_residual(0.0);
  for (int index = 0; index <= bars; ++index) {
    const Node<Real> node = slot.nodes()[index];
    const Bar<Real> bar = slot.bars()[index];
    SectionResponse<Real> section = slot.responses()[index];
    section.k3 -= 2.0 * node.bowing * section.force;
    section.force += move.viscosity * (vectors.state[strain_of(index)] - vectors.anchor[strain_of(index)]);
    section.k1 += move.viscosity;
    const Real rotation = vectors.state[rotation_of(index)];
    BarPose<Real> right = pose_of(bar, rotation, slot.bar_stretch(index), ends, forces);
    if (slot.layout.shape.burdened) {
      add_burden(slot.burdens()[index], preload, forces[2], right);
    }
    add_scaled(gap, Real(1.0), right.travel);
    system.crown += bar.crown_share * right.drop;
    slot.crown_gradients().set(
        index, {bar.crown_share * right.drop_gradient.rotation, bar.crown_share * right.drop_gradient.near_strain,
                bar.crown_share * right.drop_gradient.far_strain});

    // A bar of no length can be unstable too, between two sections that flow in tension.
    const Real damping = move.viscosity * select(is_on(bar.length), bar.length, Real(1.0 / bars));
    const Real probe = bar.length * (move.seed * detail::seed_shape(index, bars) +
                                     select(is_on(move.echo), vectors.direction[rotation_of(index)], Real(0.0)));
    BandRow<Real> right_row{right.length * right.tension + damping, Real(0.0), {}, probe};
    add_scaled(right_row.border, -right.length, right.across);

    const Real axial_residual =
        node.length * section.force - (left.far_length * left.tension + right.near_length * right.tension);
    slot.residual().set(strain_of(index), axial_residual);
    slot.axial_rows().set(index, detail::condense(node, section, left, right, -move.balance * axial_residual, left_row,
                                                  right_row, system.corner));

    const Real moment = node.length * node.bending * section.moment;
    if (index > 0) {
      left_residual -= moment;
      left_row.rhs -= move.balance * left_residual;
      slot.residual().set(rotation_of(index - 1), left_residual);
      slot.band_rows().set(index - 1, left_row);
    }
    left = right;
    left_row = right_row;
    left_residual = moment - right.length * right.shear + damping * (rotation - vectors.anchor[rotation_of(index)]);
  }
  slot.residual().set(rotation_of(bars), Real(0.0));
  slot.set_border(slot.residual(), {-gap[0], -gap[1], -gap[2]});
  add_scaled(system.corner.rhs, move.balance, gap);
  return system;
}

}  // namespace snapsweep::kernels::arch
