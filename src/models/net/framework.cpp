#include "src/models/net/framework.hpp"

#include <algorithm>

#include "src/study/read_value.hpp"
#include "src/study/words.hpp"

namespace snapsweep::net {

namespace {

constexpr std::array<bool, 3> every_way{true, true, true};

}  // namespace

Framework::Framework(const Settings& settings) {
  if (const Setting* nodes = settings.find("geometry.nodes")) {
    read_nodes(*nodes);
  } else if (settings.find("geometry.generator") != nullptr) {
    generate(settings);
  } else {
    settings.origin_of("geometry").refuse("geometry.nodes", "is missing");
  }
  if (const Setting* faces = settings.find("geometry.faces")) {
    read_faces(*faces);
  }
  read_supports(settings);
  int group = 0;
  for (const std::string& name : settings.names_in("groups")) {
    const std::string along = fmt::format("groups.{}.along", name);
    if (const Setting* rows = settings.find(fmt::format("groups.{}.members", name))) {
      read_members(*rows, group++);
    } else if (columns_ > 0) {
      generate_members(static_cast<int>(settings.value(along)), group++);
    } else {
      settings.origin_of(along).refuse(along, "needs a geometry.generator. Give members");
    }
  }
  if (members.empty()) {
    settings.origin_of("groups").refuse("groups", "is missing. Give the members under [groups.NAME]");
  }
  check_free_nodes(settings);
}

void Framework::read_nodes(const Setting& nodes) {
  if (nodes.rows.size() > most_nodes) {
    nodes.refuse(fmt::format("has more than the limit of {} nodes", most_nodes));
  }
  dimensions = static_cast<int>(nodes.rows.front().values.size()) - 1;
  for (const auto& [origin, values] : nodes.rows) {
    if (std::ssize(values) != dimensions + 1 || dimensions < 2 || dimensions > 3) {
      origin.refuse(nodes.key, "each node must be [id, x, y, z], or [id, x, y] throughout");
    }
    if (!node_ids.holds(values[0])) {
      origin.refuse(nodes.key, fmt::format("the id {} must be a whole number", values[0]));
    }
    if (const auto [place, is_new] = places_.emplace(values[0], static_cast<int>(ids.size())); !is_new) {
      origin.refuse(nodes.key,
                    fmt::format("node {} is given twice, first on line {}", values[0], origins_[place->second].line));
    }
    ids.push_back(values[0]);
    origins_.push_back(origin);
    positions_.push_back({values[1], values[2], dimensions == 3 ? values[3] : 0});
    held.push_back({false, false, dimensions == 2});
  }
}

/// Ids run from 1, along x first. The edge is held.
void Framework::generate(const Settings& settings) {
  if ((settings.value("geometry.nodes_x") + 2) * (settings.value("geometry.nodes_y") + 2) > most_nodes) {
    settings.find("geometry.nodes_x")
        ->refuse(fmt::format("with its edge, the grid has more than the limit of {} nodes", most_nodes));
  }
  columns_ = static_cast<int>(settings.value("geometry.nodes_x")) + 2;
  const int rows = static_cast<int>(settings.value("geometry.nodes_y")) + 2;
  for (int node = 0; node < rows * columns_; ++node) {
    const int column = node % columns_;
    const int row = node / columns_;
    const bool edge = column % (columns_ - 1) == 0 || row % (rows - 1) == 0;
    ids.push_back(node + 1);
    places_.emplace(node + 1, node);
    origins_.push_back(settings.origin_of("geometry.generator"));
    positions_.push_back({column / (columns_ - 1.0), row / (rows - 1.0), 0});
    held.push_back({edge, edge, edge});
    if (column > 0 && row > 0) {
      add_face({node - columns_ - 1, node - columns_, node, node - 1});
    }
  }
}

std::vector<Vector> Framework::positions(const Inputs& inputs) const {
  std::vector<Vector> result = positions_;
  if (columns_ == 0) {
    return result;
  }
  const auto generator = inputs.as<Generator>("geometry.generator");
  for (Vector& position : result) {
    const double x = kernels::square((2 * position.x) - 1);
    const double y = kernels::square((2 * position.y) - 1);
    const double height = generator == Generator::saddle ? x - y : (1 - x) * (1 - y);
    position = {position.x * inputs["geometry.length"], position.y * inputs["geometry.width"],
                generator == Generator::flat ? 0 : height * inputs["geometry.rise"]};
  }
  return result;
}

void Framework::add_face(const std::vector<int>& nodes) {
  const std::size_t corners = nodes.size();
  for (std::size_t corner = 0; corner < corners; ++corner) {
    ++edges_[{nodes[corner], nodes[(corner + 1) % corners]}];
    if (corners == 4 || corner == 0) {
      triangles.push_back(
          {{nodes[corner], nodes[(corner + 1) % corners], nodes[(corner + 2) % corners]}, corners == 4 ? 0.5 : 1});
    }
  }
}

void Framework::read_faces(const Setting& faces) {
  if (dimensions == 2) {
    faces.refuse("needs nodes in three dimensions");
  }
  for (const auto& [origin, values] : faces.rows) {
    std::vector<int> nodes;
    for (const double id : values) {
      nodes.push_back(node_with(id, origin, faces.key));
    }
    if (nodes.size() < 3 || nodes.size() > 4 ||
        std::ranges::any_of(nodes, [&nodes](int node) { return std::ranges::count(nodes, node) > 1; })) {
      origin.refuse(faces.key, "each face must have three or four different nodes");
    }
    add_face(nodes);
  }
}

void Framework::read_supports(const Settings& settings) {
  bool supported = columns_ > 0;
  for (const std::string& directions : settings.names_in("supports")) {
    const Setting& setting = *settings.find("supports." + directions);
    for (const int node : nodes_in(setting)) {
      for (const char letter : directions) {
        const auto axis = static_cast<int>(axis_names.find(letter));
        // In a plane model, xyz plainly means held every way.
        held[node].at(static_cast<std::size_t>(
            directions == "xyz" ? axis : direction_of(0, axis, setting.origin, setting.key))) = true;
      }
      supported = true;
    }
  }
  if (!supported) {
    settings.origin_of("supports").refuse("supports", "the model has none. List the held nodes, as in xyz = [1, 2]");
  }
}

void Framework::read_members(const Setting& rows, int group) {
  for (const auto& [origin, values] : rows.rows) {
    if (values.size() != 2) {
      origin.refuse(rows.key, "each member must be the ids of its two nodes");
    }
    const int from = node_with(values[0], origin, rows.key);
    const int to = node_with(values[1], origin, rows.key);
    if (!positive.holds((positions_[to] - positions_[from]).norm())) {
      origin.refuse(rows.key, fmt::format("the member from node {} to node {} has no length", values[0], values[1]));
    }
    members.push_back({from, to, group});
  }
}

void Framework::generate_members(int along, int group) {
  const auto count = static_cast<int>(ids.size());
  for (int node = columns_ + 1; node < count; ++node) {
    const int column = node % columns_;
    if (along != 2 && column > 0 && node < count - columns_) {
      members.push_back({node - 1, node, group});
    }
    if (along != 1 && column > 0 && column < columns_ - 1) {
      members.push_back({node - columns_, node, group});
    }
  }
}

void Framework::check_free_nodes(const Settings& settings) {
  std::vector<bool> used(ids.size());
  for (const Member& member : members) {
    used[member.from] = used[member.to] = true;
  }
  for (std::size_t node = 0; node < ids.size(); ++node) {
    if (!used[node] && held[node] != every_way) {
      origins_[node].refuse("geometry.nodes", fmt::format("node {} has no member, and is not held", ids[node]));
    }
  }
  if (std::ranges::count(held, every_way) == std::ssize(held)) {
    settings.origin_of("supports").refuse("supports", "every node is held, so there is nothing to analyse");
  }
}

int Framework::node_with(double id, const Origin& origin, std::string_view key) const {
  const auto place = places_.find(id);
  if (place == places_.end()) {
    origin.refuse(key, fmt::format("there is no node {}", id));
  }
  return place->second;
}

std::vector<int> Framework::nodes_in(const Setting& setting) const {
  const Item& item = setting.item;
  std::vector<int> nodes;
  if (item.kind == Item::Kind::text && folded(item.text) == "free") {
    for (int node = 0; node < std::ssize(held); ++node) {
      if (held[node] != every_way) {
        nodes.push_back(node);
      }
    }
    return nodes;
  }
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
  for (const auto& [edge, count] : edges_) {
    const auto [from, to] = edge;
    if (count > 1) {
      cause.refuse(fmt::format("two faces run from node {} to node {}. For pressure, all must run the same way round",
                               ids[from], ids[to]));
    }
    if (!edges_.contains({to, from}) && held[from] != every_way) {
      cause.refuse(
          fmt::format("pressure needs the edge of the surface held in x, y and z, and node {} is not", ids[from]));
    }
  }
}

}  // namespace snapsweep::net
