#include "src/optimisation/least_squares.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <unsupported/Eigen/LevenbergMarquardt>

#include "src/design/probability.hpp"

namespace snapsweep::optimisation {

namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Of the box. Shorter differences drown in the solver's noise.
constexpr double shortest_difference = 0.005;
constexpr double longest_difference = 0.05;
/// A value whose deviation is this share of its range is hardly better known than without the curve.
constexpr double unsettled_deviation = 0.15;

VectorXd vector_of(const std::vector<double>& values) { return VectorXd::Map(values.data(), std::ssize(values)); }
Place place_of(const VectorXd& vector) { return {vector.begin(), vector.end()}; }
double squares_of(const VectorXd& residuals) { return residuals.allFinite() ? residuals.squaredNorm() : infinity; }

struct Tangent {
  VectorXd residuals;
  MatrixXd jacobian;
};

/// By central differences in one batch. At a bound, or beside a place without an answer, they are one-sided.
Tangent tangent_at(const VectorXd& centre, const VectorXd& steps, const Residuals& residuals, bool on_finer_mesh) {
  std::vector<Place> places(static_cast<std::size_t>((2 * centre.size()) + 1), place_of(centre));
  for (std::size_t index = 1; index < places.size(); ++index) {
    double& value = places[index][(index - 1) / 2];
    value = std::clamp(value + ((index % 2 == 0 ? 1 : -1) * steps(static_cast<Index>((index - 1) / 2))), 0.0, 1.0);
  }
  const std::vector<std::vector<double>> all = residuals(places, on_finer_mesh);
  Tangent tangent{vector_of(all[0]), MatrixXd::Zero(std::ssize(all[0]), centre.size())};
  for (std::size_t axis = 0; axis < places[0].size(); ++axis) {
    const auto usable = [&all](std::size_t index) { return vector_of(all[index]).allFinite() ? index : 0; };
    const std::size_t behind = usable((2 * axis) + 1);
    const std::size_t ahead = usable((2 * axis) + 2);
    if (const double width = places[ahead][axis] - places[behind][axis]; width > 0) {
      tangent.jacobian.col(static_cast<Index>(axis)) = (vector_of(all[ahead]) - vector_of(all[behind])) / width;
    }
  }
  return tangent;
}

/// The residuals over angles whose sines span the box, so that the library needs to know of no bounds.
class OverAngles : public Eigen::DenseFunctor<double> {
public:
  OverAngles(Index dimensions, const VectorXd& first, const Residuals& residuals)
      : DenseFunctor(static_cast<int>(dimensions), static_cast<int>(first.size())),
        refused_(2 * first),
        residuals_(residuals) {}

  static VectorXd in_box(const VectorXd& angles) { return 0.5 + (0.5 * angles.array().sin()); }

  int operator()(const VectorXd& angles, VectorXd& values) const {
    const Place place = place_of(in_box(angles));
    values = angles.allFinite() ? vector_of(residuals_({&place, 1}, false).front()) : refused_;
    values = values.allFinite() ? values : refused_;
    return 0;
  }

