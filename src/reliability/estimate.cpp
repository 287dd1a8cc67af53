#include "src/reliability/estimate.hpp"

#include <algorithm>
#include <cmath>

#include "src/design/probability.hpp"

namespace snapsweep::reliability {

namespace {

/// With nothing seen, the whole 5% goes to the one side that is open.
double upper_limit(std::int64_t seen, std::int64_t count) {
  if (seen == count) {
    return 1;
  }
  return beta_quantile(static_cast<double>(seen + 1), static_cast<double>(count - seen), seen == 0 ? 0.95 : 0.975);
}

}  // namespace

void Estimate::set_probability(double value) {
  probability = value;
  index = 0 - normal_quantile(value);
}

void Estimate::doubt_if(bool applies, Doubt reason) {
  if (applies && doubt == Doubt::none) {
    finding = Finding::uncertain;
    doubt = reason;
  }
}

Estimate binomial_estimate(std::int64_t failed, std::int64_t unknown, std::int64_t count) {
  Estimate estimate;
  estimate.lower = 1 - upper_limit(count - failed, count);
  estimate.upper = upper_limit(failed + unknown, count);
  if (unknown < count) {
    estimate.set_probability(static_cast<double>(failed) / static_cast<double>(count - unknown));
    estimate.finding = failed + unknown == count ? Finding::lower_bound : Finding::ok;
    estimate.finding = failed == 0 ? Finding::upper_bound : estimate.finding;
  }
  estimate.doubt_if(static_cast<double>(unknown) > tolerated_change * static_cast<double>(failed), Doubt::unfinished);
  return estimate;
}

void FailureCounts::add(std::span<const double> margins) {
  ++count_;
  unknown_ += std::isnan(margins.front()) ? 1 : 0;
  failed_ += std::ranges::min(margins) < 0 ? 1 : 0;
  for (std::size_t mode = 0; mode < margins.size(); ++mode) {
    of_modes_[mode] += margins[mode] < 0 ? 1 : 0;
  }
}

Estimate FailureCounts::estimate() const {
  Estimate estimate = binomial_estimate(failed_, unknown_, count_);
  for (const std::int64_t failed : of_modes_) {
    estimate.of_modes.push_back(static_cast<double>(failed) / static_cast<double>(count_ - unknown_));
  }
  return estimate;
}

Estimate monte_carlo(const LimitState& state, const Sampler& sampler, std::int64_t count) {
  FailureCounts counts(state.modes);
  for (std::int64_t first = 0; first < count; first += batch_size) {
    Points points;
    for (std::int64_t sample = first; sample < std::min(first + batch_size, count); ++sample) {
      points.push_back(normal_point(sampler, sample, state.dimensions));
    }
    const std::vector<double> margins = state.margins(points);
    for (std::size_t point = 0; point < points.size(); ++point) {
      counts.add(std::span(margins).subspan(point * state.modes, state.modes));
    }
  }
  return counts.estimate();
}

}  // namespace snapsweep::reliability
