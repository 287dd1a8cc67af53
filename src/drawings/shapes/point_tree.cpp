#include "src/drawings/shapes/point_tree.hpp"

namespace snapsweep::drawings {

namespace {

/// Whether the line passes through the box, once that has grown by `reach`.
bool passes(const Bounds& box, const Point& from, const Point& to, double reach) {
  double enters = 0;
  double leaves = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const double low = box.low[axis] - from[axis] - reach;
    const double high = box.high[axis] - from[axis] + reach;
    const double run = to[axis] - from[axis];
    if (low > std::max(run, 0.0) || high < std::min(run, 0.0)) {
      return false;
    }
    if (run != 0) {
      enters = std::max(enters, (run > 0 ? low : high) / run);
      leaves = std::min(leaves, (run > 0 ? high : low) / run);
    }
  }
  return enters <= leaves;
}

}  // namespace

PointTree::PointTree(std::span<const Point> points, std::span<const int> among) {
  for (const int number : among) {
    entries_.push_back({points[number], number});
  }
  build(0, entries_);
}

void PointTree::build(std::size_t cell, std::span<Entry> entries) {
  Bounds box;
  for (const Entry& entry : entries) {
    box.add(entry.point);
  }
  cells_.resize(std::max(cells_.size(), cell + 1));
  cells_[cell] = box;
  if (entries.size() > leaf_size) {
    const Point sides = box.high - box.low;
    const int widest = std::ranges::max({0, 1, 2}, {}, [&sides](int axis) { return sides[axis]; });
    std::ranges::nth_element(entries, entries.begin() + (std::ssize(entries) / 2), {},
                             [widest](const Entry& entry) { return entry.point[widest]; });
    build((2 * cell) + 1, entries.first(entries.size() / 2));
    build((2 * cell) + 2, entries.subspan(entries.size() / 2));
  }
}

std::span<const PointTree::Found> PointTree::near(const Point& from, const Point& to, double reach) {
  found_.clear();
  search(0, entries_, from, to, reach);
  return found_;
}

void PointTree::search(std::size_t cell, std::span<const Entry> entries, const Point& from, const Point& to,
                       double reach) {
  if (!passes(cells_[cell], from, to, reach)) {
    return;
  }
  if (entries.size() > leaf_size) {
    search((2 * cell) + 1, entries.first(entries.size() / 2), from, to, reach);
    search((2 * cell) + 2, entries.subspan(entries.size() / 2), from, to, reach);
    return;
  }
  for (const Entry& entry : entries) {
    if (const Foot foot = Foot::of(entry.point, from, to); foot.distance <= reach) {
      found_.push_back({entry.number, foot});
    }
  }
}

}  // namespace snapsweep::drawings
