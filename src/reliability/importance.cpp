#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "src/design/probability.hpp"
#include "src/reliability/failure_region.hpp"

namespace snapsweep::reliability {

void WeightedSample::WeightSum::add_if(bool in_event, long double weight) {
  sum += in_event ? weight : 0;
  squares += in_event ? weight * weight : 0;
}

/// Normal in the logarithm, which allows for the skew of the weights.
double WeightedSample::WeightSum::limit(double side, std::int64_t count) const {
  if (sum == 0) {
    return std::max(side, 0.0);
  }
  const double variation = std::sqrt(std::max((1 / effective_count()) - (1 / static_cast<double>(count)), 0.0));
  return std::min(static_cast<double>(sum / count) * std::exp(side * normal_975 * variation), 1.0);
}

/// A plain and a wide component bound the weight of a failure that no search has found.
WeightedSample::WeightedSample(const LimitState& state, const FailureRegion& region, const Sampler& sampler)
    : state_(state), region_(region), sampler_(sampler), of_modes_(state.modes) {
  Points centres = region.outliers;
  std::vector<Points> of_modes(state.modes);
  for (const DesignPoint& point : region.points) {
    centres.push_back(point.place());
    of_modes[point.mode].push_back(point.place());
  }
  double nearest = centres.empty() ? 3 : infinity;
  for (const Point& centre : centres) {
    nearest = std::min(nearest, length(centre));
  }
  const Point origin(0.0, state.dimensions);
  components_ = {{origin, 1, 0.05},
                 {origin, std::sqrt(1 + (nearest * nearest / static_cast<double>(state.dimensions))), 0.1}};
  add_components(centres, 0.45);
  for (const Points& of_mode : of_modes) {
    add_components(of_mode, 0.4 / static_cast<double>(state.modes));
  }
  double total = 0;
  for (const Component& component : components_) {
    total += component.share;
  }
  for (Component& component : components_) {
    component.share /= total;
  }
}

/// They share by the root of their probabilities, which leaves the far ones some samples.
void WeightedSample::add_components(const Points& centres, double share) {
  const auto weight = [](const Point& centre) { return std::sqrt(normal_cdf(-length(centre))) + 1e-300; };
  double total = 0;
  for (const Point& centre : centres) {
    total += weight(centre);
  }
  for (const Point& centre : centres) {
    components_.push_back({centre, 1, share * weight(centre) / total});
  }
}

Point WeightedSample::draw(std::int64_t sample) const {
  // Multiples of the golden ratio deal the samples out evenly, however many there are.
  double place = std::fmod((static_cast<double>(sample) + 0.5) * std::numbers::phi, 1.0);
  auto component = components_.begin();
  for (; component + 1 != components_.end() && place >= component->share; ++component) {
    place -= component->share;
  }
  return component->centre + (component->deviation * normal_point(sampler_, sample, state_.dimensions));
}

long double WeightedSample::weight_of(const Point& point) const {
  const double own = dot(point, point);
  long double density = 0;
  for (const auto& [centre, deviation, share] : components_) {
    const double apart = (own - (2 * dot(point, centre)) + dot(centre, centre)) / (deviation * deviation);
    const long double exponent = (0.5 * (own - apart)) - (static_cast<double>(point.size()) * std::log(deviation));
    density += share * std::exp(exponent);
  }
  return 1 / density;
}

void WeightedSample::extend_to(std::int64_t count) {
  while (count_ < count) {
    Points points;
    for (const std::int64_t end = std::min(count_ + batch_size, count); count_ < end; ++count_) {
      points.push_back(draw(count_));
    }
    const std::vector<double> found = state_.margins(points);
    for (std::size_t sample = 0; sample < points.size(); ++sample) {
      const auto margins = std::span(found).subspan(sample * state_.modes, state_.modes);
      const double least = std::ranges::min(margins);
      const long double weight = weight_of(points[sample]);
      failed_.add_if(least < 0, weight);
      survived_.add_if(least >= 0, weight);
      unknown_.add_if(std::isnan(least), weight);
      sudden_.add_if(least == surely_failed && !any_covers(region_.points, points[sample]), weight);
      for (std::size_t mode = 0; mode < margins.size(); ++mode) {
        of_modes_[mode].add_if(margins[mode] < 0, weight);
      }
    }
  }
}

/// Past a half, survival is the rare event, and the one that the sample is good for.
Estimate WeightedSample::estimate() const {
  const bool failure_is_rare = &rare() == &failed_;
  Estimate estimate{.finding = Finding::ok};
  estimate.set_probability(std::min(static_cast<double>(rare().sum / count_), 1.0));
  estimate.lower = rare().limit(-1, count_);
  estimate.upper = (rare() + unknown_).limit(1, count_);
  if (!failure_is_rare) {
    estimate.probability = 1 - estimate.probability;
    estimate.index = -estimate.index;
    estimate.lower = 1 - std::exchange(estimate.upper, 1 - estimate.lower);
  }
  for (const WeightSum& mode : of_modes_) {
    estimate.of_modes.push_back(mode.sum > 0 ? static_cast<double>(mode.sum / failed_.sum) * estimate.probability : 0);
  }
  const long double tolerated = tolerated_change * estimate.probability * static_cast<long double>(count_);
  estimate.doubt_if(sudden_.sum > tolerated, Doubt::no_gradient);
  estimate.doubt_if(unknown_.sum > tolerated, Doubt::unfinished);
  return estimate;
}

Estimate importance_sampling(const LimitState& state, const Sampler& sampler, std::int64_t count) {
  const FailureRegion region = find_failure_region(state);
  Estimate estimate;
  if (region.empty()) {
    estimate = monte_carlo(state, sampler, count);
  } else {
    constexpr double least_effective_count = 30;  // for an interval within a factor of 1.5
    WeightedSample sample(state, region, sampler);
    sample.extend_to(count);
    estimate = sample.estimate();
    estimate.doubt_if(sample.effective_count() < least_effective_count, Doubt::few_samples);
  }
  describe_design_points(region, estimate);
  return estimate;
}

}  // namespace snapsweep::reliability
