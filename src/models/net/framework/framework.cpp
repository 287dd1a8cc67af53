#include "src/models/net/framework/framework.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

bool has_beams(const Settings& settings, const std::string& group) {
  const std::string key = fmt::format("groups.{}.type", group);
  if (settings.find(key) == nullptr) {
    return settings.model() == "frame";
  }
  const bool has = may_hold(settings, {"groups.*.type", "beam"}, key);
  if (has && may_hold(settings, {"groups.*.type", "bar cable"}, key)) {
    settings.find(key)->refuse("cannot be a beam in only some cases. Run a study for each");
  }
  return has;
}

bool has_section(const Settings& settings, const std::string& group) {
  return settings.find("groups." + group + ".section.thickness") != nullptr ||
         settings.find("groups." + group + ".section.area") != nullptr;
}

bool is_frame(const Settings& settings) {
  const auto bends = [&settings](const std::string& group) { return has_beams(settings, group); };
  const auto yields = [&settings](const std::string& name) {
    return settings.possible("materials." + name + ".law").back() > 1;
  };
  return settings.model() == "frame" || settings.has_table("springs") || settings.has_table("imperfections") ||
         settings.find("analysis.modes") != nullptr || std::ranges::any_of(settings.names_in("groups"), bends) ||
         std::ranges::any_of(settings.names_in("materials"), yields);
}

Framework::Framework(const Settings& settings)
    : Nodes(settings), Faces(static_cast<const Nodes&>(*this)), Members(static_cast<const Nodes&>(*this)) {
  drawings::Drawing drawing;
  Stock stock;
  if (const Setting* nodes = settings.find("geometry.nodes")) {
    read_nodes(*nodes);
  } else if (const Setting* file = settings.find("geometry.file"); file != nullptr && file->file) {
    drawing = read_drawing(*file);
  } else if (may_hold(settings, {"geometry.generator", "tied_arch dome"})) {
    if (settings.possible("geometry.generator").size() > 1) {
      settings.find("geometry.generator")->refuse("tied_arch and dome have nodes of their own. Run a study for each");
    }
    stock = may_hold(settings, {"geometry.generator", "dome"}) ? generate_dome() : generate_tied_arch();
  } else if (settings.find("geometry.generator") != nullptr) {
    generate(settings);
    for (int node = columns_; node < std::ssize(ids); ++node) {
      if (node % columns_ > 0) {
        add_face({node - columns_ - 1, node - columns_, node, node - 1});
      }
    }
  } else {
    settings.origin_of("geometry").refuse("geometry.nodes", "is missing");
  }
  if (const Setting* given = settings.find("geometry.faces")) {
    read_faces(*given);
  }
  read_groups(settings, drawing, stock);
  if (!drawing.members.empty()) {
    set_aside_what_is_unused(drawing);
  }
  note_idle_keys(!drawing.members.empty());
  read_supports(settings);
  check_members(settings, notes);
  check_free_nodes(settings);
}

void Framework::note_idle_keys(bool is_drawn) {
  if (const Setting* angle = settings_.find("geometry.curve_angle"); angle != nullptr && !is_drawn) {
    notes.push_back(angle->origin.say(angle->key, "has no effect without a drawing in geometry.file"));
  }
  if (has_y_up() && is_generated_) {
    notes.push_back(
        settings_.origin_of("geometry.up").say("geometry.up", "has no effect on a generator, whose z is up"));
  }
}

void Framework::read_groups(const Settings& settings, const drawings::Drawing& drawing, const Stock& stock) {
  int group = 0;
  int taker = 0;
  for (const std::string& name : settings.names_in("groups")) {
    const auto key = [&name](std::string_view leaf) { return fmt::format("groups.{}.{}", name, leaf); };
    const Setting* layer = settings.find(key("layer"));
    if (const Setting* rows = settings.find(key("members"))) {
      read_members(*rows, group++);
    } else if (const Setting* along = settings.find(key("along")); along != nullptr && columns_ == 0) {
      along->refuse("needs a geometry.generator that makes a grid. Give members");
    } else if (!drawing.members.empty()) {
      pick_members(drawing, taker++, group++);
    } else if (layer != nullptr) {
      layer->refuse("needs a drawing in geometry.file. Give members");
    } else if (!stock.empty()) {
      take_from(stock, name, group++);
    } else if (columns_ > 0) {
      generate_members(static_cast<int>(settings.value(key("along"))), group++);
    } else {
      settings.origin_of(key("members")).refuse(key("members"), "is missing. Give each member by its two nodes");
    }
    own_values.resize(members.size());
    member_origins_.resize(members.size(), settings.origin_of(key("members")));
    finds_form = finds_form || settings.find(key("force_density")) != nullptr;
  }
  for (const auto& [name, pairs] : stock) {
    if (!name.empty() && !settings.has_table(fmt::format("groups.{}", name))) {
      settings.origin_of("groups").refuse(fmt::format("groups.{}", name),
                                          "is missing. A tied arch has a rib, a deck and hangers");
    }
  }
  if (members.empty()) {
    settings.origin_of("groups").refuse("groups", "is missing. Give the members under [groups.NAME]");
  }
}

void Framework::read_supports(const Settings& settings) {
  bool supported = is_generated_;
  for (const std::string& name : settings.names_in("supports")) {
    const Setting& setting = *settings.find("supports." + name);
    const std::string way = folded(name);
    if (way.starts_with('r') && way != "rz" && dimensions == 2) {
      setting.refuse("the nodes are in two dimensions, so they turn only about z");
    }
    for (const int node : nodes_in(setting)) {
      // In a plane model, xyz plainly means held along both axes.
      held[node] = way == "xyz" || way == "fixed" ? every_way : held[node];
      held_turns[node] = way == "fixed" ? every_way : held_turns[node];
      if (way.starts_with('r')) {
        held_turns[node].at(axis_names.find(way[1])) = true;
      } else if (way.size() <= 2) {
        for (const char letter : way) {
          held[node].at(static_cast<std::size_t>(
              direction_of(0, static_cast<int>(axis_names.find(letter)), setting.origin, setting.key))) = true;
        }
      }
      supported = true;
    }
  }
  for (const std::string& name : settings.names_in("springs")) {
    for (const int node : nodes_in(*settings.find(fmt::format("springs.{}.nodes", name)))) {
      has_spring[node] = supported = true;
    }
  }
  if (!supported) {
    settings.origin_of("supports").refuse("supports", "the model has none. List the held nodes, as in xyz = [1, 2]");
  }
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
  const auto bends = [&settings](const std::string& group) { return has_beams(settings, group); };
  if (std::ranges::count(held, every_way) == std::ssize(held) &&
      std::ranges::none_of(settings.names_in("groups"), bends)) {
    settings.origin_of("supports").refuse("supports", "every node is held, so there is nothing to analyse");
  }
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
  for (const Item& id : item.as_list()) {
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

}  // namespace snapsweep::net
