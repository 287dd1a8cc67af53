#include "src/models/net/structure/equations.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>

namespace snapsweep::net {

namespace {

/// Past this, a pack of cases no longer fits the cache, nor a batch of dense matrices a GPU.
constexpr int most_small_equations = 512;

void sort_uniquely(std::vector<int>& rows) {
  std::ranges::sort(rows);
  rows.erase(std::ranges::unique(rows).begin(), rows.end());
}

}  // namespace

Equations::Equations(const Framework& framework, bool under_pressure) : nodes_(framework.ids.size()) {
  const auto triangles = std::span(framework.triangles).first(under_pressure ? framework.triangles.size() : 0);
  Pairs pairs;
  for (int node = 0; node < std::ssize(nodes_); ++node) {
    pairs.emplace_back(node, node);
  }
  for (const Framework::Member& member : framework.members) {
    pairs.emplace_back(member.from, member.to);
  }
  for (const auto& [corners, weight] : triangles) {
    pairs.insert(pairs.end(), {{corners[0], corners[1]}, {corners[1], corners[2]}, {corners[2], corners[0]}});
  }
  number(framework, pairs);
  find_pattern(pairs);

  for (int node = 0; node < std::ssize(nodes_); ++node) {
    nodes_[node].block = block_between(node, node);
  }
  for (const auto& [from, to, group] : framework.members) {
    members_.push_back({from, to, group, block_between(from, to)});
  }
  for (const auto& [corners, weight] : triangles) {
    triangles_.push_back({corners,
                          {block_between(corners[0], corners[1]), block_between(corners[1], corners[2]),
                           block_between(corners[2], corners[0])},
                          weight});
  }
}

/// By approximate minimum degree, node by node.
void Equations::number(const Framework& framework, const Pairs& pairs) {
  const auto is_free = [&framework](int node) { return std::ranges::count(framework.held[node], false) > 0; };
  std::vector<Eigen::Triplet<double>> links;
  for (const auto& [first, second] : pairs) {
    if (first == second || (is_free(first) && is_free(second))) {
      links.emplace_back(first, second, 1);
    }
  }
  Eigen::SparseMatrix<double> graph(std::ssize(nodes_), std::ssize(nodes_));
  graph.setFromTriplets(links.begin(), links.end());
  Eigen::AMDOrdering<int>::PermutationType order;
  Eigen::AMDOrdering<int>()(graph, order);

  for (const std::array<bool, 3>& held : framework.held) {
    size_ += static_cast<int>(std::ranges::count(held, false));
  }
  large_ = size_ > most_small_equations;
  int next = 0;
  for (const int node : order.indices()) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      nodes_[node].equations.at(axis) = framework.held[node].at(axis) ? size_ : next++;
    }
  }
}

void Equations::find_pattern(const Pairs& pairs) {
  std::vector<std::vector<int>> columns(static_cast<std::size_t>(size_));
  for (const auto& [first, second] : pairs) {
    for (const int a : nodes_[first].equations) {
      for (const int b : nodes_[second].equations) {
        if (std::max(a, b) < size_) {
          columns[std::min(a, b)].push_back(std::max(a, b));
        }
      }
    }
  }
  starts_ = {0};
  for (std::vector<int>& column : columns) {
    sort_uniquely(column);
    if (!large_ && column.size() > 1) {  // eliminating a column fills in the next one that it touches
      columns[column[1]].insert(columns[column[1]].end(), column.begin() + 1, column.end());
    }
    rows_.insert(rows_.end(), column.begin(), column.end());
    starts_.push_back(static_cast<int>(rows_.size()));
  }
  const kernels::SparsePattern pattern{.size = size_, .starts = starts_.data(), .rows = rows_.data()};
  for (int next = 0; next < size_ && !large_;) {
    next += pattern.group_at(next);
    const std::vector<int>& column = columns[next - 1];
    for (std::size_t entry = 1; entry < column.size(); ++entry) {
      for (std::size_t below = entry; below < column.size(); ++below) {
        updates_.push_back(entry_at(column[below], column[entry]));
      }
    }
  }
}

int Equations::entry_at(int row, int column) const {
  return static_cast<int>(std::lower_bound(rows_.begin() + starts_[column], rows_.begin() + starts_[column + 1], row) -
                          rows_.begin());
}

kernels::net::BlockEntries Equations::block_between(int first, int second) const {
  kernels::net::BlockEntries block{};
  for (std::size_t index = 0; index < block.size(); ++index) {
    const int a = nodes_[first].equations.at(index / 3);
    const int b = nodes_[second].equations.at(index % 3);
    const bool spare = std::max(a, b) == size_ || (first == second && a < b);
    block.at(index) = spare ? static_cast<int>(rows_.size()) : entry_at(std::max(a, b), std::min(a, b));
  }
  return block;
}

kernels::net::Topology Equations::topology(int groups, int plotted, bool traces) const {
  const auto count = [](const auto& list) { return static_cast<int>(list.size()); };
  return {count(nodes_),
          count(members_),
          groups,
          count(triangles_),
          nodes_.data(),
          members_.data(),
          triangles_.data(),
          {size_, count(rows_), large_ ? -1 : count(updates_), starts_.data(), rows_.data(), updates_.data()},
          plotted,
          traces};
}

}  // namespace snapsweep::net
