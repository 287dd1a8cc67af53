// The forces on the nodes and their tangent: the first stage of a net's round.
#pragma once

#include "kernels/net/member.hpp"

namespace snapsweep::kernels::net {

namespace detail {

template <class Real>
using Block = std::array<Real, 9>;

/// A node's own block has only its lower triangle.
template <bool is_own = false, class Real>
SNAPSWEEP_KERNEL void add_block(Table<Real> matrix, const BlockEntries& entries, const Block<Real>& block,
                                double sign) {
  SNAPSWEEP_UNROLL
  for (int index = 0; index < 9; ++index) {
    if (!is_own || index / 3 >= index % 3) {
      matrix.set(entries[index], matrix[entries[index]] + sign * block[index]);
    }
  }
}

/// along t t^T + any_way I, between the ends of a member
template <class Real>
SNAPSWEEP_KERNEL void add_spring(const Slot<Real>& slot, const MemberLinks& links, const Vector<Real>& t, Real along,
                                 Real any_way) {
  const Vector<Real> s = t * along;
  const Block<Real> block{s.x * t.x + any_way, s.x * t.y, s.x * t.z, s.x * t.y,          s.y * t.y + any_way,
                          s.y * t.z,           s.x * t.z, s.y * t.z, s.z * t.z + any_way};
  add_block<true>(slot.matrix(), slot.layout.topology.nodes[links.from].block, block, 1);
  add_block<true>(slot.matrix(), slot.layout.topology.nodes[links.to].block, block, 1);
  add_block(slot.matrix(), links.block, block, -1);
}

/// Pressure on a surface whose edge is held has a potential, so the skew part of its tangent cancels.
/// With the tangent it returns its work: the pressure times the volume that the faces have swept.
template <bool with_tangent, class Real>
SNAPSWEEP_KERNEL Real add_pressure(const Slot<Real>& slot, Table<Real> state, Real load_factor) {
  const Constants<Real> constants = slot.constants()[0];
  Real work(0.0);
  const Real follows = 1.0 - constants.linear;
  for (int index = 0; index < slot.layout.topology.triangle_count; ++index) {
    const TriangleLinks& links = slot.layout.topology.triangles[index];
    const auto corners_at = [&](Real share) {
      std::array<Vector<Real>, 3> corners;
      for (int corner = 0; corner < 3; ++corner) {
        corners[corner] = (slot.nodes()[links.nodes[corner]].position - slot.nodes()[links.nodes[0]].position) +
                          at_node(state, links.nodes[corner]) * share;
      }
      return corners;
    };
    const Real pressure = constants.pressure * (1.0 - slot.progress()[0].weighing) * (links.weight / 6);
    const auto force_on = [&pressure](const std::array<Vector<Real>, 3>& corners) {
      return (corners[1] - corners[0]).cross(corners[2] - corners[0]) * pressure;
    };
    const std::array<Vector<Real>, 3> corners = corners_at(follows);
    const Vector<Real> force = force_on(corners);
    if (with_tangent && slot.layout.topology.traces) {
      // On the straight way here the force is a parabola, so Simpson's rule is exact.
      const Vector<Real> sum =
          force_on(corners_at(Real(0.0))) + force_on(corners_at(0.5 * follows)) * Real(4.0) + force;
      work +=
          sum.dot(at_node(state, links.nodes[0]) + at_node(state, links.nodes[1]) + at_node(state, links.nodes[2])) *
          (1.0 / 6);
    }
    for (int corner = 0; corner < 3; ++corner) {
      add_to_node(slot.loads(), links.nodes[corner], force);
      if constexpr (with_tangent) {
        const Vector<Real> s = (corners[corner] + corners[(corner + 1) % 3] - corners[(corner + 2) % 3] * Real(2.0)) *
                               (0.5 * pressure * load_factor * follows);
        const Real zero(0.0);
        add_block(slot.matrix(), links.blocks[corner], {zero, -s.z, s.y, s.z, zero, -s.x, -s.y, s.x, zero}, -1);
      }
    }
  }
  return work;
}

}  // namespace detail

/// Fills the residual, the loads and the members' responses at `state`, and adds the pressure's tangent to the matrix.
/// Returns the loads' work.
template <bool with_tangent, class Real>
SNAPSWEEP_KERNEL Real balance_forces(const Slot<Real>& slot, Table<Real> state) {
  const Topology& topology = slot.layout.topology;
  const auto tracing = slot.is_in(Phase::tracing);
  const Real load_factor =
      select(tracing, slot.vectors().state[slot.layout.directions], slot.progress()[0].load_factor);
  const Real weighing = slot.progress()[0].weighing;
  Real work(0.0);
  for (int node = 0; node < topology.node_count; ++node) {
    const Vector<Real> load = slot.nodes()[node].load * (1.0 - weighing) + slot.nodes()[node].weight * weighing;
    set_node(slot.loads(), node, load);
    work += load.dot(at_node(state, node));
  }
  work += detail::add_pressure<with_tangent>(slot, state, load_factor);

  for (int node = 0; node < topology.node_count; ++node) {
    set_node(slot.residual(), node,
             at_node(slot.loads(), node) * -load_factor - slot.nodes()[node].weight * (1.0 - weighing));
  }
  respond(slot, state);
  for (int index = 0; index < topology.member_count; ++index) {
    const MemberLinks& links = topology.members[index];
    const MemberResponse<Real> response = slot.responses()[index];
    add_to_node(slot.residual(), links.to, response.axis * response.force);
    add_to_node(slot.residual(), links.from, response.axis * -response.force);
  }
  return work;
}

/// The share of the largest member force that may be left over at a node.
inline constexpr double balance_tolerance = 1e-9;

template <class Real>
SNAPSWEEP_KERNEL Real largest_residual(const Slot<Real>& slot) {
  Real largest(0.0);
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    const Vector<Real> force = at_node(slot.residual(), node);
    const auto size_if_free = [&](int axis, Real part) {
      return slot.layout.topology.nodes[node].equations[axis] < slot.layout.topology.pattern.size ? abs(part)
                                                                                                  : Real(0.0);
    };
    largest = max(largest, max(size_if_free(0, force.x), max(size_if_free(1, force.y), size_if_free(2, force.z))));
  }
  return largest;
}

