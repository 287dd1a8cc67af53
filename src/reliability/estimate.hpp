// What every method says of a failure probability.
#pragma once

#include "src/reliability/search/limit_state.hpp"

namespace snapsweep::reliability {

inline constexpr double normal_975 = 1.959963984540054;

/// An answer is in doubt if something that the method cannot see would change it by this share.
inline constexpr double tolerated_change = 0.1;

/// Files hold the numbers of these two.
enum class Finding : std::uint8_t { ok, upper_bound, lower_bound, not_converged, uncertain };
enum class Doubt : std::uint8_t { search_failed, few_samples, unfinished, no_gradient, poor_fit, missed_region, none };

struct Estimate {
  Finding finding = Finding::not_converged;
  Doubt doubt = Doubt::none;
  double probability = not_given;
  double index = not_given;  ///< infinite where nothing or everything fails
  double lower = not_given;  ///< with every unfinished analysis safe
  double upper = not_given;  ///< with every one failed
  std::vector<double> of_modes;
  double design_points = not_given;
  Point design_point;  ///< the nearest
  Point direction;     ///< in which the margin falls there

  void set_probability(double value);
  /// The first doubt stands.
  void doubt_if(bool applies, Doubt reason);
};

/// From plain counts, with Clopper and Pearson's interval. That is exact for random samples, and
/// errs on the wide side for Sobol and Latin hypercube ones.
Estimate binomial_estimate(std::int64_t failed, std::int64_t unknown, std::int64_t count);

/// Plain Monte Carlo, as its samples come.
class FailureCounts {
public:
  explicit FailureCounts(std::size_t modes) : of_modes_(modes) {}

  /// Those of one sample.
  void add(std::span<const double> margins);
  Estimate estimate() const;

private:
  std::vector<std::int64_t> of_modes_;
  std::int64_t failed_ = 0;
  std::int64_t unknown_ = 0;
  std::int64_t count_ = 0;
};

Estimate monte_carlo(const LimitState& state, const Sampler& sampler, std::int64_t count);

}  // namespace snapsweep::reliability
