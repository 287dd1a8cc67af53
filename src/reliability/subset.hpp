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

/// An estimate for each level. If some analyses are unfinished, a second run counts them as failed.
std::vector<Estimate> descend(const Margins& margins, std::size_t dimensions, const Sampler& sampler,
                              const SubsetSettings& settings, const std::vector<double>& levels);

}  // namespace snapsweep::reliability
