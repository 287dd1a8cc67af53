// From a sketch's points to nodes.
#pragma once

#include <span>

#include "src/drawings/formats/sketch.hpp"

namespace snapsweep::drawings {

/// What counts as one place in a drawing. Neither length depends on where the drawing lies, or on what is left out.
struct Tolerance {
  double same = 0;
  double near = 0;  ///< which is worth a note

  /// `figures` are the bounds of each that is used.
  explicit Tolerance(std::span<const Bounds> figures);
};

struct Nodes {
  std::vector<Point> places;
  std::vector<int> of_point;  ///< or -1 for a derived point that nothing uses

  /// A point that is not used never joins two that are, nor moves one.
  Nodes(const Sketch& sketch, const std::vector<bool>& is_used, double tolerance);
};

}  // namespace snapsweep::drawings
