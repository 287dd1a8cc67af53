#include "src/models/frame/parts.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "src/study/values/read_value.hpp"

namespace snapsweep::frame {

namespace {

bool may_be(const Settings& settings, const std::string& group, std::string_view shapes) {
  return may_hold(settings, {"groups.*.section.shape", shapes}, fmt::format("groups.{}.section.shape", group));
}

}  // namespace

Parts::Parts(const Settings& settings, const net::Structure& of)
    : structure(of),
      framework(of.framework()),
      refinement(settings.value("mesh.refinement")),
      held_turns(framework.held_turns) {
  if (may_hold(settings, {"analysis.method", "hybrid_penalty"})) {
    settings.find("analysis.method")->refuse("hybrid_penalty is for elastic bars alone. Use linear or nonlinear");
  }
  for (const net::MemberGroup& group : structure.groups()) {
    add_group(settings, group);
  }
  for (const net::Framework::Member& member : framework.members) {
    elements_ += groups[member.group].elements;
    fibre_values_ += std::int64_t{kernels::frame::lobatto::sections} * groups[member.group].elements *
                     groups[member.group].fibres * memory_rows;
  }
  if (!can_have(1)) {
    settings.origin_of("groups").refuse(
        "groups", fmt::format("the beams need {} elements, which with their fibres is past the limit. Lower "
                              "mesh.refinement or the number of fibres",
                              elements(1)));
  }
  for (const std::string& name : settings.names_in("imperfections")) {
    imperfections.push_back(
        {{settings, "imperfections", name, "mode"}, {settings, "imperfections", name, "amplitude"}});
  }
  read_springs(settings);
  hold_idle_turns();
  find_spinners(settings);
}

/// The first two meshes may take more, since there is no answer without them.
bool Parts::can_have(int level) const {
  const std::int64_t allowance = level <= 1 ? 16 : 1;
  return elements(level) <= allowance * 16384 && fibre_values_ << level <= allowance * 50'000'000;
}

void Parts::add_group(const Settings& settings, const net::MemberGroup& group) {
  const auto given = [&](std::string_view leaf) { return settings.find(group.key(leaf)); };
  const bool is_beam = net::has_beams(settings, group.name());
  // One element cannot place a hinge under a line load, nor twist between its ends, as a narrow beam does to tip over.
  const bool may_tip = framework.dimensions == 3 && may_be(settings, group.name(), "rectangle i t");
  const int for_loads = structure.loads().acts_along(static_cast<int>(groups.size())) ? 2 : 1;
  const int usual = may_tip ? 4 : for_loads;
  if (is_beam && framework.dimensions == 3 && may_be(settings, group.name(), "properties")) {
    given("section.shape")
        ->refuse("properties say nothing of twisting or of bending sideways. In space, give the shape");
  }
  const bool has_end_springs = is_beam && given("end_stiffness") != nullptr;
  const int fibres = group.may_yield(settings) ? group.most_fibres(settings, framework.dimensions) : 0;
  groups.push_back({is_beam ? static_cast<int>(std::ceil(usual * refinement)) : 0,
                    kernels::SectionRule::room_for(fibres),
                    is_beam && (has_end_springs || settings.value(group.key("ends")) != 0),
                    has_end_springs,
                    given("depth_along") == nullptr
                        ? std::nullopt
                        : std::optional(net::read_direction(*given("depth_along"), framework.dimensions)),
                    {settings, "groups", group.name(), "end_stiffness"},
                    {settings, "groups", group.name(), "bow"}});

  const int rule_size = kernels::SectionRule::rows * groups.back().fibres;
  const bool has_sides = is_beam && framework.dimensions == 3;
  const int constants = std::exchange(rules_size, rules_size + kernels::SectionRule::room_for(group.most_constants()));
  rules.push_back({constants, rules_size, has_sides ? rule_size : 0});
  rules_size += (has_sides ? 2 : 1) * rule_size;
  for (const int law : group.possible_laws(settings)) {
    memory_rows = std::max(memory_rows, kernels::memory_rows({law}, kernels::frame::memory_levels));
  }
  if (is_beam && framework.dimensions == 3 && may_be(settings, group.name(), "i t")) {
    notes.push_back(given("section.shape")
                        ->origin.say(group.key("section.shape"),
                                     "an open section twists here without the stiffness of warping. A load at which it "
                                     "tips sideways is then too "
                                     "low, and buckling by twisting alone is not seen"));
  }
}

void Parts::read_springs(const Settings& settings) {
  for (const std::string& name : settings.names_in("springs")) {
    const Setting& direction = *settings.find(fmt::format("springs.{}.direction", name));
    const bool is_word = direction.item.kind == Item::Kind::text;
    const auto word =
        static_cast<int>(is_word ? read_single(direction.item, one_of("x y z rx ry rz"), direction.key) : 0);
    if (is_word && framework.dimensions == 2 && word >= 2 && word < 5) {
      direction.refuse("the nodes are in two dimensions, so it must be x, y or rz");
    }
    const Vector way = is_word ? Vector{word % 3 == 0 ? 1.0 : 0, word % 3 == 1 ? 1.0 : 0, word % 3 == 2 ? 1.0 : 0}
                               : net::read_direction(direction, framework.dimensions);
    for (const int node : framework.nodes_in(*settings.find(fmt::format("springs.{}.nodes", name)))) {
      const std::array<bool, 3>& held = word >= 3 ? held_turns[node] : framework.held[node];
      if ((held[0] || way.x == 0) && (held[1] || way.y == 0) && (held[2] || way.z == 0)) {
        direction.refuse(
            fmt::format("node {} is held that way by its support, so the spring would do nothing. Take "
                        "the support away",
                        framework.ids[node]));
      }
      supports.push_back(
          {node, way, word >= 3, {settings, "springs", name, "stiffness"}, {settings, "springs", name, "movement"}});
    }
  }
}

/// Where all beams are pinned, that also keeps each from spinning.
void Parts::hold_idle_turns() {
  std::vector<bool> is_turned(held_turns.size());
  for (const auto& [from, to, index] : framework.members) {
    if (const Group& group = groups[index]; group.elements > 0 && (!group.is_released || group.has_end_springs)) {
      is_turned[from] = is_turned[to] = true;
    }
  }
  for (std::size_t node = 0; node < held_turns.size(); ++node) {
    held_turns[node] = is_turned[node] ? held_turns[node] : net::every_way;
  }
}

void Parts::find_spinners(const Settings& settings) {
  const std::vector<Vector>& places = framework.unscaled_positions();
  const auto way_of = [&](int member) {
    const Vector chord = places[framework.members[member].to] - places[framework.members[member].from];
    return chord * (1 / chord.norm());
  };
  boost::disjoint_sets_with_storage<> bodies(places.size());
  std::vector<int> beams;
  for (int member = 0; const auto& [from, to, group] : framework.members) {
    if (framework.dimensions == 3 && groups[group].elements > 0) {
      bodies.union_set(from, to);
      beams.push_back(member);
    }
    ++member;
  }
  std::vector<std::array<bool, 3>> restrained = held_turns;
  for (const Support& support : supports) {
    for (int axis = 0; support.turns && axis < 3; ++axis) {
      restrained[support.node][axis] |= support.direction[axis] != 0;
    }
  }
  constexpr double straight = 1e-6;
  std::map<std::size_t, std::pair<int, bool>> first_and_can_spin;
  for (const int member : beams) {
    const auto& [from, to, group] = framework.members[member];
    auto& [first, can_spin] = first_and_can_spin.try_emplace(bodies.find_set(from), member, true).first->second;
    can_spin = can_spin && way_of(first).cross(way_of(member)).norm() < straight;
    for (int axis = 0; axis < 3; ++axis) {
      can_spin =
          can_spin && (std::abs(way_of(member)[axis]) < straight || !(restrained[from][axis] || restrained[to][axis]));
    }
  }
  for (const auto& [body, found] : first_and_can_spin) {
    if (found.second) {
      spinners.push_back({framework.members[found.first].from, found.first});
    }
  }
  if (!spinners.empty()) {
    notes.push_back(
        settings.origin_of("supports")
            .say("supports",
                 fmt::format("nothing keeps {} from spinning about itself, so it is held against that at node {}",
                             framework.name_of(framework.members[spinners.front().member]),
                             framework.ids[spinners.front().node])));
  }
}

}  // namespace snapsweep::frame
