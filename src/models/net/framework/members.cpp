#include <algorithm>
#include <cmath>

#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

void Members::read_members(const Setting& rows, int group) {
  for (const auto& [origin, values, own] : rows.rows) {
    if (values.size() != 2) {
      origin.refuse(rows.key,
                    "each member must be the ids of its two nodes. Other columns need a header that names them");
    }
    members.push_back(
        {nodes_.node_with(values[0], origin, rows.key), nodes_.node_with(values[1], origin, rows.key), group});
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

void Members::generate_members(int along, int group) {
  const auto count = static_cast<int>(nodes_.ids.size());
  for (int node = nodes_.columns_ + 1; node < count; ++node) {
    const int column = node % nodes_.columns_;
    if (along != 2 && column > 0 && node < count - nodes_.columns_) {
      members.push_back({node - 1, node, group});
    }
    if (along != 1 && column > 0 && column < nodes_.columns_ - 1) {
      members.push_back({node - nodes_.columns_, node, group});
    }
  }
}

void Members::pick_members(const drawings::Drawing& drawing, int taker, int group) {
  for (const drawings::Figure& member : drawing.members) {
    if (std::ranges::binary_search(drawing.takers[member.label], taker)) {
      members.push_back({member.points[0], member.points[1], group});
    }
  }
}

void Members::check_members(const Settings& settings, std::vector<std::string>& notes) {
  const std::vector<std::string> groups = settings.names_in("groups");
  std::vector<std::array<bool, 2>> gives;  // an area, and a force density
  for (const std::string& name : groups) {
    gives.push_back({settings.find("groups." + name + ".area") != nullptr || has_beams(settings, name) ||
                         has_section(settings, name),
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
        (!finds_form && !positive.holds((nodes_.positions_[member.to] - nodes_.positions_[member.from]).norm()))) {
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

std::string Members::name_of(const Member& member) const {
  return fmt::format("the member from node {} to node {}", nodes_.ids[member.from], nodes_.ids[member.to]);
}

int Members::member_between(int first, int second, const Origin& origin, std::string_view key) const {
  const auto joins = [=](const Member& member) {
    return std::minmax(member.from, member.to) == std::minmax(first, second);
  };
  if (const auto count = std::ranges::count_if(members, joins); count != 1) {
    origin.refuse(key, fmt::format("needs one member between nodes {} and {}, and there are {}", nodes_.ids[first],
                                   nodes_.ids[second], count));
  }
  return static_cast<int>(std::ranges::find_if(members, joins) - members.begin());
}

}  // namespace snapsweep::net
