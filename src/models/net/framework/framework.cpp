#include "src/models/net/framework/framework.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"

namespace snapsweep::net {

Framework::Framework(const Settings& settings) : settings_(settings) {
  drawings::Drawing drawing;
  if (const Setting* nodes = settings.find("geometry.nodes")) {
    read_nodes(*nodes);
  } else if (const Setting* file = settings.find("geometry.file"); file != nullptr && file->file) {
    drawing = read_drawing(*file);
  } else if (settings.find("geometry.generator") != nullptr) {
    generate(settings);
  } else {
    settings.origin_of("geometry").refuse("geometry.nodes", "is missing");
  }
  if (const Setting* given = settings.find("geometry.faces")) {
    read_faces(*given);
  }
  read_groups(settings, drawing);
  is_set_aside.resize(ids.size());
  if (!drawing.members.empty()) {
    set_aside_what_is_unused(drawing);
  }
  note_idle_keys(!drawing.members.empty());
  read_supports(settings);
  check_members(settings);
  check_free_nodes(settings);
}

void Framework::note_idle_keys(bool is_drawn) {
  if (const Setting* angle = settings_.find("geometry.curve_angle"); angle != nullptr && !is_drawn) {
    notes.push_back(angle->origin.say(angle->key, "has no effect without a drawing in geometry.file"));
  }
  if (has_y_up() && columns_ > 0) {
    notes.push_back(
        settings_.origin_of("geometry.up").say("geometry.up", "has no effect on a generator, whose z is up"));
  }
}

bool Framework::has_y_up() const { return settings_.value("geometry.up") == 1; }

double Framework::size_of(std::span<const Vector> places) const {
  const Vector first = places[static_cast<std::size_t>(std::ranges::find(is_set_aside, false) - is_set_aside.begin())];
  double size = 0;
  for (std::size_t node = 0; node < places.size(); ++node) {
    size = is_set_aside[node] ? size : std::max(size, (places[node] - first).norm());
  }
  return size;
}

void Framework::read_groups(const Settings& settings, const drawings::Drawing& drawing) {
  int group = 0;
  int taker = 0;
  for (const std::string& name : settings.names_in("groups")) {
    const auto key = [&name](std::string_view leaf) { return fmt::format("groups.{}.{}", name, leaf); };
    const Setting* layer = settings.find(key("layer"));
    if (const Setting* rows = settings.find(key("members"))) {
      read_members(*rows, group++);
    } else if (const Setting* along = settings.find(key("along")); along != nullptr && columns_ == 0) {
      along->refuse("needs a geometry.generator. Give members");
    } else if (!drawing.members.empty()) {
      pick_members(drawing, taker++, group++);
    } else if (layer != nullptr) {
      layer->refuse("needs a drawing in geometry.file. Give members");
    } else if (columns_ > 0) {
      generate_members(static_cast<int>(settings.value(key("along"))), group++);
    } else {
      settings.origin_of(key("members")).refuse(key("members"), "is missing. Give each member by its two nodes");
    }
    own_values.resize(members.size());
    member_origins_.resize(members.size(), settings.origin_of(key("members")));
    finds_form = finds_form || settings.find(key("force_density")) != nullptr;
  }
  if (members.empty()) {
    settings.origin_of("groups").refuse("groups", "is missing. Give the members under [groups.NAME]");
  }
}

void Framework::read_nodes(const Setting& nodes) {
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
    if (const auto [place, is_new] = places_.emplace(values[0], static_cast<int>(ids.size())); !is_new) {
      origin.refuse(nodes.key,
                    fmt::format("node {} is given twice, first on line {}", values[0], origins_[place->second].line));
    }
    ids.push_back(values[0]);
    origins_.push_back(origin);
    const Vector position{values[1], values[2], dimensions == 3 ? values[3] : 0};
    positions_.push_back(dimensions == 3 && has_y_up() ? drawings::turned_upright(position) : position);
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

/// It is the mean of the fans from each of its corners. Those of a square cut it in only two ways.
void Framework::add_face(const std::vector<int>& nodes) {
  constexpr std::size_t most_fans = 12;
  const std::size_t corners = nodes.size();
  const std::size_t fans = corners <= 4 ? corners - 2 : std::min(corners, most_fans);
  for (std::size_t blade = 1; blade + 1 < corners; ++blade) {
    for (std::size_t fan = 0; fan < fans; ++fan) {
      triangles.push_back({{nodes[fan], nodes[(fan + blade) % corners], nodes[(fan + blade + 1) % corners]},
                           1.0 / static_cast<double>(fans)});
    }
  }
  face_of.resize(triangles.size(), static_cast<int>(faces.size()));
  faces.push_back(nodes);
}

void Framework::read_faces(const Setting& given) {
  if (dimensions == 2) {
    given.refuse("needs nodes in three dimensions");
  }
  for (const auto& [origin, values, own] : given.rows) {
    std::vector<int> nodes;
    for (const double id : values) {
      nodes.push_back(node_with(id, origin, given.key));
    }
    if (nodes.size() < 3 || nodes.size() > 4 ||
        std::ranges::any_of(nodes, [&nodes](int node) { return std::ranges::count(nodes, node) > 1; })) {
      origin.refuse(given.key, "each face must have three or four different nodes");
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
  for (const auto& [origin, values, own] : rows.rows) {
    if (values.size() != 2) {
      origin.refuse(rows.key,
                    "each member must be the ids of its two nodes. Other columns need a header that names them");
    }
    members.push_back({node_with(values[0], origin, rows.key), node_with(values[1], origin, rows.key), group});
    member_origins_.push_back(origin);
    own_values.emplace_back();
    if (own.empty()) {
      continue;
    }
    if (std::count(own.begin() + 1, own.end(), std::nullopt) < 2) {
      origin.refuse(rows.key, "a member may have only one of prestress, rest_length and force_density");
    }
    if (own[0].value_or(1) <= 0 || own[2].value_or(1) <= 0) {
      origin.refuse(rows.key, "an area and a rest_length must be above 0");
    }
    own_values.back() = {own[0].value_or(not_given), own[1].value_or(not_given), own[2].value_or(not_given),
                         own[3].value_or(not_given)};
    finds_form = finds_form || own[3].has_value();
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

void Framework::check_members(const Settings& settings) {
  const std::vector<std::string> groups = settings.names_in("groups");
  std::vector<std::array<bool, 2>> gives;  // an area, and a force density
  for (const std::string& name : groups) {
    gives.push_back({settings.find("groups." + name + ".area") != nullptr,
                     settings.find("groups." + name + ".force_density") != nullptr});
  }
  std::vector<std::pair<std::pair<int, int>, std::size_t>> ends;
  for (std::size_t index = 0; index < members.size(); ++index) {
    const Member& member = members[index];
    const OwnValues& own = own_values[index];
    const auto refuse = [&](std::string_view leaf, const std::string& why) {
      member_origins_[index].refuse(fmt::format("groups.{}.{}", groups[member.group], leaf), why);
    };
    if (member.from == member.to ||
        (!finds_form && !positive.holds((positions_[member.to] - positions_[member.from]).norm()))) {
      refuse("members", name_of(member) + " has no length");
    }
    if (std::isnan(own.area) && !gives[member.group][0]) {
      refuse("area",
             fmt::format("is missing. Give it, as a number above 0, since {} has no area of its own", name_of(member)));
    }
    const bool is_cut = !std::isnan(own.prestress) || !std::isnan(own.rest_length);
    if (finds_form && (is_cut || (std::isnan(own.force_density) && !gives[member.group][1]))) {
      refuse("force_density",
             fmt::format("finding a form needs one on every member, and {} has none", name_of(member)));
    }
    ends.emplace_back(std::minmax(member.from, member.to), index);
  }
  std::ranges::sort(ends);
  constexpr auto nodes_of = &decltype(ends)::value_type::first;
  if (const auto first = std::ranges::adjacent_find(ends, {}, nodes_of); first != ends.end()) {
    const std::size_t twice = first[1].second;
    const auto repeats = std::ranges::unique(ends, {}, nodes_of);
    notes.push_back(member_origins_[twice].say(
        "groups", fmt::format("{} is given twice, and counts as two members{}", name_of(members[twice]),
                              repeats.size() > 1 ? fmt::format(". There are {} such repeats", repeats.size()) : "")));
  }
}

std::string Framework::name_of(const Member& member) const {
  return fmt::format("the member from node {} to node {}", ids[member.from], ids[member.to]);
}

void Framework::check_free_nodes(const Settings& settings) {
  std::vector<bool> used(ids.size());
  for (const Member& member : members) {
    used[member.from] = used[member.to] = true;
  }
  for (std::size_t node = 0; node < ids.size(); ++node) {
    if (!used[node] && held[node] != every_way) {
      origins_[node].refuse("geometry.nodes", fmt::format("node {} has no member, and is not held. It is at {}",
                                                          ids[node], drawings::text_of(positions_[node])));
    }
  }
  if (std::ranges::count(held, every_way) == std::ssize(held)) {
    settings.origin_of("supports").refuse("supports", "every node is held, so there is nothing to analyse");
  }
}

}  // namespace snapsweep::net
