// Where a net's nodes, members and faces go in its equations, found once for a study.
#pragma once

#include <span>
#include <vector>

#include "kernels/net/slot.hpp"
#include "src/models/net/framework/framework.hpp"
#include "src/models/net/structure/block_pattern.hpp"

namespace snapsweep::net {

class Equations {
public:
  /// Only `triangles` that bear a pressure couple their nodes.
  Equations(std::span<const std::array<bool, 3>> held, std::span<const Framework::Member> members,
            std::span<const Framework::Triangle> triangles = {});

  kernels::net::Topology topology(int groups, int plotted, bool traces) const;
  int unknowns() const { return unknowns_; }

private:
  BlockPattern pattern_;
  int unknowns_ = 0;
  std::vector<kernels::net::NodeLinks> nodes_;
  std::vector<kernels::net::MemberLinks> members_;
  std::vector<kernels::net::TriangleLinks> triangles_;
};

}  // namespace snapsweep::net
