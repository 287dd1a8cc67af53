// A failing point that is nearer to the origin than its neighbours, and the half-space that stands for them.
#pragma once

#include "src/reliability/search/limit_state.hpp"

namespace snapsweep::reliability {

struct DesignPoint {
  Point direction;  ///< in which the margin falls, of length 1
  double index;     ///< negative if the origin fails
  double slope;     ///< of the margin
  std::size_t mode = 0;

  Point place() const { return index * direction; }
  bool covers(const Point& point, double allowance = 0) const { return dot(direction, point) >= index - allowance; }
};

using DesignPoints = std::vector<DesignPoint>;

bool any_covers(const DesignPoints& known, const Point& point, double allowance = 0);

/// That of falling in any of their half-spaces.
double union_probability(const DesignPoints& points);

/// The nearest, and each other one that adds 1% or more to the union.
DesignPoints those_that_matter(DesignPoints points);

}  // namespace snapsweep::reliability
