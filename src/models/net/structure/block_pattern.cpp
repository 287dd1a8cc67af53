#include "src/models/net/structure/block_pattern.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>

namespace snapsweep::net {

BlockPattern::BlockPattern(const std::vector<bool>& is_free, const Pairs& pairs)
    : size_(static_cast<int>(std::ranges::count(is_free, true))), places_(is_free.size(), size_) {
  order(is_free, pairs);
  find_rows(pairs);
  find_targets();
}

/// By approximate minimum degree.
void BlockPattern::order(const std::vector<bool>& is_free, const Pairs& pairs) {
  std::vector<Eigen::Triplet<double>> links;
  for (int node = 0; node < std::ssize(places_); ++node) {
    links.emplace_back(node, node, 1);
  }
  for (const auto& [first, second] : pairs) {
    if (is_free[first] && is_free[second]) {
      links.emplace_back(first, second, 1);
    }
  }
  Eigen::SparseMatrix<double> graph(std::ssize(places_), std::ssize(places_));
  graph.setFromTriplets(links.begin(), links.end());
  Eigen::AMDOrdering<int>::PermutationType nodes;
  Eigen::AMDOrdering<int>()(graph, nodes);
  int next = 0;
  for (const int node : nodes.indices()) {
    places_[node] = is_free[node] ? next++ : size_;
  }
}

/// Eliminating a column fills in the next one that it touches.
void BlockPattern::find_rows(const Pairs& pairs) {
  std::vector<std::vector<int>> columns(static_cast<std::size_t>(size_));
  for (const auto& [first, second] : pairs) {
    if (const auto [column, row] = std::minmax(places_[first], places_[second]); row < size_) {
      columns[column].push_back(row);
    }
  }
  std::vector<int> last_seen_in(columns.size(), -1);
  for (int column = 0; column < size_; ++column) {
    rows_.push_back(column);
    last_seen_in[column] = column;
    for (const int row : std::exchange(columns[column], {})) {
      if (std::exchange(last_seen_in[row], column) != column) {
        rows_.push_back(row);
      }
    }
    const auto later = rows_.begin() + starts_.back() + 1;
    std::sort(later, rows_.end());
    if (later != rows_.end()) {
      columns[*later].insert(columns[*later].end(), later + 1, rows_.end());
    }
    starts_.push_back(static_cast<int>(rows_.size()));
  }
}

/// A column that runs on from the last has the end of that one's targets.
void BlockPattern::find_targets() {
  const kernels::SparsePattern pattern = view();
  for (int column = 0; column < size_; ++column) {
    if (column > 0 && pattern.runs_on(column - 1)) {
      first_targets_.push_back(first_targets_.back() + pattern.below(column - 1));
      continue;
    }
    first_targets_.push_back(static_cast<int>(targets_.size()));
    for (int block = starts_[column] + 1; block < starts_[column + 1]; ++block) {
      for (int below = block, target = starts_[rows_[block]]; below < starts_[column + 1]; ++below) {
        while (rows_[target] < rows_[below]) {
          ++target;
        }
        targets_.push_back(target);
      }
    }
  }
}

int BlockPattern::block_between(int first, int second) const {
  const auto [column, row] = std::minmax(places_[first], places_[second]);
  const auto found = row == size_
                         ? rows_.end()
                         : std::lower_bound(rows_.begin() + starts_[column], rows_.begin() + starts_[column + 1], row);
  return static_cast<int>(found - rows_.begin());
}

kernels::SparsePattern BlockPattern::view() const {
  constexpr int most_small_blocks = 2000;  // past which a pack of cases no longer fits the cache
  const auto blocks = static_cast<int>(rows_.size());
  return {size_,
          blocks,
          static_cast<int>(targets_.size()),
          blocks > most_small_blocks,
          starts_.data(),
          rows_.data(),
          first_targets_.data(),
          targets_.data()};
}

}  // namespace snapsweep::net
