#include "src/reliability/importance.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::reliability {

namespace {

/// The weights of the samples that fall in an event.
struct WeightSum {
  std::int64_t hits = 0;
  double sum = 0;
  double squares = 0;

  void add(double weight) {
    ++hits;
    sum += weight;
    squares += weight * weight;
  }

  /// Normal in the logarithm, which allows for the skew of the weights.
  double limit(double side, std::int64_t count) const {
    const auto samples = static_cast<double>(count);
    const double variation = std::sqrt(std::max((squares / (sum * sum)) - (1 / samples), 0.0));
    return hits == 0 ? std::max(side, 0.0) : std::min(sum / samples * std::exp(side * normal_975 * variation), 1.0);
  }
};

}  // namespace

Estimate importance_sampling(const Scores& scores, const Sampler& sampler, std::int64_t count, double level,
                             const Estimate& first_order) {
  const bool centred = first_order.finding == Finding::ok;
  const std::vector<double> centre =
      centred ? first_order.design_point : std::vector<double>(first_order.design_point.size());
  // Past a half, survival is the rare event, and the one that the design point helps with.
  const bool rare_failure = !centred || first_order.index > 0;
  WeightSum certain;
  WeightSum possible;
  for (std::int64_t first = 0; first < count; first += batch_size) {
    Points points(static_cast<std::size_t>(std::min(batch_size, count - first)), centre.size());
    std::vector<double> log_weights(points.size());
    for (std::size_t sample = 0; sample < points.size(); ++sample) {
      sampler.normal_point(first + static_cast<std::int64_t>(sample), points[sample]);
      for (std::size_t axis = 0; axis < centre.size(); ++axis) {
        log_weights[sample] -= centre[axis] * (points[sample][axis] + (0.5 * centre[axis]));
        points[sample][axis] += centre[axis];
      }
    }
    const std::vector<double> found = scores(points);
    for (std::size_t sample = 0; sample < points.size(); ++sample) {
      const bool in_event = rare_failure ? found[sample] < level : found[sample] >= level;
      if (in_event) {
        certain.add(std::exp(log_weights[sample]));
      }
      if (in_event || std::isnan(found[sample])) {
        possible.add(std::exp(log_weights[sample]));
      }
    }
  }
  if (!centred) {
    return binomial_estimate(certain.hits, possible.hits - certain.hits, count);
  }
  Estimate estimate = first_order;
  const double rare = certain.hits > 0 ? std::min(certain.sum / static_cast<double>(count), 1.0) : not_given;
  estimate.finding = certain.hits > 0 ? Finding::ok : Finding::not_converged;
  estimate.probability = rare_failure ? rare : 1 - rare;
  estimate.index = rare_failure ? index_of(rare) : -index_of(rare);
  estimate.lower = rare_failure ? certain.limit(-1, count) : 1 - possible.limit(1, count);
  estimate.upper = rare_failure ? possible.limit(1, count) : 1 - certain.limit(-1, count);
  return estimate;
}

}  // namespace snapsweep::reliability
