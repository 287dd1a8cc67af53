// The memory of one net or truss in flight, in the user's units. Every node has three directions,
// and a plane model holds the third.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/core/vector.hpp"
#include "kernels/materials/cable.hpp"
#include "kernels/path/protocol.hpp"
#include "kernels/solvers/sparse_ldl.hpp"

namespace snapsweep::kernels::net {

// Blocks and places are those of the sparse solver. A node that is held in every way has the spare ones after the last.
struct NodeLinks {
  int place;
  int block;
  std::array<bool, 3> held;
};

struct MemberLinks {
  int from;
  int to;
  int group;
  int block;
};

struct TriangleLinks {
  std::array<int, 3> nodes;
  std::array<int, 3> blocks;  ///< between each node and the next
  double weight;              ///< a quadrilateral is the mean of its two ways to be cut
};

/// What all cases of a study share.
struct Topology {
  int node_count;
  int member_count;
  int group_count;
  int triangle_count;
  const NodeLinks* nodes;
  const MemberLinks* members;
  const TriangleLinks* triangles;
  SparsePattern pattern;
  int plotted;  ///< the direction whose displacement is a path's deflection, counted over all nodes, or -1
  bool traces;  ///< some case may be traced, along a path or up to its given loads
};

template <class Real>
struct Constants {
  Real linear;  ///< 1 for small displacements
  Real pressure;
  Real sense;        ///< of the plotted displacement
  Real is_plane;     ///< 1 if the weight acts along y, and not along z
  Real size;         ///< of the whole model
  Real least_force;  ///< which strains no member by more than a billionth

  // Each is 1 or 0.
  Real may_snap;         ///< it has bars, and large displacements
  Real must_keep_shape;  ///< as a truss must, and a cable net need not
  Real has_cables;
  Real has_cable_law;
  Real has_prestress;
  Real has_weight;
  Real has_loads;
  Real has_inertia;
};

template <class Real>
struct Group {
  Real is_cable;
  Real has_cable_law;
  Real collapse_strain;
  Real per_euler_load;  ///< 1 / (pi^2 EI), or 0 without an inertia
  Real weight;          ///< per length, like the next
  Real axial_load;
  CableLaw<Real> law;  ///< an elastic material has its modulus alone
};

template <class Real>
struct Member {
  Real area;
  Real length;  ///< in the input geometry, like the prestrain
  Real prestrain;
  Real strain_rate;  ///< for each unit by which its pins part, of which penalty springs may take a share
  Real per_length;
};

template <class Real>
struct Node {
  Vector<Real> position;
  Vector<Real> weight;
  Vector<Real> load;  ///< per load factor
  Real stiffness;     ///< the sum of EA/l over its members
};

template <class Real>
struct MemberState {
  Real force;
  Real strain;
};

/// A member at the latest state that was tried.
template <class Real>
struct MemberResponse {
  Vector<Real> axis;
  Real per_length;
  Real strain;
  Real force;
  Real along;  ///< stiffness of the material
  typename CableLaw<Real>::Halfway halfway;
};

enum class Phase : std::uint8_t { settling, settled, tracing, collapsed, mechanism, stuck, overstrained };

template <class Real>
SNAPSWEEP_KERNEL Real number_of(Phase phase) {
  return Real(static_cast<double>(phase));
}

template <class Real>
struct Progress {
  Real phase;
  Real iterations;
  Real shift;        ///< a false prestress, while the tangent is not positive definite
  Real seeks_mode;   ///< 1 at a balance that is not stable, until the shift lets the tangent show the way out
  Real reach;        ///< the furthest that a node may go in one iteration
  Real culprit;      ///< the direction that a mechanism moves in
  Real load_factor;  ///< while it settles
  Real weighing;     ///< 1 if the weight stands in for the loads, which are off
  Real probing;      ///< 1 if a swing away from the anchor makes it a mechanism

  // Of a traced stretch.
  Real load_size;  ///< the sum of the loads' sizes, per load factor
  Real first_work;
  Real origin;      ///< of the plotted displacement
  Real plots_load;  ///< 1 if the load factor stands in for it

  // Of the whole way.
  Real lost_stability;
  Real stable_share;
  Real peak_force;
  Real euler_ratio;  ///< up to the critical point

  // Of the latest round.
  Real imbalance;  ///< the largest force left over, or 0 if that is within the tolerance
  Real force_level;
  Real largest_force;
  Real work;        ///< of the loads from the input geometry, per load factor
  Real singular;    ///< 1 if some direction has no stiffness
  Real overstrain;  ///< the largest strain over its collapse strain
  Real is_solved;   ///< 1 if a back end has solved its equations in a way of its own
  Real convex;      ///< 1 if nothing can make the state unstable
};

struct Layout {
  SNAPSWEEP_SCALAR explicit Layout(const Topology& of) : topology(of) {}

  Topology topology;
  int directions = 3 * topology.node_count;
  int unknowns = directions + 1;  ///< the last is the load factor

