#pragma once

#include "src/design/sampler.hpp"
#include "src/reliability/scores.hpp"

namespace snapsweep::reliability {

struct SubsetSettings {
  std::size_t dimensions;
  std::size_t count;  ///< for each stage
  std::uint64_t seed;
};

/// Subset simulation (Au and Beck). One descent serves all `levels`.
std::vector<Estimate> subset_simulation(const Scores& scores, const Sampler& sampler, const SubsetSettings& settings,
                                        const std::vector<double>& levels);

}  // namespace snapsweep::reliability
