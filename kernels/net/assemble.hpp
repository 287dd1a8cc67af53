// The forces on the nodes and their tangent: the first stage of a net's round.
#pragma once

#include <type_traits>

#include "kernels/net/member.hpp"

namespace snapsweep::kernels::net {

namespace detail {

/// along t t^T + any_way I, between the ends of a member
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void add_spring(const Topology& topology, Matrix matrix, const MemberLinks& links,
                                 const Vector<Real>& t, Real along, Real any_way) {
  using Triple = decltype(matrix[0]);
  const Vector<Real> s = t * along;
  const std::array block{Triple(Vector<Real>{s.x * t.x + any_way, s.x * t.y, s.x * t.z}),
                         Triple(Vector<Real>{s.x * t.y, s.y * t.y + any_way, s.y * t.z}),
                         Triple(Vector<Real>{s.x * t.z, s.y * t.z, s.z * t.z + any_way})};
  add_block(matrix, topology.nodes[links.from].block, block);
  add_block(matrix, topology.nodes[links.to].block, block);
  add_block(matrix, links.block, block, -1);
}

/// The cross product with `s`, as the force on one node from the movement of another.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void add_skew(Matrix matrix, int block, const Vector<Real>& s, double sign) {
  using Triple = decltype(matrix[0]);
  const Real zero(0.0);
  add_block(matrix, block,
            std::array{Triple(Vector<Real>{zero, s.z, -s.y}), Triple(Vector<Real>{-s.z, zero, s.x}),
                       Triple(Vector<Real>{s.y, -s.x, zero})},
            sign);
}

/// Pressure on a surface whose edge is held has a potential, so the skew part of its tangent cancels.
/// With the tangent it returns its work: the pressure times the volume that the faces have swept.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL Real add_pressure(const Slot<Real>& slot, Table<Real> state, Real load_factor) {
  constexpr bool with_tangent = !std::is_void_v<Matrix>;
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
        const auto place_of = [&](int which) { return slot.layout.topology.nodes[links.nodes[which % 3]].place; };
        add_skew(slot.template matrix<Matrix>(), links.blocks[corner], s,
                 place_of(corner) > place_of(corner + 1) ? -1 : 1);
      }
    }
  }
  return work;
}

}  // namespace detail

/// Fills the residual, the loads and the members' responses at `state`, and returns the loads' work. Given the type of
/// the matrix, it adds the pressure's tangent there.
template <class Matrix = void, class Real>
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
  work += detail::add_pressure<Matrix>(slot, state, load_factor);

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
      return slot.layout.topology.nodes[node].held[axis] ? Real(0.0) : abs(part);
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
  const bool settles = any(slot.is_in(Phase::settling));
  progress.overstrain = Real(0.0);
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberLinks& links = slot.layout.topology.members[index];
    const Group<Real> group = slot.groups()[links.group];
    const MemberResponse<Real> response = slot.responses()[index];
    slot.member_states().set(index, {response.force, response.strain});
    level = max(level, abs(response.force));
    if (settles) {
      const Vector<Real> near = at_node(slot.vectors().state, links.from);
      const Vector<Real> far = at_node(slot.vectors().state, links.to);
      const Real movement = sqrt(2.0 * (near.dot(near) + far.dot(far)));
      rounding = max(rounding, rounding_of(group, slot.members()[index], response.along, movement));
    }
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
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void add_members(const Slot<Real>& slot, Real false_prestress, Real viscosity) {
  const Topology& topology = slot.layout.topology;
  const PathVectors<Real> vectors = slot.vectors();
  const Real turns = 1.0 - slot.constants()[0].linear;
  for (int index = 0; index < topology.member_count; ++index) {
    const MemberLinks& links = topology.members[index];
    const Real per_length = slot.members()[index].per_length;
    const MemberResponse<Real> response = slot.responses()[index];
    const Real sideways = turns * response.force * response.per_length;
    add_spring(topology, slot.template matrix<Matrix>(), links, response.axis, response.along - sideways,
               sideways + (false_prestress + viscosity) * per_length);
    if (any(is_on(viscosity))) {
      const Vector<Real> drag =
          (across(vectors.state, links) - across(vectors.anchor, links)) * (viscosity * per_length);
      add_to_node(slot.residual(), links.to, drag);
      add_to_node(slot.residual(), links.from, drag * Real(-1.0));
    }
  }
}

