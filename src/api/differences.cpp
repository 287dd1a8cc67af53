#include "src/api/differences.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep {

/// An input that may be zero says nothing of its scale by its own size, so its ladder is long.
std::vector<double> steps_for(double value, const Domain& domain, double least_noise, double most_noise) {
  constexpr double growth = 3;
  const int beside_zero = value == 0 ? 28 : 9;
  const auto for_noise =
      static_cast<int>(std::lround(std::log(std::cbrt(most_noise / least_noise)) / std::log(growth)));
  const int rungs = for_noise + (value == 0 || domain.holds(0) ? beside_zero : 3);
  std::vector<double> steps{value == 0 ? 1e-7 : 0.2 * std::cbrt(least_noise) * std::abs(value)};
  while (std::ssize(steps) < rungs) {
    steps.push_back(growth * steps.back());
  }
  return steps;
}

namespace {

/// Its error is that of the noise alone.
Derivative difference_over(const Rung& rung, double centre, double noise) {
  const auto& [step, ahead, behind] = rung;
  const double high = std::isnan(ahead) ? centre : ahead;
  const double low = std::isnan(behind) ? centre : behind;
  const double width = (std::isnan(ahead) ? 0 : step) + (std::isnan(behind) ? 0 : step);
  return {(high - low) / width, noise * (std::abs(high) + std::abs(low)) / width};
}

}  // namespace

Derivative derivative_of(double centre, std::span<const Rung> ladder, double noise) {
  constexpr double wanted_error = 0.01;
  Derivative derivative;
  double least = -infinity;
  double most = infinity;
  std::size_t next = 0;
  bool is_level = true;
  while (next < ladder.size() && !(derivative.error < wanted_error * std::abs(derivative.value))) {
    const auto [slope, error] = difference_over(ladder[next], centre, noise);
    if (std::isnan(slope) || slope < least || slope > most) {
      break;
    }
    derivative = {slope, error};
    is_level = is_level && slope == 0;
    least = std::max(least, slope - (2 * error));
    most = std::min(most, slope + (2 * error));
    ++next;
  }
  if (next == 0 || (is_level && next == ladder.size())) {
    return {derivative.value, derivative.value};
  }
  // At a kink, a step three times as long has three times the error. Where the result is smooth, it has more.
  const bool has_longer = next < ladder.size() && !std::isnan(difference_over(ladder[next], centre, noise).value);
  const Derivative other =
      difference_over(ladder[has_longer ? next : std::max<std::size_t>(next, 2) - 2], centre, noise);
  const double change = std::abs(other.value - derivative.value);
  derivative.error += has_longer ? change / 2 : change;
  return derivative;
}

}  // namespace snapsweep
