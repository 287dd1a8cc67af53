#pragma once

#include "src/reliability/estimate.hpp"

namespace snapsweep::reliability {

struct Interval {
  double value = not_given;
  double lower = not_given;
  double upper = not_given;
};

/// First-order indices by Saltelli's estimator and total ones by Jansen's, summed as samples come.
class SobolIndices {
public:
  explicit SobolIndices(std::size_t inputs) : first_order_(inputs), total_(inputs) {}

  /// For each sample: points A and B, then A with each of its inputs in turn taken from B.
  static Points points(const Sampler& sampler, std::size_t inputs, std::int64_t first, std::int64_t count);

  /// The responses at such points. A sample with a NaN among them is left out.
  void add(std::span<const double> responses);

  Interval first_order(std::size_t input) const { return ratio(first_order_[input]); }
  Interval total(std::size_t input) const { return ratio(total_[input]); }

private:
  /// Of a partial variance's terms, against the terms of the whole.
  struct Moments {
    double sum = 0;
    double squares = 0;
    double with_whole = 0;

    void add(double term, double whole);
  };

  Interval ratio(const Moments& part) const;

  std::vector<Moments> first_order_;
  std::vector<Moments> total_;
  Moments whole_;
  double centre_ = not_given;  ///< the mean of the first batch, which keeps the sums small
  double offset_sum_ = 0;
  double count_ = 0;
};

}  // namespace snapsweep::reliability
