#include "src/models/net/structure/equations.hpp"

#include <algorithm>

namespace snapsweep::net {

namespace {

BlockPattern pattern_of(std::span<const std::array<bool, 3>> held, std::span<const Framework::Member> members,
                        std::span<const Framework::Triangle> triangles) {
  const std::vector<bool> is_free = mapped(held, [](const auto& ways) { return ways != every_way; });
  BlockPattern::Pairs pairs;
  for (const Framework::Member& member : members) {
    pairs.emplace_back(member.from, member.to);
  }
  for (const auto& [corners, weight] : triangles) {
    pairs.insert(pairs.end(), {{corners[0], corners[1]}, {corners[1], corners[2]}, {corners[2], corners[0]}});
  }
  return {is_free, pairs};
}

}  // namespace

Equations::Equations(std::span<const std::array<bool, 3>> held, std::span<const Framework::Member> members,
                     std::span<const Framework::Triangle> triangles)
    : pattern_(pattern_of(held, members, triangles)) {
  for (int node = 0; node < std::ssize(held); ++node) {
    nodes_.push_back({pattern_.place_of(node), pattern_.block_between(node, node), held[node]});
    unknowns_ += static_cast<int>(std::ranges::count(held[node], false));
  }
  for (const auto& [from, to, group] : members) {
    members_.push_back({from, to, group, pattern_.block_between(from, to)});
  }
  for (const auto& [corners, weight] : triangles) {
    triangles_.push_back(
        {corners,
         {pattern_.block_between(corners[0], corners[1]), pattern_.block_between(corners[1], corners[2]),
          pattern_.block_between(corners[2], corners[0])},
         weight});
  }
}

kernels::net::Topology Equations::topology(int groups, int plotted, bool traces) const {
  const auto count = [](const auto& list) { return static_cast<int>(list.size()); };
  return {count(nodes_),   count(members_),   groups,          count(triangles_), nodes_.data(),
          members_.data(), triangles_.data(), pattern_.view(), plotted,           traces};
}

}  // namespace snapsweep::net
