#include "src/models/net/solving/part.hpp"

#include <algorithm>

namespace snapsweep::net {

Part::Part(const Framework& framework, std::vector<const Mirror*> mirrors, int groups)
    : mirrors_(std::move(mirrors)), equations_(cut_out(framework)), layout_(equations_.topology(groups, -1, false)) {}

Equations Part::cut_out(const Framework& framework) {
  std::vector<std::array<bool, 3>> held;
  std::vector<int> places;
  for (int node = 0; node < std::ssize(framework.held); ++node) {
    Stand stand{node, {1, 1, 1}};
    Source source{node, 1};
    std::array<bool, 3> ways = framework.held[node];
    for (const Mirror* mirror : mirrors_) {
      if (mirror->sides[node] > 0) {
        stand = {mirror->node_images[stand.node], mirror->image_of(stand.signs)};
      } else if (mirror->sides[node] == 0) {
        stand.signs = (stand.signs + mirror->image_of(stand.signs)) * 0.5;
        source.share /= 2;
        ways.at(static_cast<std::size_t>(mirror->axis)) = true;
      }
    }
    node_stands_.push_back(stand);
    places.push_back(static_cast<int>(nodes_.size()));
    if (stand.node == node) {
      nodes_.push_back(source);
      held.push_back(ways);
    }
  }
  for (Stand& stand : node_stands_) {
    stand.node = places[stand.node];
  }
  std::vector<Framework::Member> members;
  add_members(framework, held, members);
  return {held, members};
}

void Part::add_members(const Framework& framework, std::vector<std::array<bool, 3>>& held,
                       std::vector<Framework::Member>& members) {
  std::vector<int> places;
  for (int index = 0; index < std::ssize(framework.members); ++index) {
    const auto [from, to, group] = framework.members[index];
    int stand = index;
    Source source{index, 1};
    std::array<bool, 3> ways_of_cut{false, false, framework.dimensions == 2};
    for (const Mirror* mirror : mirrors_) {
      stand = mirror->sides[from] + mirror->sides[to] > 0 ? mirror->member_images[stand] : stand;
      source.share /= mirror->sides[from] == 0 && mirror->sides[to] == 0 ? 2 : 1;
      ways_of_cut.at(static_cast<std::size_t>(mirror->axis)) = mirror->sides[from] + mirror->sides[to] == 0;
    }
    member_stands_.push_back(stand);
    places.push_back(static_cast<int>(members_.size()));
    if (stand == index) {
      members_.push_back(source);
      members.push_back({node_stands_[from].node, node_stands_[to].node, group});
      if (members.back().from == members.back().to) {
        members.back().to = static_cast<int>(held.size());
        held.push_back(ways_of_cut);
      }
    }
  }
  for (int& stand : member_stands_) {
    stand = places[stand];
  }
}

void Part::write_model(const Slot& whole, const Slot& part) const {
  std::copy_n(whole.tile, layout_.members, part.tile);
  part.progress().set(0, whole.progress()[0]);
  for (int index = 0; const auto& [source, share] : nodes_) {
    const auto [position, weight, load, stiffness] = whole.nodes()[source];
    part.nodes().set(index++, {position, weight * share, load * share, stiffness * share});
  }
  for (int index = 0; const auto& [source, share] : members_) {
    kernels::net::Member<double> member = whole.members()[source];
    member.area *= share;
    if (const kernels::net::MemberLinks& own = layout_.topology.members[index]; own.to >= std::ssize(nodes_)) {
      const kernels::net::MemberLinks& ends = whole.layout.topology.members[source];
      member = {member.area, member.length / 2, member.prestrain, 2 * member.strain_rate, 2 * member.per_length};
      part.nodes().set(own.to, {.position = (whole.nodes()[ends.from].position + whole.nodes()[ends.to].position) * 0.5,
                                .stiffness = part.nodes()[own.from].stiffness});
    }
    part.members().set(index++, member);
  }
}

void Part::write_answer(const Slot& part, const Slot& whole) const {
  whole.progress().set(0, part.progress()[0]);
  for (int node = 0; const auto& [stand, signs] : node_stands_) {
    using kernels::net::at_node;
    kernels::net::set_node(whole.vectors().state, node, with_signs(at_node(part.vectors().state, stand), signs));
    kernels::net::set_node(whole.residual(), node++,
                           with_signs(at_node(part.residual(), stand), signs) * (1 / nodes_[stand].share));
  }
  for (int member = 0; const int stand : member_stands_) {
    const auto [force, strain] = part.member_states()[stand];
    whole.member_states().set(member++, {force / members_[stand].share, strain});
  }
}

}  // namespace snapsweep::net