/// Notes the members' states, and how far the net is from equilibrium, once its forces are balanced at its state.
template <class Real>
SNAPSWEEP_KERNEL void measure_balance(const Slot<Real>& slot, Progress<Real>& progress) {
  Real level(0.0);
  Real rounding(0.0);
  Real compression(0.0);
  progress.overstrain = Real(0.0);
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberLinks& links = slot.layout.topology.members[index];
    const Group<Real> group = slot.groups()[links.group];
    const MemberResponse<Real> response = slot.responses()[index];
    slot.member_states().set(index, {response.force, response.strain});
    const Vector<Real> near = at_node(slot.vectors().state, links.from);
    const Vector<Real> far = at_node(slot.vectors().state, links.to);
    const Real movement = sqrt(2.0 * (near.dot(near) + far.dot(far)));
    level = max(level, abs(response.force));
    rounding = max(rounding, rounding_of(group, slot.members()[index], response.along, movement));
    compression = max(compression, -response.force);
    progress.overstrain = max(progress.overstrain, strain_of(group, response.strain) / group.collapse_strain);
  }
  const Real imbalance = largest_residual(slot);
  progress.imbalance = select(imbalance <= balance_tolerance * level + 4.0 * rounding, Real(0.0), imbalance);
  progress.force_level = max(level, imbalance);
  progress.largest_force = level;
  const Constants<Real> constants = slot.constants()[0];
  const auto can_buckle = !is_on(constants.linear) && (is_on(compression) || is_on(constants.pressure));
  progress.convex = select(can_buckle, Real(0.0), Real(1.0));
}

