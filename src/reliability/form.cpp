// Hasofer, Lind, Rackwitz and Fiessler's iteration, with a line search on a merit function.
#include "src/reliability/form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/design/probability.hpp"

namespace snapsweep::reliability {

namespace {

using Vector = std::vector<double>;

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

class Search {
public:
  Search(const Scores& scores, std::size_t dimensions, double level)
      : scores_(scores), level_(level), point_(dimensions), direction_(dimensions) {
    margin_ = scores_(Points(1, dimensions)).front() - level_;
  }

  /// False if there is no gradient to be had.
  bool linearise() {
    // Wide, because a located critical load is only piecewise smooth in its last digits.
    constexpr double width = 0.05;
    Points probes(2 * point_.size(), point_.size());
    for (std::size_t probe = 0; probe < probes.size(); ++probe) {
      std::ranges::copy(point_, probes[probe].begin());
      probes[probe][probe / 2] += probe % 2 == 0 ? width : -width;
    }
    const Vector found = scores_(probes);
    for (std::size_t axis = 0; axis < point_.size(); ++axis) {
      direction_[axis] = (found[(2 * axis) + 1] - found[2 * axis]) / (2 * width);
    }
    slope_ = std::sqrt(dot(direction_, direction_));
    for (double& component : direction_) {
      component /= slope_;
    }
    return std::isfinite(margin_) && positive.holds(slope_);
  }

  /// Of the tangent plane.
  double index() const { return dot(direction_, point_) + (margin_ / slope_); }

  /// The index is then off by about half the square of `skew`, relatively.
  bool is_within(double gap, double skew) const {
    const double off_line = std::sqrt(std::max(dot(point_, point_) - std::pow(dot(direction_, point_), 2), 0.0));
    return std::abs(margin_ / slope_) < gap && off_line < skew * std::max(1.0, std::abs(index()));
  }

  /// False if no step towards the tangent plane's design point is an improvement.
  bool advance() {
    constexpr double furthest = 37;  // the normal tail ends here in double precision
    const double aim = std::clamp(index(), -furthest, furthest);
    Points trials(8, point_.size());
    for (std::size_t trial = 0; trial < trials.size(); ++trial) {
      for (std::size_t axis = 0; axis < point_.size(); ++axis) {
        trials[trial][axis] =
            std::lerp(point_[axis], aim * direction_[axis], std::ldexp(1.0, -static_cast<int>(trial)));
      }
    }
    const double weight = (2 * std::max(std::sqrt(dot(point_, point_)), std::abs(aim)) + 0.1) / slope_;
    double best = (0.5 * dot(point_, point_)) + (weight * std::abs(margin_));
    const Vector found = scores_(trials);
    bool improved = false;
    for (std::size_t trial = 0; trial < trials.size(); ++trial) {
      const double merit = (0.5 * dot(trials[trial], trials[trial])) + (weight * std::abs(found[trial] - level_));
      if (merit < best) {
        best = merit;
        point_.assign(trials[trial].begin(), trials[trial].end());
        margin_ = found[trial] - level_;
        improved = true;
      }
    }
    return improved;
  }

  Estimate result(bool converged) const {
    if (!converged) {
      return {.design_point = point_};
    }
    Estimate estimate{Finding::ok, normal_cdf(-index()), index(), not_given, not_given, direction_, direction_};
    for (double& component : estimate.design_point) {
      component *= index();
    }
    return estimate;
  }

private:
  const Scores& scores_;
  double level_;
  Vector point_;
  Vector direction_;
  double margin_ = 0;
  double slope_ = 0;
};

}  // namespace

Estimate form(const Scores& scores, std::size_t dimensions, double level) {
  constexpr int most_iterations = 60;
  Search search(scores, dimensions, level);
  for (int iteration = 0; search.linearise(); ++iteration) {
    if (search.is_within(1e-4, 1e-3) || iteration == most_iterations || !search.advance()) {
      return search.result(search.is_within(1e-2, 5e-2));
    }
  }
  return search.result(false);
}

}  // namespace snapsweep::reliability
