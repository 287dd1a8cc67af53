// Buckling of a bar on an elastic foundation: (K - N G) v = 0 with cubic Hermite elements.
//
// The number of negative pivots of K - N G is the number of buckling loads below N, so bisection
// finds every one, close or repeated, in time proportional to the length. The bar's length and its
// own bending stiffness are 1.
#pragma once

#include "kernels/core/table.hpp"

namespace snapsweep::kernels::column {

/// A node and the element after it. The last node has no element, and after it come nodes that
/// are held both ways, so that bars with fewer nodes can share a batch.
template <class Real>
struct Node {
  Real moves;   ///< 0 if its deflection is held, else 1
  Real turns;   ///< likewise for its rotation
  Real spring;  ///< against deflection
  Real hinge;   ///< the stiffness between its two rotations, or negative if it has but one
  Real length;
  Real bending;     ///< EI / length^3
  Real foundation;  ///< k length / 420
  Real geometric;   ///< 1 / (30 length)
  Real rotation_spring;
};

template <class Real>
struct Shape {
  Real deflection;
  Real rotation_before;
  Real rotation_after;
};

/// A symmetric matrix over deflection (w) and rotation (r).
template <class Real>
struct Symmetric {
  Real ww;
  Real wr;
  Real rr;
};

/// What elimination leaves of a node.
template <class Real>
struct Factor {
  Real hinge_inverse;  ///< the rotation before a hinge is this times its load,
  Real hinge_w;        ///< less this times the deflection,
  Real hinge_r;        ///< plus this times the rotation after it
  Symmetric<Real> inverse;
  Real w_from_w;  ///< the node's unknowns per unknown of the next node, negated
  Real w_from_r;
  Real r_from_w;
  Real r_from_r;
};

struct Layout {
  SNAPSWEEP_SCALAR Layout(int node_count, int mode_count) : nodes(node_count), modes(mode_count) {}

