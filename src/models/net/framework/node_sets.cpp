// How a study names the nodes, directions and members of its framework.
#include <algorithm>

#include "src/base/words.hpp"
#include "src/models/net/framework/framework.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

int Framework::node_with(double id, const Origin& origin, std::string_view key) const {
  const auto place = places_.find(id);
  if (place == places_.end()) {
    origin.refuse(key, fmt::format("there is no node {}", id));
  }
  return place->second;
}

std::vector<std::pair<int, int>> Framework::face_edges() const {
  std::vector<std::pair<int, int>> edges;
  for (const std::vector<int>& face : faces) {
    for (std::size_t corner = 0; corner < face.size(); ++corner) {
      edges.emplace_back(face[corner], face[(corner + 1) % face.size()]);
    }
  }
  std::ranges::sort(edges);
  return edges;
}

/// A set is the same in every case, so it cannot go by a size of a generator's grid that varies.
std::vector<int> Framework::nodes_in_box(const Setting& setting) const {
  const Box box(setting, dimensions);
  std::vector<double> values = settings_.fixed_values();
  for (const auto& [axis, key] :
       {std::pair(0, "geometry.length"), {1, "geometry.width"}, {2, "geometry.rise"}, {2, "geometry.generator"}}) {
    if (const Setting* size = settings_.find(key);
        columns_ > 0 && size != nullptr && size->variation != Variation::fixed) {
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

std::vector<int> Framework::free_nodes() const {
  std::vector<int> nodes;
  for (int node = 0; node < std::ssize(held); ++node) {
    if (held[node] != every_way) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

/// The faces need not all run the same way round.
std::vector<int> Framework::edge_nodes(const Setting& setting) const {
  const std::vector<std::pair<int, int>> edges = face_edges();
  std::vector<int> nodes;
  for (const auto& [from, to] : edges) {
    if (std::ranges::equal_range(edges, std::pair(from, to)).size() == 1 &&
        !std::ranges::binary_search(edges, std::pair(to, from))) {
      nodes.insert(nodes.end(), {from, to});
    }
  }
  if (nodes.empty()) {
    setting.refuse(faces.empty() ? R"("edge" is the border of the faces, and there are none. Give ids or a box)"
                                 : "the faces have no border");
  }
  std::ranges::sort(nodes);
  nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
  return nodes;
}

std::vector<int> Framework::nodes_in(const Setting& setting) const {
  const Item& item = setting.item;
  if (item.kind == Item::Kind::table) {
    return nodes_in_box(setting);
  }
  if (item.kind == Item::Kind::text && !parse_number(item.text)) {
    return read_single(item, one_of("free edge"), setting.key) == 0 ? free_nodes() : edge_nodes(setting);
  }
  std::vector<int> nodes;
  std::vector<bool> seen(ids.size());
  for (const Item& id : item.kind == Item::Kind::list ? std::span(item.items) : std::span(&item, 1)) {
    nodes.push_back(node_with(read_single(id, node_ids, setting.key), id.origin, setting.key));
    if (seen[nodes.back()]) {
      id.origin.refuse(setting.key, fmt::format("node {} is listed twice", ids[nodes.back()]));
    }
    seen[nodes.back()] = true;
  }
  if (nodes.empty()) {
    setting.refuse("the list is empty. Give the ids of nodes");
  }
  return nodes;
}

int Framework::direction_of(int node, int axis, const Origin& origin, std::string_view key) const {
  if (axis >= dimensions) {
    origin.refuse(key, "the nodes are in two dimensions, so there is no z");
  }
  return (3 * node) + axis;
}

int Framework::member_between(int first, int second, const Origin& origin, std::string_view key) const {
  const auto joins = [=](const Member& member) {
    return std::minmax(member.from, member.to) == std::minmax(first, second);
  };
  if (const auto count = std::ranges::count_if(members, joins); count != 1) {
    origin.refuse(
        key, fmt::format("needs one member between nodes {} and {}, and there are {}", ids[first], ids[second], count));
  }
  return static_cast<int>(std::ranges::find_if(members, joins) - members.begin());
}

void Framework::require_closed_surface(const Setting& cause) const {
  const std::vector<std::pair<int, int>> edges = face_edges();
  for (const auto& [from, to] : edges) {
    if (std::ranges::equal_range(edges, std::pair(from, to)).size() > 1) {
      cause.refuse(fmt::format("two faces run from node {} to node {}. For pressure, all must run the same way round",
                               ids[from], ids[to]));
    }
    if (!std::ranges::binary_search(edges, std::pair(to, from)) && held[from] != every_way) {
      cause.refuse(
          fmt::format("pressure needs the edge of the surface held in x, y and z, and node {} is not", ids[from]));
    }
  }
}

}  // namespace snapsweep::net
