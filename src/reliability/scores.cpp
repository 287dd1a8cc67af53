#include "src/reliability/scores.hpp"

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

void Tally::add(double score) {
  ++analyses;
  unfinished += std::isnan(score) ? 1 : 0;
  no_value += score == without_value ? 1 : 0;
}

double index_of(double probability) {
  return probability > 0 && probability < 1 ? 0 - normal_quantile(probability) : not_given;
}

Estimate binomial_estimate(std::int64_t failed, std::int64_t unknown, std::int64_t count) {
  Estimate estimate;
  estimate.lower = 1 - upper_limit(count - failed, count);
  estimate.upper = upper_limit(failed + unknown, count);
  if (unknown < count) {
    estimate.probability = static_cast<double>(failed) / static_cast<double>(count - unknown);
    estimate.index = index_of(estimate.probability);
    estimate.finding = failed + unknown == count ? Finding::lower_bound : Finding::ok;
    estimate.finding = failed == 0 ? Finding::upper_bound : estimate.finding;
  }
  return estimate;
}

}  // namespace snapsweep::reliability
