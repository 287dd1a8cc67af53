#include "src/models/net/structure/loads.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/settings.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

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

int group_named(const Settings& settings, const Item& item, std::string_view key) {
  const std::vector<std::string> names = settings.names_in("groups");
  const auto name = std::ranges::find(names, folded(item.text), folded);
  if (name == names.end()) {
    item.origin.refuse(
        key, fmt::format("must be the name of one [groups.NAME]: {}, not {}", listed(names), item.describe()));
  }
  return static_cast<int>(name - names.begin());
}

namespace {

bool is_along_members(LoadKind kind) { return kind == LoadKind::line || kind == LoadKind::self_weight; }

/// For a magnitude of 1.
Vector force_on(const Vector& area, LoadKind kind) {
  if (kind == LoadKind::pressure) {
    return area;
  }
  return {0, 0, kind == LoadKind::snow ? -std::abs(area.z) : -area.norm()};
}

}  // namespace

void Loads::read_weight(const Settings& settings, const std::string& name, Load& load) const {
  load.may_be_weight = true;
  for (int group = 0; group < std::ssize(groups_) && settings.find(load.magnitude.key) == nullptr; ++group) {
    if (const std::string key = groups_[group].unit_weight_key();
        (load.group < 0 || load.group == group) && settings.find(key) == nullptr) {
      settings.origin_of(key).refuse(key, fmt::format("is missing. loads.{} has no magnitude, so it needs that", name));
    }
  }
}

Loads::Loads(const Settings& settings, const Framework& framework, const std::vector<MemberGroup>& groups)
    : framework_(framework), groups_(groups) {
  for (const std::string& name : settings.names_in("loads")) {
    Load load{{settings, "loads", name, "kind"},
              {settings, "loads", name, "magnitude"},
              {settings, "loads", name, "factor"},
              {}};
    const auto may_be = [&](std::string_view kinds) { return may_hold(settings, {nodal.key, kinds}, load.kind.key); };
    if (const Setting* within = settings.find(fmt::format("loads.{}.within", name))) {
      load.within.emplace(*within, framework.dimensions);
    }
    if (may_be("nodal")) {
      const std::string key = fmt::format("loads.{}.nodes", name);
      if (settings.find(key) == nullptr && !load.within) {
        settings.origin_of(key).refuse(key, R"(is missing. Give the ids of the loaded nodes, "free", "edge" or a box)");
      }
      load.nodes = settings.find(key) != nullptr ? framework.nodes_in(*settings.find(key)) : framework.free_nodes();
      if (const auto idle = std::ranges::find_if(load.nodes, [&](int node) { return framework.is_set_aside[node]; });
          idle != load.nodes.end()) {
        notes.push_back(settings.origin_of(key).say(
            key, fmt::format("no member has node {}, so the load on it is lost", framework.ids[*idle])));
      }
    }
    if (const Setting* group = settings.find(fmt::format("loads.{}.group", name));
        group != nullptr && may_be("line self_weight")) {
      load.group = group_named(settings, group->item, group->key);
    }
    if (may_be("self_weight")) {
      read_weight(settings, name, load);
    }
    load.is_constant = settings.value(fmt::format("loads.{}.constant", name)) != 0;
    if (may_be("nodal line")) {
      load.direction = read_direction(*settings.find(fmt::format("loads.{}.direction", name)), framework.dimensions);
    }
    if (may_be("pressure snow surface_weight") && framework.triangles.empty()) {
      settings.find(load.kind.key)->refuse("acts on faces, and geometry.faces is missing");
    }
    if (may_be("pressure") && !load.within && (load.is_constant || is_frame(settings))) {
      notes.push_back(
          settings.origin_of(load.kind.key)
              .say(load.kind.key,
                   "a pressure that is constant, or that acts on a frame, keeps its first size and direction"));
    } else if (may_be("pressure") && !load.within) {
      framework.require_closed_surface(*settings.find(load.kind.key));
      may_have_pressure_ = true;
    }
    loads_.push_back(std::move(load));
  }
}

