#pragma once

#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

/// Gives each point the index of the half-space that is as likely as the paraboloid fitted there, by Hohenbichler and
/// Rackwitz's formula. A point whose surface curves too much for that keeps its index.
void correct_for_curvature(DesignPoints& points, const LimitState& state);

}  // namespace snapsweep::reliability
