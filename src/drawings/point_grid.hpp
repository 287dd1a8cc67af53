// Finds the points near a place in constant time.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "src/drawings/sketch.hpp"

namespace snapsweep::drawings {

class PointGrid {
public:
  /// No point lies below `corner`, or over a billion times `reach` from it.
  PointGrid(const Point& corner, double reach) : corner_(corner), reach_(reach) {}

  /// Points are numbered as they come.
  void add(const Point& point) {
    const auto [head, is_new] = heads_.try_emplace(key_of(cell_of(point, 0)), -1);
    next_.push_back(std::exchange(head->second, static_cast<int>(points_.size())));
    points_.push_back(point);
  }

  const std::vector<Point>& points() const { return points_; }

  /// One within reach for which `suits` holds, or -1. In a crowd it looks at the latest only.
  template <class Suits>
  int find_near(const Point& point, Suits suits) const {
    constexpr int most_in_cell = 200;
    const Cell low = cell_of(point, -reach_);
    const Cell high = cell_of(point, reach_);
    for (std::int64_t x = low[0]; x <= high[0]; ++x) {
      for (std::int64_t y = low[1]; y <= high[1]; ++y) {
        for (std::int64_t z = low[2]; z <= high[2]; ++z) {
          const auto head = heads_.find(key_of({x, y, z}));
          int other = head == heads_.end() ? -1 : head->second;
          for (int seen = 0; other >= 0 && seen < most_in_cell; ++seen, other = next_[other]) {
            if ((points_[other] - point).norm() <= reach_ && suits(other)) {
              return other;
            }
          }
        }
      }
    }
    return -1;
  }

private:
  using Cell = std::array<std::int64_t, 3>;

  /// Wide beside the reach, so that most searches need one cell.
  Cell cell_of(const Point& point, double shift) const {
    const auto along = [&](int axis) {
      return std::int64_t{std::lround((point[axis] - corner_[axis] + shift) / (5 * reach_))};
    };
    return {along(0), along(1), along(2)};
  }

  static std::uint64_t key_of(const Cell& cell) {
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
    return (((static_cast<std::uint64_t>(cell[0]) * odd) + static_cast<std::uint64_t>(cell[1])) * odd) +
           static_cast<std::uint64_t>(cell[2]);
  }

  Point corner_;
  double reach_;
  std::unordered_map<std::uint64_t, int> heads_;
  std::vector<int> next_;
  std::vector<Point> points_;
};

}  // namespace snapsweep::drawings
