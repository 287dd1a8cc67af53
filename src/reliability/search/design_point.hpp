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

/// Gives each point the index of the half-space that is as likely as the paraboloid fitted there, by Hohenbichler and
/// Rackwitz's formula. A point whose surface curves too much for that keeps its index.
void correct_for_curvature(DesignPoints& points, const LimitState& state);

/// The design points, other than the `known` ones, that searches from `starts` arrive at. All advance together.
DesignPoints search_from(const Points& starts, const Margins& margins, const DesignPoints& known);

}  // namespace snapsweep::reliability
