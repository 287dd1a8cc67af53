#include "src/reliability/sobol_indices.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::reliability {

Points SobolIndices::points(const Sampler& sampler, std::size_t inputs, std::int64_t first, std::int64_t count) {
  Points result;
  for (std::int64_t sample = first; sample < first + count; ++sample) {
    const Point both = normal_point(sampler, sample, 2 * inputs);
    const Point a(&both[0], inputs);
    result.push_back(a);
    result.emplace_back(&both[inputs], inputs);
    for (std::size_t input = 0; input < inputs; ++input) {
      result.emplace_back(a)[input] = both[inputs + input];
    }
  }
  return result;
}

void SobolIndices::Moments::add(double term, double whole) {
  sum += term;
  squares += term * term;
  with_whole += term * whole;
}

void SobolIndices::add(std::span<const double> responses) {
  if (std::isnan(centre_)) {
    double sum = 0;
    double known = 0;
    for (const double response : responses) {
      sum += std::isnan(response) ? 0 : response;
      known += std::isnan(response) ? 0 : 1;
    }
    centre_ = sum / known;
  }
  const std::size_t width = total_.size() + 2;
  for (; !responses.empty(); responses = responses.subspan(width)) {
    if (std::ranges::any_of(responses.first(width), [](double response) { return std::isnan(response); })) {
      continue;
    }
    const double a = responses[0] - centre_;
    const double b = responses[1] - centre_;
    const double whole = 0.5 * ((a * a) + (b * b));
    ++count_;
    offset_sum_ += 0.5 * (a + b);
    whole_.add(whole, whole);
    for (std::size_t input = 0; input < total_.size(); ++input) {
      const double change = responses[2 + input] - responses[0];
      first_order_[input].add(b * change, whole);
      total_[input].add(0.5 * change * change, whole);
    }
  }
}

/// The interval is that of the delta method.
Interval SobolIndices::ratio(const Moments& part) const {
  const double variance = whole_.sum - (offset_sum_ * offset_sum_ / count_);
  if (!(variance > 1e-24 * count_ * centre_ * centre_)) {
    return {};
  }
  const double value = part.sum / variance;
  const double scatter = part.squares - (2 * value * part.with_whole) + (value * value * whole_.squares);
  const double margin = normal_975 * std::sqrt(std::max(scatter, 0.0)) / variance;
  return {value, value - margin, value + margin};
}

}  // namespace snapsweep::reliability
