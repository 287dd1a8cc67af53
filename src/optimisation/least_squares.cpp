#include "src/optimisation/least_squares.hpp"

#include <cminpack.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <numbers>
#include <numeric>

#include "src/base/cholesky.hpp"
#include "src/design/probability.hpp"

namespace snapsweep::optimisation {

namespace {

using Numbers = std::vector<double>;

/// Of the box. Shorter differences drown in the solver's noise.
constexpr double shortest_difference = 0.005;
constexpr double longest_difference = 0.05;
/// A value whose deviation is this share of its range is hardly better known than without the curve.
constexpr double unsettled_deviation = 0.15;

double product_of(std::span<const double> first, std::span<const double> second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

double squares_of(const Numbers& residuals) {
  const double squares = product_of(residuals, residuals);
  return std::isnan(squares) ? infinity : squares;
}

bool are_finite(const Numbers& numbers) { return squares_of(numbers) < infinity; }

struct Tangent {
  Numbers residuals;
  std::vector<Numbers> slopes;  ///< of those, along each axis
};

/// By central differences in one batch. At a bound, or beside a place without an answer, they are one-sided.
Tangent tangent_at(const Place& centre, const Numbers& steps, const Residuals& residuals, bool on_finer_mesh) {
  std::vector<Place> places((2 * centre.size()) + 1, centre);
  for (std::size_t index = 1; index < places.size(); ++index) {
    double& value = places[index][(index - 1) / 2];
    value = std::clamp(value + ((index % 2 == 0 ? 1 : -1) * steps[(index - 1) / 2]), 0.0, 1.0);
  }
  const std::vector<Numbers> all = residuals(places, on_finer_mesh);
  Tangent tangent{all[0], std::vector(centre.size(), Numbers(all[0].size()))};
  for (std::size_t axis = 0; axis < centre.size(); ++axis) {
    const auto usable = [&all](std::size_t index) { return are_finite(all[index]) ? index : 0; };
    const std::size_t behind = usable((2 * axis) + 1);
    const std::size_t ahead = usable((2 * axis) + 2);
    const double width = places[ahead][axis] - places[behind][axis];
    for (std::size_t reading = 0; reading < all[0].size() && width > 0; ++reading) {
      tangent.slopes[axis][reading] = (all[ahead][reading] - all[behind][reading]) / width;
    }
  }
  return tangent;
}

/// The residuals over angles whose sines span the box, so that the library needs to know of no bounds.
struct OverAngles {
  const Residuals& residuals;
  const Numbers& first;  ///< at the start. A place without an answer gets twice those
  std::exception_ptr failure;

  static Place in_box(std::span<const double> angles) {
    Place place;
    for (const double angle : angles) {
      place.push_back(0.5 + (0.5 * std::sin(angle)));
    }
    return place;
  }

  void write_values(std::span<const double> angles, std::span<double> values) const {
    const Place place = in_box(angles);
    const Numbers found = are_finite(place) ? residuals({&place, 1}, false).front() : Numbers{not_given};
    const bool has_answer = are_finite(found);
    for (std::size_t reading = 0; reading < values.size(); ++reading) {
      values[reading] = has_answer ? found[reading] : 2 * first[reading];
    }
  }

  void write_slopes(std::span<const double> angles, std::span<double> slopes) const {
    const Tangent tangent =
        tangent_at(in_box(angles), Numbers(angles.size(), 2 * shortest_difference), residuals, false);
    for (std::size_t axis = 0; axis < angles.size(); ++axis) {
      for (std::size_t reading = 0; reading < first.size(); ++reading) {
        slopes[(axis * first.size()) + reading] = tangent.slopes[axis][reading] * 0.5 * std::cos(angles[axis]);
      }
    }
  }

  /// MINPACK's call, through which no exception may pass.
  static int answer(void* self, int readings, int dimensions, const double* angles, double* values, double* slopes,
                    int /*stride*/, int wanted) {
    auto& over = *static_cast<OverAngles*>(self);
    const std::span all_angles(angles, static_cast<std::size_t>(dimensions));
    const auto count = static_cast<std::size_t>(readings);
    try {
      wanted == 1 ? over.write_values(all_angles, {values, count})
                  : over.write_slopes(all_angles, {slopes, count * all_angles.size()});
      return 0;
    } catch (...) {
      over.failure = std::current_exception();
      return -1;
    }
  }
};

struct End {
  Place place;
  double squares;
};

/// By Levenberg and Marquardt's method.
End descend(const Place& start, const Numbers& first, const Residuals& residuals) {
  constexpr int most_evaluations = 60;
  constexpr double least_gain = 1e-4;
  constexpr double least_step = 1e-5;
  constexpr int with_given_scales = 2;
  if (!are_finite(first) || first.size() < start.size()) {
    return {start, squares_of(first)};
  }
  // The library's first step is a share of the start's own size, so the angles are a turn away from zero.
  Numbers angles;
  for (const double value : start) {
    angles.push_back(std::asin((2 * value) - 1) + (2 * std::numbers::pi));
  }
  const auto readings = static_cast<int>(first.size());
  OverAngles over{residuals, first};
  Numbers values(first.size());
  Numbers slopes(first.size() * start.size());
  Numbers scales(start.size(), 1);
  std::vector<int> pivots(start.size());
  std::vector work(5, Numbers(first.size()));
  int evaluations = 0;
  int tangents = 0;
  lmder(OverAngles::answer, &over, readings, static_cast<int>(start.size()), angles.data(), values.data(),
        slopes.data(), readings, least_gain, least_step, 0, most_evaluations, scales.data(), with_given_scales,
        0.5 / std::sqrt(squares_of(angles)), 0, &evaluations, &tangents, pivots.data(), work[0].data(), work[1].data(),
        work[2].data(), work[3].data(), work[4].data());
  if (over.failure) {
    std::rethrow_exception(over.failure);
  }
  return {OverAngles::in_box(angles), squares_of(values)};
}

std::vector<End> search_from_starts(const FitProblem& problem) {
  const std::vector<Place> places = spread_places(32 * (problem.dimensions + 1), problem.dimensions);
  const std::vector<Numbers> sample = problem.residuals(places, false);
  Numbers merits;
  std::ranges::transform(sample, std::back_inserter(merits), squares_of);
  const std::vector<std::size_t> order = promising_first(places, merits);
  std::vector<End> ends(std::min(problem.starts, order.size()));
  problem.together(ends.size(), [&](std::size_t start, const Residuals& shared) {
    ends[start] = descend(places[order[start]], sample[order[start]], shared);
  });
  std::ranges::stable_sort(ends, {}, &End::squares);
  return ends;
}

/// Residuals that follow each other, as where the model misses something, say less than their number suggests.
double inflation_of(const Numbers& residuals) {
  constexpr double most_correlation = 0.98;
  const double correlation = product_of(std::span(residuals).subspan(1), residuals) / squares_of(residuals);
  const double counted = std::min(correlation, most_correlation);
  return correlation > 2 / std::sqrt(residuals.size()) ? (1 + counted) / (1 - counted) : 1;
}

/// A fit with its spread, from the tangent there.
struct Estimate {
  Estimate(Place where, const Tangent& tangent, double given_noise)
      : place(std::move(where)),
        freedom(std::max(static_cast<double>(tangent.residuals.size()) - static_cast<double>(place.size()), 1.0)),
        scatter(std::sqrt(squares_of(tangent.residuals) / freedom)),
        variance(inflation_of(tangent.residuals) * std::pow(std::isnan(given_noise) ? scatter : given_noise, 2)),
        normal(place.size()) {
    double trace = 0;
    for (const Numbers& slopes : tangent.slopes) {
      trace += product_of(slopes, slopes);
      step.push_back(-product_of(slopes, tangent.residuals));
    }
    for (std::size_t row = 0; row < place.size(); ++row) {
      for (std::size_t column = 0; column < place.size(); ++column) {
        normal(row, column) = product_of(tangent.slopes[row], tangent.slopes[column]);
      }
      // What the curve says nothing of stays where it is, and is unknown over many times the box.
      normal(row, row) += (1e-4 * variance) + (1e-14 * trace);
    }
    const Cholesky factors(normal);
    step = factors.solve(step);
    const SquareMatrix inverse = factors.inverse();
    for (const double entry : inverse.entries()) {
      covariance.push_back(variance * entry);
    }
    for (std::size_t axis = 0; axis < place.size(); ++axis) {
      deviations.push_back(std::sqrt(variance * inverse(axis, axis)));
    }
  }

  Place place;
  double freedom;
  double scatter;
  double variance;
  SquareMatrix normal;
  Numbers step;        ///< of Gauss and Newton
  Numbers covariance;  ///< row after row
  Numbers deviations;
};

bool is_rival(const End& end, const End& best, const Estimate& estimate) {
  constexpr double as_good = 4;     // in squares over the variance, which is the 95% level
  constexpr double elsewhere = 25;  // likewise, as the tangent would have it
  Numbers way;
  std::ranges::transform(end.place, best.place, std::back_inserter(way), std::minus());
  double by_tangent = 0;
  double longest = 0;
  for (std::size_t axis = 0; axis < way.size(); ++axis) {
    by_tangent += way[axis] * product_of(estimate.normal.row(axis), way);
    longest = std::max(longest, std::abs(way[axis]));
  }
  return end.squares < best.squares + (as_good * estimate.variance) && by_tangent > elsewhere * estimate.variance &&
         longest > shortest_difference;
}

FitDoubt doubt_of(const Estimate& estimate, std::span<const End> ends, double given_noise) {
  // The scatter of so many readings exceeds their noise by this factor once in a thousand times or so.
  const double allowed_scatter = 1.1 + (3 / std::sqrt(2 * estimate.freedom));
  if (!std::ranges::all_of(estimate.deviations, [](double each) { return each < unsettled_deviation; })) {
    return FitDoubt::unsettled;
  }
  if (std::ranges::any_of(estimate.place, [](double value) { return value <= 0 || value >= 1; })) {
    return FitDoubt::at_bound;
  }
  if (std::ranges::any_of(ends, [&](const End& end) { return is_rival(end, ends.front(), estimate); })) {
    return FitDoubt::other_fit;
  }
  return estimate.scatter > allowed_scatter * given_noise ? FitDoubt::poor_fit : FitDoubt::none;
}

}  // namespace

/// The solver's own noise roughens the sum of squares, but hardly its slope over a few deviations. So the last steps,
/// on the finer mesh, go by that slope alone.
Fit find_fit(const FitProblem& problem) {
  constexpr int last_steps = 4;
  const std::vector<End> ends = search_from_starts(problem);
  Place place = ends.front().place;
  Fit fit{place, FitDoubt::no_answer};
  Numbers differences(place.size(), 2 * shortest_difference);
  for (int step = 0; step <= last_steps && ends.front().squares < infinity; ++step) {
    const Tangent tangent = tangent_at(place, differences, problem.residuals, true);
    if (!are_finite(tangent.residuals)) {
      break;
    }
    const Estimate estimate(place, tangent, problem.noise);
    fit = {place, doubt_of(estimate, ends, problem.noise), estimate.covariance,
           std::sqrt(squares_of(tangent.residuals) / static_cast<double>(tangent.residuals.size())),
           std::isnan(problem.noise) ? estimate.scatter : problem.noise};
    // Where the noise is estimated, the deviations are widened so that 1.96 of them still span 95%.
    const double widening = std::isnan(problem.noise) ? student_quantile(estimate.freedom, 0.975) / 1.959964 : 1;
    for (double& entry : fit.covariance) {
      entry *= widening * widening;
    }
    if (!are_finite(estimate.step) || !are_finite(estimate.deviations)) {
      break;
    }
    double share = 1;
    for (std::size_t axis = 0; axis < place.size(); ++axis) {
      differences[axis] = std::clamp(2 * estimate.deviations[axis], shortest_difference, longest_difference);
      share = std::min(share, 2 * differences[axis] / std::abs(estimate.step[axis]));
    }
    for (std::size_t axis = 0; axis < place.size(); ++axis) {
      place[axis] = std::clamp(place[axis] + (share * estimate.step[axis]), 0.0, 1.0);
    }
  }
  return fit;
}

}  // namespace snapsweep::optimisation
