// The functions of probability that the project needs, so that one file alone includes Boost.
#pragma once

#include "src/study/keys/setting.hpp"

namespace snapsweep {

double normal_cdf(double x);
/// Infinite at 0 and 1.
double normal_quantile(double probability);
double beta_quantile(double a, double b, double probability);
double student_quantile(double freedom, double probability);

/// A distribution with its truncation, as a map from a standard normal variable.
class Marginal {
public:
  explicit Marginal(const Distribution& distribution);

  /// Why there is no such distribution. Empty if there is.
  std::string_view fault() const { return fault_; }
  /// NaN after a fault.
  double from_normal(double normal) const;

private:
  /// A probability and its complement, so that both tails keep their digits.
  struct Tails {
    double below;
    double above;
  };

  void fit();
  /// Whether min and max keep a part whose probability is too small to compute with.
  bool is_far_out() const { return std::min(at_max_.below, at_min_.above) < 1e-100 || !(kept_ > 0); }
  bool keeps_low_tail() const { return at_max_.below < 0.5; }
  double nearer_bound() const { return keeps_low_tail() ? distribution_.max : distribution_.min; }
  double log_of_far_tail(double value) const;
  double from_normal_far_out(double normal) const;
  double reduced_of(double value) const;
  Tails tails_at(double value) const;
  double reduced_quantile(Tails tails) const;
  bool is_logarithmic() const {
    return distribution_.family == Family::lognormal || distribution_.family == Family::loguniform;
  }

  Distribution distribution_;
  double location_ = 0;
  double scale_ = 0;
  double shape_ = 1;
  double second_shape_ = 1;
  Tails at_min_{0, 1};
  Tails at_max_{1, 0};
  double kept_ = 1;
  std::string_view fault_;
};

}  // namespace snapsweep
