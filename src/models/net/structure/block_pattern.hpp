// The order of a sparse matrix's blocks, and what the solver needs to know of their pattern.
#pragma once

#include <utility>
#include <vector>

#include "kernels/solvers/sparse_ldl.hpp"

namespace snapsweep::net {

/// Each node has three unknowns, and so a column of blocks.
class BlockPattern {
public:
  using Pairs = std::vector<std::pair<int, int>>;

  /// `pairs` are the nodes that are coupled. One that is not free gets no column.
  BlockPattern(const std::vector<bool>& is_free, const Pairs& pairs);

  /// For a node that is not free, both give the spare one after the last.
  int place_of(int node) const { return places_[node]; }
  int block_between(int first, int second) const;

  kernels::SparsePattern view() const;

private:
  void order(const std::vector<bool>& is_free, const Pairs& pairs);
  void find_rows(const Pairs& pairs);
  void find_targets();

  int size_ = 0;
  std::vector<int> places_;
  std::vector<int> starts_{0};
  std::vector<int> rows_;
  std::vector<int> first_targets_;
  std::vector<int> targets_;
};

}  // namespace snapsweep::net
