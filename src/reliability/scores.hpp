// What the estimators of a failure probability share. They see a structure only as a score at
// points of independent standard normal variables, and it fails where that is below a level.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "src/study/parameter.hpp"

namespace snapsweep::reliability {

/// Scores without a number. NaN is an analysis that is invalid or did not finish.
inline constexpr double surely_failed = -infinity;
inline constexpr double without_value = infinity;

inline constexpr double normal_975 = 1.959963984540054;

/// Points asked for at a time, where a method is free to choose.
inline constexpr std::int64_t batch_size = 1 << 16;

struct Points {
  Points(std::size_t count, std::size_t of_dimensions) : dimensions(of_dimensions), values(count * of_dimensions) {}

  std::size_t dimensions;
  std::vector<double> values;

  std::size_t size() const { return values.size() / dimensions; }
  std::span<double> operator[](std::size_t index) { return std::span(values).subspan(index * dimensions, dimensions); }
  std::span<const double> operator[](std::size_t index) const {
    return std::span(values).subspan(index * dimensions, dimensions);
  }
};

using Scores = std::function<std::vector<double>(const Points&)>;

struct Tally {
  std::int64_t analyses = 0;
  std::int64_t unfinished = 0;
  std::int64_t no_value = 0;

  void add(double score);
};

enum class Finding : std::uint8_t { ok, upper_bound, lower_bound, not_converged };

struct Estimate {
  Finding finding = Finding::not_converged;
  double probability = not_given;
  double index = not_given;
  double lower = not_given;  ///< with every unfinished analysis safe
  double upper = not_given;  ///< with every one failed
  std::vector<double> design_point;
  std::vector<double> direction;  ///< in which the score falls there
};

/// Infinite indices are left without a value.
double index_of(double probability);

/// From plain counts, with Clopper and Pearson's interval. That is exact for random samples, and
/// errs on the wide side for Sobol and Latin hypercube ones.
Estimate binomial_estimate(std::int64_t failed, std::int64_t unknown, std::int64_t count);

}  // namespace snapsweep::reliability
