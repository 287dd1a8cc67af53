// Finds the points near a place or a line, in a time that grows with the logarithm of their number.
#pragma once

#include <span>
#include <vector>

#include "src/drawings/shapes/point.hpp"

namespace snapsweep::drawings {

class PointTree {
public:
  /// Of those `points` whose numbers are `among`.
  PointTree(std::span<const Point> points, std::span<const int> among);

  struct Found {
    int number;
    Foot foot;
  };
  /// Those within `reach` of the line, which may have no length. The answer lasts until the next question.
  std::span<const Found> near(const Point& from, const Point& to, double reach);

private:
  struct Entry {
    Point point;
    int number;
  };
  static constexpr std::size_t leaf_size = 8;

  /// Cell n has the halves 2n + 1 and 2n + 2.
  void build(std::size_t cell, std::span<Entry> entries);
  void search(std::size_t cell, std::span<const Entry> entries, const Point& from, const Point& to, double reach);

  std::vector<Entry> entries_;
  std::vector<Bounds> cells_;
  std::vector<Found> found_;
};

}  // namespace snapsweep::drawings
