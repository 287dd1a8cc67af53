// First- and second-order estimates.
#pragma once

#include "src/reliability/failure_region.hpp"

namespace snapsweep::reliability {

enum class Order : std::uint8_t { first, second };

/// The probability of the half-spaces, or the paraboloids, at all the design points. A small weighted sample then
/// checks it: it is in doubt unless that shows it to be right within a factor of 3, or 1.5 for the second order.
Estimate approximate(const LimitState& state, Order order, std::uint64_t seed);

/// Without the check, for the way to a target.
Estimate approximate_unchecked(const LimitState& state, Order order);

}  // namespace snapsweep::reliability