  int nodes;
  int modes;
  // A slot starts with an upper bound on its loads.
  int first_node = 1;
  int scratch = first_node + (nodes * fields_in<Node<double>>);
  int loads = scratch;
  int shapes = loads + modes;
  int factors = shapes + (modes * nodes * fields_in<Shape<double>>);
  int size = factors + (nodes * fields_in<Factor<double>>);
};

template <class Real>
using Slot = SlotView<Real, Layout>;

namespace detail {

/// Takes the rotation before a hinge out of the stiffness of all that lies before the node.
template <class Real>
SNAPSWEEP_KERNEL void cross_hinge(Real hinge, Symmetric<Real>& before, Factor<Real>& factor, Real& negatives) {
  const auto hinged = hinge >= Real(0.0);
  factor.hinge_inverse = factor.hinge_w = Real(0.0);
  factor.hinge_r = Real(1.0);
  if (any(hinged)) {
    const Real pivot = before.rr + hinge;
    negatives += select(hinged && pivot < Real(0.0), Real(1.0), Real(0.0));
    factor.hinge_inverse = select(hinged, 1.0 / select(pivot == Real(0.0), Real(1e-100), pivot), Real(0.0));
    factor.hinge_w = before.wr * factor.hinge_inverse;
    factor.hinge_r = select(hinged, hinge * factor.hinge_inverse, Real(1.0));
    before = {before.ww - before.wr * factor.hinge_w, before.wr * factor.hinge_r, before.rr * factor.hinge_r};
  }
}

/// Eliminates node by node, and returns the number of buckling loads below `load`.
template <bool keeps_factors, class Real>
SNAPSWEEP_KERNEL Real count_loads_below(const Slot<Real>& slot, Real load) {
  Real negatives(0.0);
  Symmetric<Real> before{};
  for (int index = 0; index < slot.layout.nodes; ++index) {
    const Node<Real> node = table<Node>(slot, slot.layout.first_node)[index];
    Factor<Real> factor;
    cross_hinge(node.hinge, before, factor, negatives);

    // The element is [near far; far^T near'], where the prime turns the sign of wr.
    const Real h = node.length;
    const Real bending = node.bending;
    const Real soil = node.foundation;
    const Real thrust = load * node.geometric;
    const Symmetric<Real> near{12.0 * bending + 156.0 * soil - 36.0 * thrust,
                               h * (6.0 * bending + 22.0 * soil - 3.0 * thrust),
                               4.0 * h * h * (bending + soil - thrust)};
    const Real far_ww = -12.0 * bending + 54.0 * soil + 36.0 * thrust;
    const Real far_wr = h * (6.0 * bending - 13.0 * soil - 3.0 * thrust);  // and far_rw is its negative
    const Real far_rr = h * h * (2.0 * bending - 3.0 * soil + thrust);

    const Symmetric<Real> pivot{node.moves * (before.ww + near.ww + node.spring) + (1.0 - node.moves),
                                node.moves * node.turns * (before.wr + near.wr),
                                node.turns * (before.rr + near.rr + node.rotation_spring) + (1.0 - node.turns)};
    // The nudge keeps a pivot from vanishing at a load that is exactly critical.
    const Real product = pivot.ww * pivot.rr;
    const Real difference = product - square(pivot.wr);
    const Real determinant = select(difference == Real(0.0), 1e-17 * abs(product) + 1e-100, difference);
    negatives +=
        select(determinant < Real(0.0), Real(1.0), select(pivot.ww + pivot.rr < Real(0.0), Real(2.0), Real(0.0)));
    const Real scale = 1.0 / determinant;
    const Symmetric<Real> inverse{node.moves * pivot.rr * scale, -pivot.wr * scale, node.turns * pivot.ww * scale};
    factor.inverse = inverse;
    factor.w_from_w = inverse.ww * far_ww - inverse.wr * far_wr;
    factor.w_from_r = inverse.ww * far_wr + inverse.wr * far_rr;
    factor.r_from_w = inverse.wr * far_ww - inverse.rr * far_wr;
    factor.r_from_r = inverse.wr * far_wr + inverse.rr * far_rr;
    before = {near.ww - (far_ww * factor.w_from_w - far_wr * factor.r_from_w),
              -near.wr - (far_ww * factor.w_from_r - far_wr * factor.r_from_r),
              near.rr - (far_wr * factor.w_from_r + far_rr * factor.r_from_r)};
    if constexpr (keeps_factors) {
      table<Factor>(slot, slot.layout.factors).set(index, factor);
    }
  }
  return negatives;
}

/// Replaces `shape` with the answer to forces equal to its deflections.
template <class Real>
SNAPSWEEP_KERNEL void respond_to_own_shape(const Slot<Real>& slot, Table<Real, Shape<Real>> shape) {
  const auto factors = table<Factor>(slot, slot.layout.factors);
  Real force(0.0);
  Real moment(0.0);
  for (int index = 0; index < slot.layout.nodes; ++index) {
    const Factor<Real> factor = factors[index];
    const Real own_force = force + shape[index].deflection - factor.hinge_w * moment;
    const Real own_moment = factor.hinge_r * moment;
    shape.set(index, {factor.inverse.ww * own_force + factor.inverse.wr * own_moment, factor.hinge_inverse * moment,
                      factor.inverse.wr * own_force + factor.inverse.rr * own_moment});
    force = -(factor.w_from_w * own_force + factor.r_from_w * own_moment);
    moment = -(factor.w_from_r * own_force + factor.r_from_r * own_moment);
  }
  Shape<Real> next{};
  for (int index = slot.layout.nodes - 1; index >= 0; --index) {
    const Factor<Real> factor = factors[index];
    const Shape<Real> own = shape[index];
    const Real deflection = own.deflection - factor.w_from_w * next.deflection - factor.w_from_r * next.rotation_before;
    const Real rotation =
        own.rotation_after - factor.r_from_w * next.deflection - factor.r_from_r * next.rotation_before;
    next = {deflection, own.rotation_before - factor.hinge_w * deflection + factor.hinge_r * rotation, rotation};
    shape.set(index, next);
  }
}

template <class Real>
SNAPSWEEP_KERNEL Real overlap(Table<Real, Shape<Real>> a, Table<Real, Shape<Real>> b, int nodes) {
  Real sum(0.0);
  for (int index = 0; index < nodes; ++index) {
    sum += a[index].deflection * b[index].deflection;
  }
  return sum;
}

/// shape = own shape + other_share other
template <class Real>
SNAPSWEEP_KERNEL void blend(Table<Real, Shape<Real>> shape, Real own, Table<Real, Shape<Real>> other, Real other_share,
                            int nodes) {
  for (int index = 0; index < nodes; ++index) {
    const Shape<Real> a = shape[index];
    const Shape<Real> b = other[index];
    shape.set(index, {own * a.deflection + other_share * b.deflection,
                      own * a.rotation_before + other_share * b.rotation_before,
                      own * a.rotation_after + other_share * b.rotation_after});
  }
}

/// Inverse iteration. Modes of one repeated load are kept at right angles to each other.
template <class Real>
SNAPSWEEP_KERNEL void find_shape(const Slot<Real>& slot, int mode) {
  const int nodes = slot.layout.nodes;
  const Table<Real> loads = slot.values(slot.layout.loads);
  const auto shapes = table<Shape>(slot, slot.layout.shapes);
  const auto shape = shapes.from(mode * nodes);
  count_loads_below<true>(slot, loads[mode]);
  for (int index = 0; index < nodes; ++index) {
    shape.set(index, {Real(scattered(index + (7919 * mode))), Real(0.0), Real(0.0)});
  }
  for (int iteration = 0; iteration < 3; ++iteration) {
    respond_to_own_shape(slot, shape);
    for (int lower = 0; lower < mode; ++lower) {
      if (const auto repeated = loads[lower] > loads[mode] * (1 - 1e-7); any(repeated)) {
        const auto other = shapes.from(lower * nodes);
        blend(shape, Real(1.0), other, select(repeated, -overlap(shape, other, nodes), Real(0.0)), nodes);
      }
    }
    blend(shape, 1.0 / sqrt(overlap(shape, shape, nodes)), shape, Real(0.0), nodes);
  }
}

}  // namespace detail

/// Fills the slot's loads and shapes. A load below 1e-16 of the bound comes out as 0.
template <class Real>
SNAPSWEEP_KERNEL void find_modes(const Slot<Real>& slot) {
  constexpr int halvings = 37;  // of the logarithm, which leaves 3e-10 of the load
  const Real bound = slot.values(0)[0];
  for (int mode = 0; mode < slot.layout.modes; ++mode) {
    Real low = 1e-16 * bound;
    Real high = bound;
    for (int halving = 0; halving < halvings; ++halving) {
      const Real middle = sqrt(low * high);
      const auto below = detail::count_loads_below<false>(slot, middle) <= Real(mode);
      low = select(below, middle, low);
      high = select(below, high, middle);
    }
    slot.values(slot.layout.loads).set(mode, select(low > 1e-16 * bound, high, Real(0.0)));
    detail::find_shape(slot, mode);
  }
}

}  // namespace snapsweep::kernels::column