namespace detail {

/// Adds their tangent to the matrix. A false prestress stiffens each and adds no force. Viscosity also drags it towards
/// the anchor.
template <class Real>
SNAPSWEEP_KERNEL void add_members(const Slot<Real>& slot, Real false_prestress, Real viscosity) {
  const Topology& topology = slot.layout.topology;
  const PathVectors<Real> vectors = slot.vectors();
  const Real turns = 1.0 - slot.constants()[0].linear;
  for (int index = 0; index < topology.member_count; ++index) {
    const MemberLinks& links = topology.members[index];
    const Real per_length = 1.0 / slot.members()[index].length;
    const MemberResponse<Real> response = slot.responses()[index];
    const Real sideways = turns * response.force * response.per_length;
    add_spring(slot, links, response.axis, response.along - sideways,
               sideways + (false_prestress + viscosity) * per_length);
    if (any(is_on(viscosity))) {
      const Vector<Real> drag =
          (across(vectors.state, links) - across(vectors.anchor, links)) * (viscosity * per_length);
      add_to_node(slot.residual(), links.to, drag);
      add_to_node(slot.residual(), links.from, drag * Real(-1.0));
    }
  }
}

}  // namespace detail

/// Fills the matrix and the right-hand sides, and measures how far the state is from equilibrium.
template <class Real>
SNAPSWEEP_KERNEL void move_and_assemble(const Slot<Real>& slot) {
  const Topology& topology = slot.layout.topology;
  const PathVectors<Real> vectors = slot.vectors();
  const Constants<Real> constants = slot.constants()[0];
  const Move<Real> move = slot.move()[0];
  if (topology.traces) {
    apply_move(move, vectors);
  }
  for (int entry = 0; entry <= topology.pattern.entries; ++entry) {
    slot.matrix().set(entry, Real(0.0));
  }
  Progress<Real> progress = slot.progress()[0];
  progress.work = balance_forces<true>(slot, vectors.state);
  measure_balance(slot, progress);
  slot.progress().set(0, progress);
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    if (const int equation = slot.equation_of(direction); equation < topology.pattern.size) {
      // So that a direction without any stiffness still has a pivot.
      slot.matrix().set(topology.pattern.starts[equation], slot.matrix()[topology.pattern.starts[equation]] +
                                                               1e-14 * slot.nodes()[direction / 3].stiffness);
    }
  }

  // Levenberg and Marquardt's shift: it gives a flat or slack net a stiffness, and fades as it settles.
  const auto tracing = slot.is_in(Phase::tracing);
  const auto plain = is_on(constants.linear) && (tracing || progress.iterations == Real(0.0));
  // On a path, a trace of it keeps rounding from throwing a loose node about.
  const Real shift = select(tracing, 1e-6 * progress.largest_force,
                            progress.shift + 0.05 * progress.imbalance + 1e-8 * progress.largest_force);
  detail::add_members(slot, select(plain, Real(0.0), shift), move.viscosity);

  const Real balance = select(tracing, move.balance, 1.0 - progress.seeks_mode);
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    const Real probe = (move.seed + progress.seeks_mode) * scattered(direction) +
                       select(is_on(move.echo), vectors.direction[direction], Real(0.0));
    slot.side(0).set(slot.equation_of(direction), probe - balance * slot.residual()[direction]);
    slot.side(1).set(slot.equation_of(direction), slot.loads()[direction]);
  }
  slot.side(0).set(topology.pattern.size, Real(0.0));
  slot.side(1).set(topology.pattern.size, Real(0.0));
}

/// The second stage, for a back end that has no better way.
template <class Real>
SNAPSWEEP_KERNEL void solve_equations(const Slot<Real>& slot) {
  factorise(slot.layout.topology.pattern, slot.matrix());
  for (int side = 0; side < slot.side_count(); ++side) {
    solve_factorised(slot.layout.topology.pattern, slot.matrix(), slot.side(side));
  }
}

}  // namespace snapsweep::kernels::net