/// Pressure on some of the faces has no potential if it follows them, so it keeps its first direction.
template <class Add>
void Loads::spread(const Load& load, CaseValues values, std::span<const Vector> positions, Add add) const {
  const auto kind = static_cast<LoadKind>(load.kind(values));
  const double magnitude = load.size(values);
  const double size = load.within ? framework_.size_of(positions) : 0;
  for (const int node : std::span(load.nodes).first(kind == LoadKind::nodal ? load.nodes.size() : 0)) {
    if (!load.within || load.within->holds(positions[node], size)) {
      add(node, load.direction * magnitude);
    }
  }
  for (std::size_t index = 0; is_along_members(kind) && index < framework_.members.size(); ++index) {
    const auto& [from, to, group] = framework_.members[index];
    if (const std::optional<Vector> line = line_on(load, values, index, positions, size)) {
      add(from, *line * (0.5 * (positions[to] - positions[from]).norm()));
      add(to, *line * (0.5 * (positions[to] - positions[from]).norm()));
    }
  }
  const std::size_t triangles = kind == LoadKind::nodal || is_along_members(kind) ? 0 : framework_.triangles.size();
  const double third = magnitude / 3;
  for (std::size_t index = 0; index < triangles; ++index) {
    const auto& [nodes, weight] = framework_.triangles[index];
    const double share =
        load.within ? load.within->share_of_face(framework_.faces[framework_.face_of[index]], positions, size) : 1;
    if (share > 0) {
      const auto [a, b, c] = nodes;
      const Vector area = (positions[b] - positions[a]).cross(positions[c] - positions[a]) * (0.5 * weight);
      const Vector force = force_on(area, kind) * (share * third);
      add(a, force);
      add(b, force);
      add(c, force);
    }
  }
}

std::optional<Vector> Loads::line_on(const Load& load, CaseValues values, std::size_t member,
                                     std::span<const Vector> positions, double size) const {
  const auto& [from, to, group] = framework_.members[member];
  if ((load.group >= 0 && group != load.group) ||
      (load.within && !load.within->holds((positions[from] + positions[to]) * 0.5, size))) {
    return std::nullopt;
  }
  if (static_cast<LoadKind>(load.kind(values)) == LoadKind::line) {
    return load.direction * load.size(values);
  }
  const double weight = groups_[group].unit_weight(values) * groups_[group].area(values, framework_.own_values[member]);
  return framework_.up() * (-load.factor(values) * load.magnitude.or_else(values, weight));
}

bool Loads::any_grow() const {
  return std::ranges::any_of(loads_, [](const Load& load) { return !load.is_constant; });
}

bool Loads::acts_along(int group) const {
  return std::ranges::any_of(
      loads_, [group](const Load& load) { return load.group == group || (load.may_be_weight && load.group < 0); });
}

bool Loads::has_boxes() const {
  return std::ranges::any_of(loads_, [](const Load& load) { return load.within.has_value(); });
}

std::optional<Fault> Loads::fault(CaseValues values, std::span<const Vector> positions) const {
  for (const Load& load : loads_) {
    bool acts = !load.within;
    if (load.within) {
      spread(load, values, positions, [&acts](int, const Vector&) { acts = true; });
    }
    if (!acts) {
      return Fault{load.kind.key.substr(0, load.kind.key.rfind('.')) + ".within",
                   static_cast<LoadKind>(load.kind(values)) == LoadKind::nodal
                       ? "none of the load's nodes lies in this box"
                       : fmt::format("no {} has its centre in this box",
                                     load.group < 0 && !load.may_be_weight ? "face" : "member of the group")};
    }
  }
  return std::nullopt;
}

std::vector<Loads::Total> Loads::totals(CaseValues values, std::span<const Vector> positions) const {
  std::vector<Total> totals;
  for (const Load& load : loads_) {
    Vector sum{};
    double size = 0;
    double on_free_nodes = 0;
    spread(load, values, positions, [&](int node, const Vector& force) {
      sum = sum + force;
      size += force.norm();
      for (int axis = 0; axis < framework_.dimensions; ++axis) {
        on_free_nodes += framework_.held[node].at(static_cast<std::size_t>(axis)) ? 0 : std::abs(force[axis]);
      }
    });
    const auto without_noise = [size](double part) { return std::abs(part) > 1e-12 * size ? part : 0; };
    totals.push_back(
        {load.kind.key.substr(0, load.kind.key.rfind('.')),
         {without_noise(sum.x), without_noise(sum.y), without_noise(sum.z)},
         load.size(values) != 0 && load.group < 0 && !load.may_be_weight && without_noise(on_free_nodes) == 0});
  }
  return totals;
}

Loads::Applied Loads::apply(CaseValues values, std::span<const Vector> positions, bool constant, bool for_net) const {
  Applied applied{std::vector<Vector>(positions.size())};
  for (const Load& load : loads_) {
    const auto kind = static_cast<LoadKind>(load.kind(values));
    if (load.is_constant != constant) {
      continue;
    }
    if (kind == LoadKind::pressure && !load.within && for_net && !constant) {
      applied.pressure += load.size(values);
    } else if (is_along_members(kind) && !for_net) {
      applied.lines.resize(framework_.members.size());
      const double size = framework_.size_of(positions);
      for (std::size_t index = 0; index < applied.lines.size(); ++index) {
        applied.lines[index] = applied.lines[index] + line_on(load, values, index, positions, size).value_or(Vector{});
      }
    } else {
      spread(load, values, positions,
             [&](int node, const Vector& force) { applied.forces[node] = applied.forces[node] + force; });
    }
  }
  return applied;
}

}  // namespace snapsweep::net
