// All that an estimator sees of a structure: a function from points of independent standard normal
// variables to margins. It fails where a margin is below zero.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <valarray>
#include <vector>

#include "src/design/sampler.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep::reliability {

/// Margins without a number. NaN is an analysis that is invalid or did not finish.
inline constexpr double surely_failed = -infinity;
inline constexpr double without_value = infinity;

/// Points asked for at a time, where a method is free to choose.
inline constexpr std::int64_t batch_size = 1 << 15;

using Point = std::valarray<double>;
using Points = std::vector<Point>;
using Margins = std::function<std::vector<double>(const Points&)>;

inline double dot(const Point& a, const Point& b) { return (a * b).sum(); }
inline double length(const Point& point) { return std::sqrt(dot(point, point)); }

inline Point unit_vector(std::size_t axis, std::size_t dimensions) {
  Point unit(0.0, dimensions);
  unit[axis] = 1;
  return unit;
}

inline Point normal_point(const Sampler& sampler, std::int64_t sample, std::size_t dimensions) {
  Point point(dimensions);
  sampler.normal_point(sample, {&point[0], dimensions});
  return point;
}

struct LimitState {
  std::size_t dimensions;
  Margins margins;        ///< for each point in turn, one of each mode
  std::size_t modes = 1;  ///< of failure. Any one of them fails the structure

  /// One margin for each point, from those of its modes.
  Margins combined(std::function<double(std::span<const double>)> combine) const {
    return [this, combine = std::move(combine)](const Points& points) {
      const std::vector<double> all = margins(points);
      std::vector<double> each(points.size());
      for (std::size_t point = 0; point < each.size(); ++point) {
        each[point] = combine(std::span(all).subspan(point * modes, modes));
      }
      return each;
    };
  }

  Margins of_mode(std::size_t mode) const {
    return combined([mode](std::span<const double> of_modes) { return of_modes[mode]; });
  }
};

}  // namespace snapsweep::reliability
