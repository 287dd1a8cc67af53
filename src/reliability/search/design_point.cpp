#include "src/reliability/search/design_point.hpp"

#include <algorithm>

#include "src/design/probability.hpp"

namespace snapsweep::reliability {

namespace {

/// The same directions in a basis of their own span, which has few dimensions however many the inputs are.
Points in_own_basis(const DesignPoints& points) {
  Points basis;
  Points coordinates;
  for (const DesignPoint& point : points) {
    Point rest = point.direction;
    Point& own = coordinates.emplace_back(0.0, points.size());
    for (std::size_t axis = 0; axis < basis.size(); ++axis) {
      own[axis] = dot(rest, basis[axis]);
      rest -= own[axis] * basis[axis];
    }
    if (length(rest) > 1e-6) {
      own[basis.size()] = length(rest);
      basis.emplace_back(rest / length(rest));
    }
  }
  return coordinates;
}

}  // namespace

bool any_covers(const DesignPoints& known, const Point& point, double allowance) {
  return std::ranges::any_of(known, [&](const DesignPoint& each) { return each.covers(point, allowance); });
}

/// Each half-space counts with the part of it that no earlier one covers, which fixed quasi-random points measure.
double union_probability(const DesignPoints& points) {
  constexpr int samples = 2048;
  constexpr std::size_t most_points = 64;
  static const Points normals = [] {
    const Sampler sampler(SamplingMethod::sobol, 0, samples, most_points + 1);
    Points made;
    for (int sample = 0; sample < samples; ++sample) {
      made.push_back(normal_point(sampler, sample, most_points + 1));
    }
    return made;
  }();
  const Points directions = in_own_basis(points);
  double sum = points.empty() ? 0 : normal_cdf(-points.front().index);
  for (std::size_t own = 1; own < points.size(); ++own) {
    const double tail = normal_cdf(-points[own].index);
    int uncovered = 0;
    for (const Point& normal : normals) {
      Point point(0.0, points.size());
      std::copy_n(&normal[1], std::min(own + 1, most_points), &point[0]);
      point -= (normal_quantile(tail * normal_cdf(normal[0])) + dot(point, directions[own])) * directions[own];
      std::size_t earlier = 0;
      while (earlier < own && dot(point, directions[earlier]) < points[earlier].index) {
        ++earlier;
      }
      uncovered += earlier == own ? 1 : 0;
    }
    sum += tail * uncovered / samples;
  }
  return std::min(sum, 1.0);
}

DesignPoints those_that_matter(DesignPoints points) {
  std::ranges::stable_sort(points, {}, &DesignPoint::index);
  DesignPoints kept;
  double probability = 0;
  for (const DesignPoint& point : points) {
    kept.push_back(point);
    const double with_it = union_probability(kept);
    if (kept.size() > 1 && with_it <= 1.01 * probability) {
      kept.pop_back();
    } else {
      probability = with_it;
    }
  }
  return kept;
}

}  // namespace snapsweep::reliability
