// From an arch to the model that the kernels solve.
#include <algorithm>

#include "src/models/arch/mesh/structure.hpp"

namespace snapsweep::arch {

namespace {

using kernels::square;
using Slot = kernels::arch::Slot<double>;

/// For each node, its weight in the deflection at `place`: a cubic through the nearest nodes on the
/// same side of the load, where the arch may kink.
std::vector<double> interpolation_weights(const Mesh& mesh, double place) {
  const std::vector<double>& places = mesh.places;
  const bool on_left = place <= places[mesh.centre];
  const int side_first = on_left ? 0 : mesh.centre;
  const int side_last = on_left ? mesh.centre : static_cast<int>(places.size()) - 1;
  std::vector<int> nodes;
  nodes.reserve(places.size());
  for (int node = side_first; node <= side_last; ++node) {
    if (nodes.empty() || places[node] != places[nodes.back()]) {
      nodes.push_back(node);
    }
  }
  const auto next =
      std::ranges::lower_bound(nodes, place, {}, [&places](int node) { return places[node]; }) - nodes.begin();
  const auto first = std::max<std::ptrdiff_t>(0, std::min(next - 2, std::ssize(nodes) - 4));
  const std::span nearest(nodes.begin() + first, std::min<std::size_t>(4, nodes.size()));
  std::vector<double> weights(places.size());
  for (const int node : nearest) {
    weights[node] = 1;
    for (const int other : nearest) {
      weights[node] *= other == node ? 1 : (place - places[other]) / (places[node] - places[other]);
    }
  }
  return weights;
}

/// Turns the force on each node into what the bar after it carries, as kernels::arch::Bar counts it, in `unit`s.
void sum_beyond(std::vector<Force>& forces, double unit, bool halved) {
  Force beyond;
  for (std::size_t node = forces.size(); node-- > 0;) {
    const Force own = std::exchange(forces[node], beyond);
    beyond = {beyond.side + own.side, beyond.down + own.down};
  }
  // The mirror image of half an arch pushes the other way.
  const Force less = halved ? Force{beyond.side, 0} : Force{0, 0.5 * beyond.down};
  for (Force& force : forces) {
    force = {(force.side - less.side) / unit, (force.down - less.down) / unit};
  }
}

void write_bars(const Structure& arch, const Mesh& mesh, const Slot& slot) {
  std::vector<Force> growing = arch.loads().at_nodes(false, mesh.places, mesh.points);
  sum_beyond(growing, arch.loads().size() / (arch.halved() ? 2 : 1), arch.halved());
  const std::vector<double> crown_weights = interpolation_weights(mesh, arch.axis().crown());
  double crown_share = 1;
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    const Point from = mesh.points[bar];
    const Point to = mesh.points[bar + 1];
    const double length = std::sqrt(square(to.x - from.x) + square(to.y - from.y));
    crown_share -= crown_weights[bar];
    slot.bars().set(bar, {length, mesh.near_shares[bar] * length, length > 0 ? (to.x - from.x) / length : 1,
                          length > 0 ? (to.y - from.y) / length : 0, growing[bar].down, crown_share});
  }
  slot.bars().set(-1, {});
  slot.bars().set(slot.layout.shape.bars, {});
  if (slot.layout.shape.burdened) {
    std::vector<Force> constant = arch.loads().at_nodes(true, mesh.places, mesh.points);
    sum_beyond(constant, arch.axial_stiffness(), arch.halved());
    for (int bar = 0; bar < slot.layout.sections; ++bar) {
      slot.burdens().set(bar, {growing[bar].side, constant[bar].side, constant[bar].down});
    }
  }
}

double residual_stress_of(const Structure& arch) {
  return arch.material().cracks ? 0 : arch.inputs()["section.residual_stress"];
}

float* fibre_constants_of(const Slot& slot) { return reinterpret_cast<float*>(slot.tile + slot.layout.move); }

void write_fibres(const Structure& arch, const Section& section, const Slot& slot, int node) {
  const Material& material = arch.material();
  auto fibres = section.fibres(arch.fibres(), residual_stress_of(arch), material.cracks);
  arch.rebars().add_to(fibres, arch.values(), section, material, false);
  write_rule(fibres, &Section::Point::height, fibre_constants_of(slot) + slot.layout.rule_of(node),
             1 / arch.axis().span(), 1 / arch.area());
}

kernels::arch::Node<double> spring_node(const Structure& arch, double stiffness) {
  constexpr double length = 1e-12;
  // Without any, the pivot of the part beside a hinge would be zero until the arch is loaded.
  const double least_stiffness = 1e-6 * arch.bending_stiffness() / arch.axis().span();
  const double inertia = length * std::max(stiffness, least_stiffness) / (arch.axial_stiffness() * arch.axis().span());
  return {length, 1 / length, 0, 0, 1, inertia};
}

void write_nodes(const Structure& arch, const Mesh& mesh, const Slot& slot) {
  const kernels::arch::Shape& shape = slot.layout.shape;
  const double per_span = 1 / arch.axis().span();
  const double per_area = 1 / arch.area();
  kernels::arch::Node<double> solid{};
  slot.nodes().set(-1, {});
  for (int node = 0; node <= shape.bars; ++node) {
    if (node == 0 || shape.tapered) {
      const Section section = shape.tapered ? arch.section_at(mesh.places[node]) : arch.crown_section();
      solid.half_depth = 0.5 * section.depth() * per_span;
      solid.area = section.area() * per_area;
      solid.inertia = section.inertia() * per_area * square(per_span);
      write_fibres(arch, section, slot, node);
    }
    const kernels::arch::Bar<double> before = slot.bars()[node - 1];
    const double length = (before.length - before.near_length) + slot.bars()[node].near_length;
    const double halves = arch.halved() && node == shape.bars ? 2 : 1;  // that make up the node
    solid.length = length;
    solid.bending = mesh.stiffnesses[node] == 0 ? 0 : 1 / length;
    solid.bowing = square(length * halves) / 24;
    slot.nodes().set(node, mesh.is_spring(node) ? spring_node(arch, halves * mesh.stiffnesses[node]) : solid);
  }
}

void write_surroundings(const Structure& arch, const Mesh& mesh, const Slot& slot) {
  constexpr double beside = 1e-7;
  const double span = arch.axis().span();
  const double stiffness = arch.inputs()["ground.stiffness"] * square(span) / arch.axial_stiffness();
  const double per_load = span * (arch.halved() ? 2 : 1) / arch.loads().size();
  for (int node = 0; node < slot.layout.sections; ++node) {
    const double place = mesh.places[node];
    const double next = mesh.places[std::min(node + 1, slot.layout.shape.bars)];
    const Point before = arch.axis().at(std::max(place - beside, 0.0));
    const Point after = arch.axis().at(std::min(place + beside, 1.0));
    const double length = std::hypot(after.x - before.x, after.y - before.y);
    const double pushing = stiffness * slot.nodes()[node].length;
    slot.surroundings().set(
        node, {(before.y - after.y) / length, (after.x - before.x) / length, pushing,
               pushing * arch.inputs()["ground.pulls"], arch.loads().pressure_on(false, place, next) * per_load,
               arch.loads().pressure_on(true, place, next) * span / arch.axial_stiffness()});
  }
}

struct MeshDrift {
  double spread;
  double roughness;
};

/// The less a material hardens, the shorter its hinges, and the more of what the mesh cannot resolve goes into the
/// path. A distributed load moves them, which adds to it. The shares are fitted to random arches.
MeshDrift mesh_drift_of(const Structure& arch) {
  const Material& material = arch.material();
  if (material.never_hardens()) {
    return {0.015, 0.1};
  }
  if (material.flows_freely) {
    return {0.006, 0.02};
  }
  return {arch.loads().is_distributed() ? 0.0025 : 0.0015, 0.001};
}

void write_constants(const Structure& arch, const Slot& slot) {
  double length = 0;
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    length += slot.bars()[bar].length;
  }
  const Inputs& inputs = arch.inputs();
  const double share_of_span = arch.halved() ? 0.5 : 1;
  const bool held = arch.is_held_apart();
  const Section& section = arch.crown_section();
  const MeshDrift drift = mesh_drift_of(arch);
  const auto flag = [](bool on) { return on ? 1.0 : 0.0; };
  slot.constants().set(
      0, {.yield_strain = arch.material().yield_strain,
          .per_yield_strain = 1 / arch.material().yield_strain,
          .yields_in_tension = flag(arch.material().yields_in_tension),
          .residual_strain = std::abs(residual_stress_of(arch)) * arch.material().yield_strain,
          .reach_share = arch.material().reach_share,
          .is_always_summed =
              flag(residual_stress_of(arch) != 0 || !arch.material().starts_linear || !arch.rebars().empty()),
          .face_shift = 2 * section.shift() / section.depth(),
          .shear_compliance = slot.layout.shape.shears
                                  ? arch.axial_stiffness() / (inputs["material.shear_modulus"] * section.shear_area())
                                  : 0,
          .flows_freely = flag(arch.material().flows_freely),
          .has_plateau = flag(arch.material().has_plateau),
          .barely_hardens = flag(arch.material().barely_hardens),
          .holds_x = flag(held),
          .holds_y = flag(!arch.halved()),
          .compliance = held ? share_of_span / arch.tie_stiffness() : 0,
          .length = length,
          .plots_crown = flag(arch.loads().plots_crown()),
          .sag_per_length = 1 / arch.loads().height(),
          .spread_share = drift.spread,
          .roughness_share = drift.roughness / arch.loads().height(),
          .spread = flag(held) * share_of_span * inputs["supports.spread"] / arch.axis().span(),
          .settlement = inputs["supports.settlement"] / arch.axis().span(),
          .free_strain = inputs["arch.free_strain"],
          .constant_load = arch.loads().constant_size() / arch.axial_stiffness()});
}

}  // namespace

void write_model(const Structure& arch, const Slot& slot) {
  const Mesh mesh = arch.mesh();
  write_bars(arch, mesh, slot);
  write_nodes(arch, mesh, slot);
  if (slot.layout.shape.is_surrounded) {
    write_surroundings(arch, mesh, slot);
  }
  write_constants(arch, slot);
  arch.material().write_constants(arch.curve(), fibre_constants_of(slot));
}

}  // namespace snapsweep::arch
