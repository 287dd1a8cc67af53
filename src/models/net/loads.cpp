#include "src/models/net/loads.hpp"

#include "src/study/completeness.hpp"
#include "src/study/read_value.hpp"

namespace snapsweep::net {

namespace {

/// Of unit length.
Vector read_direction(const Setting& setting, int dimensions) {
  const std::vector<Item>& items = setting.item.items;
  if (setting.item.kind != Item::Kind::list || std::ssize(items) != dimensions) {
    setting.refuse(fmt::format("must be a list of {} numbers, like the nodes' coordinates", dimensions));
  }
  const auto component = [&](int axis) {
    return axis < dimensions ? read_single(items[axis], any_number, setting.key) : 0;
  };
  const Vector direction{component(0), component(1), component(2)};
  if (!positive.holds(direction.norm())) {
    setting.refuse("must have a length above 0");
  }
  return direction * (1 / direction.norm());
}

}  // namespace

Loads::Loads(const Settings& settings, const Framework& framework) : framework_(framework) {
  for (const std::string& name : settings.names_in("loads")) {
    Load load{{settings, "loads", name, "kind"}, {settings, "loads", name, "magnitude"}, {}};
    const auto may_be = [&](std::string_view kinds) { return may_hold(settings, {nodal.key, kinds}, load.kind.key); };
    if (may_be("nodal")) {
      load.nodes = framework.nodes_in(*settings.find(fmt::format("loads.{}.nodes", name)));
      load.direction = read_direction(*settings.find(fmt::format("loads.{}.direction", name)), framework.dimensions);
    }
    if (may_be("pressure snow surface_weight") && framework.triangles.empty()) {
      settings.find(load.kind.key)->refuse("acts on faces, and geometry.faces is missing");
    }
    if (may_be("pressure")) {
      framework.require_closed_surface(*settings.find(load.kind.key));
      may_have_pressure_ = true;
    }
    loads_.push_back(std::move(load));
  }
}

double Loads::apply(CaseValues values, std::span<const Vector> positions, std::span<Vector> forces) const {
  std::array<double, 4> per_area{};
  for (const Load& load : loads_) {
    const auto kind = static_cast<std::size_t>(load.kind(values));
    per_area.at(kind) += load.magnitude(values);
    for (const int node :
         std::span(load.nodes).first(static_cast<LoadKind>(kind) == LoadKind::nodal ? load.nodes.size() : 0)) {
      forces[node] = forces[node] + load.direction * load.magnitude(values);
    }
  }
  const auto [unused, pressure, snow, surface_weight] = per_area;
  if (snow != 0 || surface_weight != 0) {
    for (const auto& [nodes, weight] : framework_.triangles) {
      const Vector area =
          (positions[nodes[1]] - positions[nodes[0]]).cross(positions[nodes[2]] - positions[nodes[0]]) * (0.5 * weight);
      for (const int node : nodes) {
        forces[node].z -= ((snow * std::abs(area.z)) + (surface_weight * area.norm())) / 3;
      }
    }
  }
  return pressure;
}

}  // namespace snapsweep::net