  int groups = fields_in<Constants<double>>;
  int members = groups + (topology.group_count * fields_in<Group<double>>);
  int nodes = members + (topology.member_count * fields_in<Member<double>>);
  int progress = nodes + (topology.node_count * fields_in<Node<double>>);
  int model_size = progress + fields_in<Progress<double>>;

  // The answer runs from the progress to the end of the state, which is the first of the vectors.
  int member_states = model_size;
  int residual = member_states + (topology.member_count * fields_in<MemberState<double>>);
  int vectors = residual + directions;
  int kept_size = vectors + unknowns;
  int move = vectors + (7 * unknowns);
  int scratch = move + fields_in<Move<double>>;

  int reading = scratch;
  int loads = reading + fields_in<Reading<double>>;
  int trial = loads + directions;
  int responses = trial + directions;
  int side_count = topology.traces ? 2 : 1;
  int pitch = topology.pattern.pitch();
  int sides = (responses + (topology.member_count * fields_in<MemberResponse<double>>)+pitch - 1) / pitch * pitch;
  int matrix = sides + ((topology.pattern.size + 1) * side_count * pitch);
  int size = matrix + ((topology.pattern.blocks + 1) * 3 * pitch);
};

template <class Real>
struct Slot : SlotView<Real, Layout> {
  using SlotView<Real, Layout>::SlotView;
  using SlotView<Real, Layout>::layout;
  using SlotView<Real, Layout>::values;

  SNAPSWEEP_KERNEL auto constants() const { return table<Constants>(*this, 0); }
  SNAPSWEEP_KERNEL auto groups() const { return table<Group>(*this, layout.groups); }
  SNAPSWEEP_KERNEL auto members() const { return table<Member>(*this, layout.members); }
  SNAPSWEEP_KERNEL auto nodes() const { return table<Node>(*this, layout.nodes); }
  SNAPSWEEP_KERNEL auto progress() const { return table<Progress>(*this, layout.progress); }
  SNAPSWEEP_KERNEL auto member_states() const { return table<MemberState>(*this, layout.member_states); }
  SNAPSWEEP_KERNEL auto responses() const { return table<MemberResponse>(*this, layout.responses); }
  SNAPSWEEP_KERNEL auto move() const { return table<Move>(*this, layout.move); }
  SNAPSWEEP_KERNEL auto reading() const { return table<Reading>(*this, layout.reading); }

  /// Inner forces less outer ones. In a held direction that is the reaction.
  SNAPSWEEP_KERNEL Table<Real> residual() const { return values(layout.residual); }
  /// Per load factor, pressure included.
  SNAPSWEEP_KERNEL Table<Real> loads() const { return values(layout.loads); }
  template <class Matrix = Triples<Real>>
  SNAPSWEEP_KERNEL Matrix matrix() const {
    return {this->address_of(layout.matrix), this->stride};
  }
  /// The first is for the residual and, where cases are traced, a second is for the loads.
  template <class Matrix = Triples<Real>>
  SNAPSWEEP_KERNEL Matrix sides() const {
    return {this->address_of(layout.sides), this->stride};
  }
  /// Once the equations are solved.
  SNAPSWEEP_KERNEL Vector<Real> solution(int side, int node) const {
    const int triple = (layout.topology.nodes[node].place * layout.side_count) + side;
    return table<Vector>(*this, layout.sides + (triple * layout.pitch))[0];
  }
  SNAPSWEEP_KERNEL Real pivot(int node, int axis) const {
    return values(layout.matrix)[(((3 * layout.topology.nodes[node].block) + axis) * layout.pitch) + axis];
  }
  SNAPSWEEP_KERNEL bool is_free(int direction) const {
    return !layout.topology.nodes[direction / 3].held[direction % 3];
  }

  SNAPSWEEP_KERNEL PathVectors<Real> vectors() const { return vectors_from(values(layout.vectors), layout.unknowns); }

  SNAPSWEEP_KERNEL Mask<Real> is_in(Phase phase) const { return progress()[0].phase == number_of<Real>(phase); }
};

template <class Real>
SNAPSWEEP_KERNEL Vector<Real> at_node(Table<Real> vector, int node) {
  return {vector[3 * node], vector[(3 * node) + 1], vector[(3 * node) + 2]};
}

template <class Real>
SNAPSWEEP_KERNEL void set_node(Table<Real> vector, int node, const Vector<Real>& value) {
  vector.set(3 * node, value.x);
  vector.set((3 * node) + 1, value.y);
  vector.set((3 * node) + 2, value.z);
}

template <class Real>
SNAPSWEEP_KERNEL void add_to_node(Table<Real> vector, int node, const Vector<Real>& term) {
  set_node(vector, node, at_node(vector, node) + term);
}

/// Of a member's far end against its near one.
template <class Real>
SNAPSWEEP_KERNEL Vector<Real> across(Table<Real> vector, const MemberLinks& member) {
  return at_node(vector, member.to) - at_node(vector, member.from);
}

}  // namespace snapsweep::kernels::net