/// Each node's block starts with a trace of stiffness, so that a direction without any still has a pivot.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void clear_matrix(const Slot<Real>& slot) {
  using Triple = decltype(slot.template matrix<Matrix>()[0]);
  const Topology& topology = slot.layout.topology;
  const auto matrix = slot.template matrix<Matrix>();
  const Real zero(0.0);
  for (int index = 0; index < 3 * (topology.pattern.blocks + 1); ++index) {
    matrix.set(index, Triple(Vector<Real>{zero, zero, zero}));
  }
  for (int node = 0; node < topology.node_count; ++node) {
    const NodeLinks& links = topology.nodes[node];
    const auto along = [&](int axis) {
      return links.held[axis] ? Real(held_stiffness) : 1e-14 * slot.nodes()[node].stiffness;
    };
    matrix.set(3 * links.block, Triple(Vector<Real>{along(0), zero, zero}));
    matrix.set((3 * links.block) + 1, Triple(Vector<Real>{zero, along(1), zero}));
    matrix.set((3 * links.block) + 2, Triple(Vector<Real>{zero, zero, along(2)}));
  }
}

/// `balance` is the share of the residual that is to be answered, and `seed` that of a force with a part in every mode.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void write_sides(const Slot<Real>& slot, Real balance, Real seed, Mask<Real> echoes) {
  using Triple = decltype(slot.template sides<Matrix>()[0]);
  const Topology& topology = slot.layout.topology;
  const auto sides = slot.template sides<Matrix>();
  const bool probes = any(is_on(seed) || echoes);
  for (int node = 0; node < topology.node_count; ++node) {
    Vector<Real> force = at_node(slot.residual(), node) * -balance;
    if (probes) {
      const auto probe = [&](int direction) {
        return seed * scattered(direction) + only_if(echoes, slot.vectors().direction[direction]);
      };
      force = force + Vector<Real>{probe(3 * node), probe((3 * node) + 1), probe((3 * node) + 2)};
    }
    const int first = topology.nodes[node].place * slot.layout.side_count;
    sides.set(first, Triple(force));
    if (topology.traces) {
      sides.set(first + 1, Triple(at_node(slot.loads(), node)));
    }
  }
  for (int side = 0; side < slot.layout.side_count; ++side) {
    sides.set((topology.pattern.size * slot.layout.side_count) + side, Triple(Vector<Real>{}));
  }
}

}  // namespace detail

/// Fills the matrix and the right-hand sides, and measures how far the state is from equilibrium.
template <class Matrix, class Real>
SNAPSWEEP_KERNEL void move_and_assemble(const Slot<Real>& slot) {
  const Move<Real> move = slot.move()[0];
  if (slot.layout.topology.traces) {
    apply_move(move, slot.vectors());
  }
  detail::clear_matrix<Matrix>(slot);
  Progress<Real> progress = slot.progress()[0];
  progress.work = balance_forces<Matrix>(slot, slot.vectors().state);
  progress.is_solved = Real(0.0);
  measure_balance(slot, progress);
  slot.progress().set(0, progress);

  // Levenberg and Marquardt's shift: it gives a flat or slack net a stiffness, and fades as it settles.
  const auto tracing = slot.is_in(Phase::tracing);
  const auto plain = is_on(slot.constants()[0].linear) && (tracing || progress.iterations == Real(0.0));
  // On a path, a trace of it keeps rounding from throwing a loose node about.
  const Real shift = select(tracing, 1e-6 * progress.largest_force,
                            progress.shift + 0.05 * progress.imbalance + 1e-8 * progress.largest_force);
  detail::add_members<Matrix>(slot, select(plain, Real(0.0), shift), move.viscosity);
  detail::write_sides<Matrix>(slot, select(tracing, move.balance, 1.0 - progress.seeks_mode),
                              move.seed + progress.seeks_mode, is_on(move.echo));
}

template <class Matrix, class Real>
SNAPSWEEP_KERNEL void solve_equations(const Slot<Real>& slot) {
  const SparsePattern& pattern = slot.layout.topology.pattern;
  const auto matrix = slot.template matrix<Matrix>();
  factorise(pattern, matrix);
  slot.layout.topology.traces ? solve_factorised<2>(pattern, matrix, slot.template sides<Matrix>())
                              : solve_factorised<1>(pattern, matrix, slot.template sides<Matrix>());
}

}  // namespace snapsweep::kernels::net
