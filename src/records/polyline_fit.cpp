#include "src/records/polyline_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "src/base/cholesky.hpp"

namespace snapsweep::records {

namespace {

struct Fit {
  std::vector<double> xs;
  Cholesky normal;
  std::vector<double> ys;  ///< of all corners but the first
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
    use(sample, next, (sample.x - xs[next - 1]) / (xs[next] - xs[next - 1]));
  }
}

Fit fit_at(std::vector<double> xs, std::span<const Sample> samples) {
  Fit fit{std::move(xs)};
  SquareMatrix matrix(fit.xs.size() - 1);
  std::vector<double> right(matrix.size());
  for_each_sample(samples, fit.xs, [&](const Sample& sample, std::size_t next, double share) {
    matrix(next - 1, next - 1) += sample.weight * share * share;
    right[next - 1] += sample.weight * sample.y * share;
    if (next > 1) {
      matrix(next - 1, next - 2) += sample.weight * share * (1 - share);
      matrix(next - 2, next - 2) += sample.weight * (1 - share) * (1 - share);
      right[next - 2] += sample.weight * sample.y * (1 - share);
    }
  });
  fit.normal = Cholesky(matrix);
  for (std::size_t corner = 0; corner < matrix.size(); ++corner) {
    const bool is_determined = std::pow(fit.normal.factor()(corner, corner), 2) > 1e-3 * matrix(corner, corner);
    if (!is_determined || fit.xs[corner] >= fit.xs[corner + 1]) {
      return fit;
    }
  }
  fit.ys = fit.normal.solve(right);
  fit.misfit = 0;
  for_each_sample(samples, fit.xs, [&fit](const Sample& sample, std::size_t next, double share) {
    fit.misfit +=
        sample.weight * std::pow(sample.y - std::lerp(next > 1 ? fit.ys[next - 2] : 0, fit.ys[next - 1], share), 2);
  });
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
  const SquareMatrix covariance = fit.normal.inverse();
  Polyline line{fit.xs, {0}, {0}};
  for (std::size_t corner = 0; corner < fit.ys.size(); ++corner) {
    line.ys.push_back(fit.ys[corner]);
    line.errors.push_back(std::sqrt(covariance(corner, corner)));
  }
  return line;
}

}  // namespace snapsweep::records
