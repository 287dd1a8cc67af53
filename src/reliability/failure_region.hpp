// Where a limit state fails, as far as searches and scouts find it.
#pragma once

#include "src/reliability/estimate.hpp"
#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

struct FailureRegion {
  DesignPoints points;  ///< of every mode
  Points outliers;      ///< on its border, and in none of their half-spaces
  bool origin_fails = false;

  bool empty() const { return points.empty() && outliers.empty(); }
};

FailureRegion find_failure_region(const LimitState& state);

/// Fills in the count of the design points that matter, and the nearest one.
void describe_design_points(const FailureRegion& region, Estimate& estimate);

/// A sample from a mixture of normal distributions about a failure region, weighted back to the standard one.
class WeightedSample {
public:
  WeightedSample(const LimitState& state, const FailureRegion& region, const Sampler& sampler);

  void extend_to(std::int64_t count);

  /// In doubt if unfinished analyses, or failures that no design point stands for and that have no gradient, matter.
  Estimate estimate() const;
  /// How many samples of equal weight would be as good.
  double effective_count() const { return rare().effective_count(); }

private:
  /// The weights of the samples that fall in an event. Their squares would underflow a double.
  struct WeightSum {
    long double sum = 0;
    long double squares = 0;

    void add_if(bool in_event, long double weight);
    double effective_count() const { return sum > 0 ? static_cast<double>(sum * sum / squares) : 0; }
    /// Of the interval, on the side -1 or 1.
    double limit(double side, std::int64_t count) const;
    WeightSum operator+(const WeightSum& other) const { return {sum + other.sum, squares + other.squares}; }
  };

  struct Component {
    Point centre;
    double deviation;
    double share;
  };

  void add_components(const Points& centres, double share);
  Point draw(std::int64_t sample) const;
  long double weight_of(const Point& point) const;
  const WeightSum& rare() const { return failed_.sum <= survived_.sum ? failed_ : survived_; }

  const LimitState& state_;
  const FailureRegion& region_;
  const Sampler& sampler_;
  std::vector<Component> components_;
  std::int64_t count_ = 0;
  WeightSum failed_;
  WeightSum survived_;
  WeightSum unknown_;
  WeightSum sudden_;
  std::vector<WeightSum> of_modes_;
};

/// Samples around the failure region, or plainly if none is found.
Estimate importance_sampling(const LimitState& state, const Sampler& sampler, std::int64_t count);

/// First- and second-order estimates.
enum class Order : std::uint8_t { first, second };

/// The probability of the half-spaces, or the paraboloids, at all the design points. A small weighted sample then
/// checks it: it is in doubt unless that shows it to be right within a factor of 3, or 1.5 for the second order.
Estimate approximate(const LimitState& state, Order order, std::uint64_t seed);

/// Without the check, for the way to a target.
Estimate approximate_unchecked(const LimitState& state, Order order);

}  // namespace snapsweep::reliability
