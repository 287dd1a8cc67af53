#include <algorithm>

#include "src/reliability/failure_region.hpp"
#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

namespace {

DesignPoints matter_to_mode(DesignPoints points, std::size_t mode) {
  std::erase_if(points, [mode](const DesignPoint& point) { return point.mode != mode; });
  return those_that_matter(std::move(points));
}

/// It has no probability. Its index only tells a target which way to look.
Estimate without_design_point(const FailureRegion& region) {
  Estimate estimate{.index = region.origin_fails ? -infinity : infinity, .design_points = 0};
  for (const Point& outlier : region.outliers) {
    estimate.index = std::min(estimate.index, length(outlier));
  }
  return estimate;
}

Estimate of_region(const LimitState& state, const FailureRegion& region, Order order) {
  if (region.points.empty()) {
    return without_design_point(region);
  }
  DesignPoints points;
  for (std::size_t mode = 0; mode < state.modes; ++mode) {
    std::ranges::move(matter_to_mode(region.points, mode), std::back_inserter(points));
  }
  Estimate estimate{.finding = Finding::ok};
  describe_design_points(region, estimate);
  if (order == Order::second) {
    correct_for_curvature(points, state);
  }
  for (std::size_t mode = 0; mode < state.modes; ++mode) {
    const DesignPoints own = matter_to_mode(points, mode);
    estimate.of_modes.push_back(own.empty() ? not_given : union_probability(own));
  }
  points = those_that_matter(points);
  estimate.set_probability(union_probability(points));
  // A probability near 1 has lost the digits of its index.
  estimate.index = points.size() == 1 ? points.front().index : estimate.index;
  return estimate;
}

}  // namespace

Estimate approximate_unchecked(const LimitState& state, Order order) {
  return of_region(state, find_failure_region(state), order);
}

Estimate approximate(const LimitState& state, Order order, std::uint64_t seed) {
  constexpr std::int64_t first_count = 256;
  constexpr std::int64_t last_count = 4096;
  const double factor = order == Order::first ? 3 : 1.5;
  const FailureRegion region = find_failure_region(state);
  Estimate estimate = of_region(state, region, order);
  const double least = estimate.probability / factor;
  const double most = estimate.probability * factor;

  const Sampler sampler(SamplingMethod::sobol, seed, last_count, state.dimensions);
  WeightedSample sample(state, region, sampler);
  Estimate check;
  bool confirmed = false;
  bool decided = false;
  for (std::int64_t count = first_count; !decided && count <= last_count; count *= 2) {
    sample.extend_to(count);
    check = sample.estimate();
    confirmed = check.lower >= least && check.upper <= most && check.doubt == Doubt::none;
    // A doubt may rest on one heavy sample, so it must last.
    decided =
        confirmed || region.points.empty() || (count > first_count && (check.upper < least || check.lower > most));
  }
  estimate.doubt_if(check.doubt != Doubt::none, check.doubt);
  estimate.doubt_if(region.points.empty(), Doubt::search_failed);
  estimate.doubt_if(!confirmed, Doubt::poor_fit);
  return estimate;
}

}  // namespace snapsweep::reliability
