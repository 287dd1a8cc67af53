#include <algorithm>

#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

void Nodes::add_node(double id, const Vector& position, const Origin& origin, std::array<bool, 3> is_held) {
  if (const auto [place, is_new] = places_.emplace(id, static_cast<int>(ids.size())); !is_new) {
    origin.refuse("geometry.nodes",
                  fmt::format("node {} is given twice, first on line {}", id, origins_[place->second].line));
  }
  ids.push_back(id);
  positions_.push_back(position);
  origins_.push_back(origin);
  held.push_back(is_held);
  held_turns.emplace_back();
  has_spring.push_back(false);
  is_set_aside.push_back(false);
}

bool Nodes::has_y_up() const { return settings_.value("geometry.up") == 1; }

double Nodes::size_of(std::span<const Vector> places) const {
  const Vector first = places[static_cast<std::size_t>(std::ranges::find(is_set_aside, false) - is_set_aside.begin())];
  double size = 0;
  for (std::size_t node = 0; node < places.size(); ++node) {
    size = is_set_aside[node] ? size : std::max(size, (places[node] - first).norm());
  }
  return size;
}

void Nodes::read_nodes(const Setting& nodes) {
  if (nodes.rows.size() > most_nodes) {
    nodes.refuse(fmt::format("has more than the limit of {} nodes", most_nodes));
  }
  dimensions = static_cast<int>(nodes.rows.front().values.size()) - 1;
  for (const auto& [origin, values, own] : nodes.rows) {
    if (std::ssize(values) != dimensions + 1 || dimensions < 2 || dimensions > 3) {
      origin.refuse(nodes.key, "each node must be [id, x, y, z], or [id, x, y] throughout");
    }
    if (!node_ids.holds(values[0])) {
      origin.refuse(nodes.key, fmt::format("the id {} must be a whole number", values[0]));
    }
    const Vector position{values[1], values[2], dimensions == 3 ? values[3] : 0};
    add_node(values[0], dimensions == 3 && has_y_up() ? drawings::turned_upright(position) : position, origin,
             {false, false, dimensions == 2});
  }
}

int Nodes::node_with(double id, const Origin& origin, std::string_view key) const {
  const auto place = places_.find(id);
  if (place == places_.end()) {
    origin.refuse(key, fmt::format("there is no node {}", id));
  }
  return place->second;
}

int Nodes::direction_of(int node, int axis, const Origin& origin, std::string_view key) const {
  if (axis >= dimensions) {
    origin.refuse(key, "the nodes are in two dimensions, so there is no z");
  }
  return (3 * node) + axis;
}

std::vector<int> Nodes::free_nodes() const {
  std::vector<int> nodes;
  for (int node = 0; node < std::ssize(held); ++node) {
    if (held[node] != every_way) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

/// A set is the same in every case, so it cannot go by a size that varies.
std::vector<int> Nodes::nodes_in_box(const Setting& setting) const {
  const Box box(setting, dimensions);
  std::vector<double> values = settings_.fixed_values();
  const int up = dimensions - 1;
  for (const auto& [axis, key] : {std::pair(0, "geometry.length"),
                                  {1, "geometry.width"},
                                  {0, "geometry.span"},
                                  {up - 1, "geometry.span"},
                                  {up, "geometry.rise"},
                                  {up, "geometry.generator"},
                                  {0, "geometry.scale_x"},
                                  {1, "geometry.scale_y"},
                                  {2, "geometry.scale_z"}}) {
    if (const Setting* size = settings_.find(key); size != nullptr && size->variation != Variation::fixed &&
                                                   (is_generated_ || size->key.find("scale") != std::string::npos)) {
      if (box.bounds(axis)) {
        setting.refuse(fmt::format("cannot be a box while {} varies. Give ids or, for a load, within", key));
      }
      values[size->slot] = 1;
    }
  }
  const std::vector<Vector> places = positions(Inputs(values));
  const double size = size_of(places);
  std::vector<int> nodes;
  drawings::Bounds bounds;
  for (int node = 0; node < std::ssize(places); ++node) {
    if (is_set_aside[node]) {
      continue;
    }
    bounds.add(places[node]);
    if (box.holds(places[node], size)) {
      nodes.push_back(node);
    }
  }
  if (nodes.empty()) {
    setting.refuse("no node lies in this box. The nodes run " + bounds.describe());
  }
  return nodes;
}

}  // namespace snapsweep::net
