// The ends of lines that lie on other lines and curves, and those that only nearly do.
#pragma once

#include "src/drawings/nodes.hpp"
#include "src/drawings/shapes/point_tree.hpp"

namespace snapsweep::drawings {

class Junctions {
public:
  /// `ends` are the nodes at which figures end. `places` may grow while this lasts.
  Junctions(const Sketch& sketch, const std::vector<Point>& places, std::vector<int> ends, Tolerance tolerance);

  struct Stop {
    double share;  ///< of the way along
    int node;
  };
  /// The nodes between its two ends, in order.
  std::vector<Stop> on_line(int from, int to);
  std::vector<Stop> on_curve(const CurvedFigure& figure);

  /// On the ends that were joined to lines, and on those that nearly meet a line or, without a member between, another.
  std::vector<std::string> notes(const std::function<bool(int, int)>& are_joined);

private:
  std::span<const PointTree::Found> search(const Point& from, const Point& to, double reach);
  /// Those of `near` that lie on the figure between its `ends`.
  std::vector<Stop> stops_among(std::vector<PointTree::Found> near, std::span<const int> ends);

  const Sketch& sketch_;
  const std::vector<Point>& places_;
  std::vector<int> ends_;
  Tolerance tolerance_;
  PointTree tree_;
  std::size_t found_ = 0;
  std::map<int, double> joined_;  ///< nodes, with their distances from a line
  std::map<int, double> missed_;
};

}  // namespace snapsweep::drawings
