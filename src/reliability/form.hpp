#pragma once

#include "src/reliability/scores.hpp"

namespace snapsweep::reliability {

/// The first-order estimate, from the failing point nearest to the origin. A search that does not
/// converge gives its last point and no probability.
Estimate form(const Scores& scores, std::size_t dimensions, double level);

}  // namespace snapsweep::reliability
