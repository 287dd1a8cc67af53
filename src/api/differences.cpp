#include "src/api/differences.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep {

/// An input that may be zero says nothing of its scale by its own size, so its ladder is long.
std::vector<double> steps_for(double value, const Domain& domain, double noise) {
  constexpr double growth = 3;
  const int beside_zero = value == 0 ? 28 : 9;
  const int rungs = value == 0 || domain.holds(0) ? beside_zero : 3;
  std::vector<double> steps{value == 0 ? 1e-7 : 0.2 * std::cbrt(noise) * std::abs(value)};
  while (std::ssize(steps) < rungs) {
    steps.push_back(growth * steps.back());
  }
  return steps;
}

double derivative_of(double centre, std::span<const Rung> ladder, double noise) {
  constexpr double wanted_error = 0.01;
  double derivative = not_given;
  double least = -infinity;
  double most = infinity;
  for (const auto& [step, ahead, behind] : ladder) {
    const double high = std::isnan(ahead) ? centre : ahead;
    const double low = std::isnan(behind) ? centre : behind;
    const double width = (std::isnan(ahead) ? 0 : step) + (std::isnan(behind) ? 0 : step);
    const double slope = (high - low) / width;
    const double error = noise * (std::abs(high) + std::abs(low)) / width;
    if (std::isnan(slope) || slope < least || slope > most) {
      break;
    }
    derivative = slope;
    if (error < wanted_error * std::abs(slope)) {
      break;
    }
    least = std::max(least, slope - (2 * error));
    most = std::min(most, slope + (2 * error));
  }
  return derivative;
}

}  // namespace snapsweep
