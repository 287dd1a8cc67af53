#include "src/records/polyline_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <limits>

namespace snapsweep::records {

namespace {

struct Fit {
  std::vector<double> xs;
  Eigen::LLT<Eigen::MatrixXd> normal;
  Eigen::VectorXd ys;  ///< of all corners but the first
  double misfit = std::numeric_limits<double>::infinity();
};

/// Calls `use(sample, corner after it, share of the way there)`.
template <class Use>
void for_each_sample(std::span<const Sample> samples, const std::vector<double>& xs, Use use) {
  std::size_t next = 1;
  for (const Sample& sample : samples) {
    while (next + 1 < xs.size() && sample.x > xs[next]) {
      ++next;
    }
    use(sample, static_cast<Eigen::Index>(next), (sample.x - xs[next - 1]) / (xs[next] - xs[next - 1]));
  }
}

Fit fit_at(std::vector<double> xs, std::span<const Sample> samples) {
  Fit fit{std::move(xs)};
  const auto size = std::ssize(fit.xs);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(size);
  for_each_sample(samples, fit.xs, [&](const Sample& sample, Eigen::Index next, double share) {
    const Eigen::Vector2d shares(1 - share, share);
    matrix.block<2, 2>(next - 1, next - 1) += sample.weight * shares * shares.transpose();
    right.segment<2>(next - 1) += sample.weight * sample.y * shares;
  });
  fit.normal.compute(matrix.bottomRightCorner(size - 1, size - 1));
  const bool is_determined =
      fit.normal.info() == Eigen::Success &&
      (fit.normal.matrixLLT().diagonal().array().square() > 1e-3 * matrix.diagonal().tail(size - 1).array()).all();
  if (is_determined && std::ranges::adjacent_find(fit.xs, std::greater_equal()) == fit.xs.end()) {
    fit.ys = fit.normal.solve(right.tail(size - 1));
    fit.misfit = 0;
    for_each_sample(samples, fit.xs, [&fit](const Sample& sample, Eigen::Index next, double share) {
      fit.misfit +=
          sample.weight * std::pow(sample.y - std::lerp(next > 1 ? fit.ys(next - 2) : 0, fit.ys(next - 1), share), 2);
    });
  }
  return fit;
}

void keep_better(Fit& best, Fit other) {
  if (other.misfit < best.misfit) {
    best = std::move(other);
  }
}

/// Slides each inner corner, by ever shorter steps.
void refine(Fit& fit, std::span<const Sample> samples) {
  for (const double share : {0.5, 0.2, 0.2, 0.07, 0.02, 0.005}) {
    for (std::size_t corner = 1; corner + 1 < fit.xs.size(); ++corner) {
      for (const std::size_t neighbour : {corner - 1, corner + 1}) {
        std::vector<double> xs = fit.xs;
        xs[corner] = std::lerp(xs[corner], xs[neighbour], share);
        keep_better(fit, fit_at(xs, samples));
      }
    }
  }
}

Fit with_one_more_corner(const Fit& fit, std::span<const Sample> samples) {
  constexpr std::size_t places = 100;
  Fit best;
  for (std::size_t index = 0; index < samples.size(); index += 1 + (samples.size() / places)) {
    std::vector<double> xs = fit.xs;
    xs.insert(std::ranges::upper_bound(xs, samples[index].x), samples[index].x);
    keep_better(best, fit_at(xs, samples));
  }
  refine(best, samples);
  return best;
}

}  // namespace

Polyline fit_polyline(double start, std::span<const Sample> samples, std::size_t most_corners) {
  constexpr double gain_by_chance = 8;
  Fit fit = fit_at({start, samples.back().x}, samples);
  while (fit.xs.size() < most_corners) {
    Fit finer = with_one_more_corner(fit, samples);
    if (!(finer.misfit < fit.misfit - gain_by_chance)) {
      break;
    }
    fit = std::move(finer);
  }
  const Eigen::MatrixXd covariance = fit.normal.solve(Eigen::MatrixXd::Identity(fit.ys.size(), fit.ys.size()));
  Polyline line{fit.xs, {0}, {0}};
  for (Eigen::Index corner = 0; corner < fit.ys.size(); ++corner) {
    line.ys.push_back(fit.ys(corner));
    line.errors.push_back(std::sqrt(covariance(corner, corner)));
  }
  return line;
}

}  // namespace snapsweep::records
