// The order of the unknowns and the pattern of the matrix, found once for a study.
#pragma once

#include <vector>

#include "kernels/net/slot.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

class Equations {
public:
  /// Faces couple their nodes only `under_pressure`.
  Equations(const Framework& framework, bool under_pressure);

  kernels::net::Topology topology(int groups, int plotted, bool traces) const;

private:
  using Pairs = std::vector<std::pair<int, int>>;

  void number(const Framework& framework, const Pairs& pairs);
  void find_pattern(const Pairs& pairs);
  int entry_at(int row, int column) const;
  kernels::net::BlockEntries block_between(int first, int second) const;

  int size_ = 0;
  bool large_ = false;
  std::vector<kernels::net::NodeLinks> nodes_;
  std::vector<kernels::net::MemberLinks> members_;
  std::vector<kernels::net::TriangleLinks> triangles_;
  std::vector<int> starts_;
  std::vector<int> rows_;
  std::vector<int> updates_;
};

}  // namespace snapsweep::net
