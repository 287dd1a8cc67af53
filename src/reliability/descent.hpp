// One run of subset simulation: Markov chains go down the margin, a tenth of the probability at a time.
#pragma once

#include "src/reliability/subset.hpp"

namespace snapsweep::reliability {

/// An estimate for each level. If some analyses are unfinished, a second run counts them as failed.
std::vector<Estimate> descend(const Margins& margins, std::size_t dimensions, const Sampler& sampler,
                              const SubsetSettings& settings, const std::vector<double>& levels);

}  // namespace snapsweep::reliability