  int df(const VectorXd& angles, MatrixXd& jacobian) const {
    const VectorXd steps = VectorXd::Constant(angles.size(), 2 * shortest_difference);
    jacobian = tangent_at(in_box(angles), steps, residuals_, false).jacobian *
               (0.5 * angles.array().cos()).matrix().asDiagonal();
    return 0;
  }

private:
  VectorXd refused_;  ///< worse than the start, for a place without an answer
  const Residuals& residuals_;
};

struct End {
  VectorXd place;
  double squares;
};

End descend(const Place& start, const VectorXd& first, const Residuals& residuals) {
  constexpr int most_evaluations = 60;
  if (!first.allFinite()) {
    return {vector_of(start), infinity};
  }
  OverAngles functor(std::ssize(start), first, residuals);
  Eigen::LevenbergMarquardt<OverAngles> solver(functor);
  solver.setExternalScaling(true);
  solver.diag() = VectorXd::Ones(std::ssize(start));
  solver.setFtol(1e-4);
  solver.setXtol(1e-5);
  solver.setMaxfev(most_evaluations);
  // The library's first step is a share of the start's own size, so the angles are a turn away from zero.
  VectorXd angles = ((2 * vector_of(start).array()) - 1).asin() + (2 * std::numbers::pi);
  solver.setFactor(0.5 / angles.norm());
  solver.minimize(angles);
  return {OverAngles::in_box(angles), solver.fnorm() * solver.fnorm()};
}

std::vector<End> search_from_starts(const FitProblem& problem) {
  const std::vector<Place> places = spread_places(32 * (problem.dimensions + 1), problem.dimensions);
  const std::vector<std::vector<double>> sample = problem.residuals(places, false);
  std::vector<double> merits;
  std::ranges::transform(sample, std::back_inserter(merits),
                         [](const auto& each) { return squares_of(vector_of(each)); });
  const std::vector<std::size_t> order = promising_first(places, merits);
  std::vector<End> ends(std::min(problem.starts, order.size()));
  problem.together(ends.size(), [&](std::size_t start, const Residuals& shared) {
    ends[start] = descend(places[order[start]], vector_of(sample[order[start]]), shared);
  });
  std::ranges::stable_sort(ends, {}, &End::squares);
  return ends;
}

/// Residuals that follow each other, as where the model misses something, say less than their number suggests.
double inflation_of(const VectorXd& residuals) {
  constexpr double most_correlation = 0.98;
  const Index count = residuals.size();
  const double correlation = residuals.head(count - 1).dot(residuals.tail(count - 1)) / residuals.squaredNorm();
  const double counted = std::min(correlation, most_correlation);
  return correlation > 2 / std::sqrt(count) ? (1 + counted) / (1 - counted) : 1;
}

/// A fit with its spread, from the tangent there.
struct Estimate {
  Estimate(VectorXd where, const Tangent& tangent, double given_noise)
      : place(std::move(where)),
        freedom(static_cast<double>(std::max<Index>(tangent.residuals.size() - place.size(), 1))),
        scatter(tangent.residuals.norm() / std::sqrt(freedom)),
        variance(inflation_of(tangent.residuals) * std::pow(std::isnan(given_noise) ? scatter : given_noise, 2)),
        normal(tangent.jacobian.transpose() * tangent.jacobian) {
    // What the curve says nothing of stays where it is, and is unknown over many times the box.
    normal.diagonal().array() += (1e-4 * variance) + (1e-14 * normal.trace());
    const Eigen::LDLT<MatrixXd> factors(normal);
    step = -factors.solve(tangent.jacobian.transpose() * tangent.residuals);
    covariance = variance * factors.solve(MatrixXd::Identity(place.size(), place.size()));
  }

  VectorXd deviations() const { return covariance.diagonal().cwiseSqrt(); }

  VectorXd place;
  double freedom;
  double scatter;
  double variance;
  MatrixXd normal;
  VectorXd step;  ///< of Gauss and Newton
  MatrixXd covariance;
};

bool has_rival(const Estimate& estimate, std::span<const End> ends) {
  constexpr double as_good = 4;     // in squares over the variance, which is the 95% level
  constexpr double elsewhere = 25;  // likewise, as the tangent would have it
  return std::ranges::any_of(ends, [&](const End& end) {
    const VectorXd way = end.place - ends.front().place;
    return end.squares < ends.front().squares + (as_good * estimate.variance) &&
           way.dot(estimate.normal * way) > elsewhere * estimate.variance &&
           way.cwiseAbs().maxCoeff() > shortest_difference;
  });
}

FitDoubt doubt_of(const Estimate& estimate, std::span<const End> ends, double given_noise) {
  // The scatter of so many readings exceeds their noise by this factor once in a thousand times or so.
  const double allowed_scatter = 1.1 + (3 / std::sqrt(2 * estimate.freedom));
  if (!(estimate.deviations().maxCoeff() < unsettled_deviation)) {
    return FitDoubt::unsettled;
  }
  if (estimate.place.minCoeff() <= 0 || estimate.place.maxCoeff() >= 1) {
    return FitDoubt::at_bound;
  }
  if (has_rival(estimate, ends)) {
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
  Fit fit{place_of(ends.front().place), FitDoubt::no_answer};
  VectorXd place = ends.front().place;
  VectorXd differences = VectorXd::Constant(place.size(), 2 * shortest_difference);
  for (int step = 0; step <= last_steps && ends.front().squares < infinity; ++step) {
    const Tangent tangent = tangent_at(place, differences, problem.residuals, true);
    if (!tangent.residuals.allFinite()) {
      break;
    }
    const Estimate estimate(place, tangent, problem.noise);
    // Where the noise is estimated, the deviations are widened so that 1.96 of them still span 95%.
    const double widening = std::isnan(problem.noise) ? student_quantile(estimate.freedom, 0.975) / 1.959964 : 1;
    const MatrixXd covariance = widening * widening * estimate.covariance;
    fit = {place_of(place),
           doubt_of(estimate, ends, problem.noise),
           {covariance.data(), covariance.data() + covariance.size()},
           tangent.residuals.norm() / std::sqrt(tangent.residuals.size()),
           std::isnan(problem.noise) ? estimate.scatter : problem.noise};
    differences = (2 * estimate.deviations()).cwiseMax(shortest_difference).cwiseMin(longest_difference);
    const double share = std::min(1.0, 2 / estimate.step.cwiseQuotient(differences).cwiseAbs().maxCoeff());
    if (!estimate.step.allFinite() || !differences.allFinite()) {
      break;
    }
    place = (place + (share * estimate.step)).cwiseMax(0).cwiseMin(1);
  }
  return fit;
}

}  // namespace snapsweep::optimisation
