#pragma once

#include "src/design/sampler.hpp"
#include "src/reliability/scores.hpp"

namespace snapsweep::reliability {

/// Samples around the design point that `first_order` found, or plainly if it found none.
Estimate importance_sampling(const Scores& scores, const Sampler& sampler, std::int64_t count, double level,
                             const Estimate& first_order);

}  // namespace snapsweep::reliability
