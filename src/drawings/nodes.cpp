#include "src/drawings/nodes.hpp"

#include <numeric>

#include "src/drawings/shapes/point_tree.hpp"

namespace snapsweep::drawings {

namespace {

/// The diagonal of their bounds, once the empty stretches along each axis are closed up.
double size_of(std::span<const Bounds> figures) {
  double squares = 0;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<std::pair<double, double>> stretches;
    for (const Bounds& figure : figures) {
      stretches.emplace_back(figure.low[axis], figure.high[axis]);
    }
    std::ranges::sort(stretches);
    double covered = 0;
    double reached = -Bounds::far;
    for (const auto& [low, high] : stretches) {
      covered += std::max(high - std::max(low, reached), 0.0);
      reached = std::max(reached, high);
    }
    squares += covered * covered;
  }
  return std::sqrt(squares);
}

}  // namespace

Tolerance::Tolerance(std::span<const Bounds> figures) {
  const double size = size_of(figures);
  std::vector<double> lengths = mapped(figures, &Bounds::diagonal);
  std::erase_if(lengths, [size](double length) { return length <= 1e-12 * size; });
  if (!lengths.empty()) {
    const auto usual = lengths.begin() + ((std::ssize(lengths) - 1) / 2);
    std::ranges::nth_element(lengths, usual);
    same = std::min(1e-6 * size, 1e-3 * *usual);
    near = std::min(2e-3 * size, 0.02 * *usual);
  }
}

Nodes::Nodes(const Sketch& sketch, const std::vector<bool>& is_used, double tolerance)
    : of_point(sketch.points.size(), -1) {
  std::vector<int> order(sketch.points.size());
  std::iota(order.begin(), order.end(), 0);
  PointTree tree(sketch.points, order);
  std::vector<int> leader(order.size(), -1);
  std::ranges::stable_partition(order, [&is_used](int point) { return is_used[point]; });
  for (const int point : order) {
    if (leader[point] < 0) {
      for (const PointTree::Found& found : tree.near(sketch.points[point], sketch.points[point], tolerance)) {
        leader[found.number] = leader[found.number] < 0 ? point : leader[found.number];
      }
    }
  }
  for (const PointKind kind : {PointKind::listed, PointKind::derived}) {
    for (std::size_t point = 0; point < leader.size(); ++point) {
      if (sketch.kinds[point] == kind && (kind == PointKind::listed || is_used[point]) && of_point[leader[point]] < 0) {
        of_point[leader[point]] = static_cast<int>(places.size());
        places.push_back(sketch.points[leader[point]]);
      }
    }
  }
  for (std::size_t point = 0; point < leader.size(); ++point) {
    of_point[point] = of_point[leader[point]];
  }
}

}  // namespace snapsweep::drawings
