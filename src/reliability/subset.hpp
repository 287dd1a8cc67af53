#pragma once

#include "src/reliability/estimate.hpp"

namespace snapsweep::reliability {

struct SubsetSettings {
  std::size_t count;  ///< for each stage
  std::uint64_t seed;
};

/// Subset simulation (Au and Beck), of a margin below each of `levels`. One descent serves them all.
std::vector<Estimate> subset_simulation(const LimitState& state, const Sampler& sampler, const SubsetSettings& settings,
                                        const std::vector<double>& levels = {0});

}  // namespace snapsweep::reliability
