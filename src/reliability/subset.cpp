#include "src/reliability/subset.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/reliability/failure_region.hpp"

namespace snapsweep::reliability {

namespace {

/// The factor by which the probability may be off.
double width_of(const Estimate& estimate) {
  return estimate.finding == Finding::ok ? estimate.probability / estimate.lower : 1;
}

/// The rarer the failure, the more samples an interval of one width takes. So a wide one is run again with more.
std::vector<Estimate> descend_until_narrow(const Margins& margins, std::size_t dimensions, const Sampler& sampler,
                                           SubsetSettings settings, const std::vector<double>& levels) {
  constexpr double wanted_width = 1.35;
  constexpr double tolerated_width = 2;
  std::vector<Estimate> estimates = descend(margins, dimensions, sampler, settings, levels);
  const double widest = width_of(std::ranges::max(estimates, {}, width_of));
  if (widest > wanted_width) {
    const double growth = std::clamp(std::ceil(std::pow(std::log(widest) / std::log(wanted_width), 2)), 2.0, 6.0);
    settings.count *= static_cast<std::size_t>(growth);
    const Sampler longer(SamplingMethod::sobol, ++settings.seed, static_cast<std::int64_t>(settings.count), dimensions);
    estimates = descend(margins, dimensions, longer, settings, levels);
  }
  for (Estimate& estimate : estimates) {
    estimate.doubt_if(width_of(estimate) > tolerated_width, Doubt::few_samples);
  }
  return estimates;
}

/// The least of the modes' margins, each over its own spread so that none leads the chains by its units alone.
Margins weakest_mode(const LimitState& state, const Sampler& sampler) {
  constexpr std::int64_t pilot_count = 100;
  Points pilot;
  for (std::int64_t sample = 0; sample < pilot_count; ++sample) {
    pilot.push_back(normal_point(sampler, sample, state.dimensions));
  }
  std::vector<double> spreads;
  for (std::size_t mode = 0; mode < state.modes; ++mode) {
    std::vector<double> found = state.of_mode(mode)(pilot);
    std::erase_if(found, [](double margin) { return !std::isfinite(margin); });
    std::ranges::sort(found);
    const double spread = found.empty() ? 0 : found[found.size() / 2] - found[found.size() / 20];
    spreads.push_back(spread > 0 ? spread : 1e-300);
  }
  return state.combined([spreads](std::span<const double> margins) {
    double least = margins[0] / spreads[0];
    for (std::size_t mode = 1; mode < margins.size(); ++mode) {
      least = std::min(least, margins[mode] / spreads[mode]);
    }
    return least;
  });
}

/// The chains follow the margin, which may lead them past a snap or a steeper mode. Scouts do not.
bool misses_a_region(const LimitState& state, double level, const Estimate& estimate, std::uint64_t seed) {
  constexpr std::int64_t count = 512;
  constexpr std::size_t most_dimensions = 100;  // beyond which the search would cost more than the chains
  if (state.dimensions > most_dimensions || estimate.upper > 0.5) {
    return false;
  }
  const auto shifted = [&state, level](const Points& points) {
    std::vector<double> margins = state.margins(points);
    std::ranges::transform(margins, margins.begin(), [level](double margin) { return margin - level; });
    return margins;
  };
  const LimitState at_level{state.dimensions, shifted, state.modes};
  const FailureRegion region = find_failure_region(at_level);
  const Sampler sampler(SamplingMethod::sobol, seed, count, state.dimensions);
  WeightedSample sample(at_level, region, sampler);
  sample.extend_to(count);
  return sample.estimate().lower > estimate.upper;
}

}  // namespace

std::vector<Estimate> subset_simulation(const LimitState& state, const Sampler& sampler, const SubsetSettings& settings,
                                        const std::vector<double>& levels) {
  const Margins weakest = state.modes == 1 ? state.margins : weakest_mode(state, sampler);
  std::vector<Estimate> estimates = descend_until_narrow(weakest, state.dimensions, sampler, settings, levels);
  for (std::size_t mode = 0; mode < state.modes; ++mode) {
    const std::vector<Estimate> own =
        state.modes == 1 ? estimates : descend(state.of_mode(mode), state.dimensions, sampler, settings, levels);
    for (std::size_t level = 0; level < levels.size(); ++level) {
      estimates[level].of_modes.push_back(own[level].probability);
    }
  }
  // A region that was missed matters most to the rarest failure.
  std::vector<std::size_t> order(levels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&levels](std::size_t index) { return levels[index]; });
  for (const std::size_t index : order) {
    if (!misses_a_region(state, levels[index], estimates[index], settings.seed)) {
      break;
    }
    estimates[index].doubt_if(true, Doubt::missed_region);
  }
  return estimates;
}

}  // namespace snapsweep::reliability
