// Published limit states with no structure behind them. Those named RP are from the black-box reliability challenge of
// Rozsas and Slobbe, as otbenchmark collects them. Each probability is otbenchmark's or, where that has few digits,
// from a quadrature.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "src/design/probability.hpp"
#include "src/reliability/failure_region.hpp"
#include "src/reliability/subset.hpp"

namespace snapsweep::test {

using reliability::Point;
using std::numbers::sqrt2;

using Formula = std::function<double(const Point&)>;

inline reliability::LimitState limit_state(std::size_t dimensions, const std::vector<Formula>& modes) {
  const auto margins = [modes](const reliability::Points& points) {
    std::vector<double> found;
    for (const Point& point : points) {
      std::ranges::transform(modes, std::back_inserter(found), [&point](const Formula& mode) { return mode(point); });
    }
    return found;
  };
  return {dimensions, margins, modes.size()};
}

inline const std::vector<std::string> method_names{"form", "sorm", "importance", "subset"};

inline reliability::Estimate estimate_by(const std::string& method, const reliability::LimitState& state,
                                         std::uint64_t seed = 0, SamplingMethod sampling = SamplingMethod::sobol) {
  constexpr std::size_t count = 2000;
  const Sampler sampler(sampling, seed, count, state.dimensions);
  if (method == "importance") {
    return reliability::importance_sampling(state, sampler, count);
  }
  if (method == "subset") {
    return reliability::subset_simulation(state, sampler, {count, seed}).front();
  }
  return reliability::approximate(state, method == "form" ? reliability::Order::first : reliability::Order::second,
                                  seed);
}

struct PublishedLimitState {
  std::string name;
  std::size_t dimensions;
  double probability;
  Formula margin;
};

inline double plastic_frame(const Point& u, double noise) {
  const std::array<double, 6> means{120, 120, 120, 120, 50, 40};
  const std::array<double, 6> factors{1, 2, 2, 1, -5, -5};
  double margin = 0;
  for (std::size_t index = 0; index < means.size(); ++index) {
    const double variance = std::log1p(index < 4 ? 0.01 : 0.04);
    const double value = means.at(index) * std::exp((std::sqrt(variance) * u[index]) - (0.5 * variance));
    margin += (factors.at(index) * value) + (noise * std::sin(100 * value));
  }
  return margin;
}

inline double shaft(const Point& u) {
  const double load = 1500 + (350 * std::sqrt(6.0) / std::numbers::pi *
                              (-std::log(-std::log1p(-normal_cdf(-u[2]))) - std::numbers::egamma));
  const double moment = std::hypot(load * (400 + (0.1 * u[3])) / 4, 250000 + (35000 * u[4]));
  return 70 + (10 * normal_cdf(u[0])) - (32 * moment / (std::numbers::pi * std::pow(39 + (0.1 * u[1]), 3)));
}

// clang-format off
// NOLINTBEGIN(readability-math-missing-parentheses)
inline const std::vector<PublishedLimitState> published_limit_states{
    {"RP8", 6, 7.8979e-4, [](const Point& u) { return plastic_frame(u, 0); }},
    // The noise has no mean, and moves the probability by under 0.2%.
    {"RP8 with noise", 6, 7.8979e-4, [](const Point& u) { return plastic_frame(u, 0.3); }},
    {"RP14", 5, 7.7285e-4, shaft},
    {"RP22", 2, 4.2073e-3, [](const Point& u) { return 2.5 - (u[0] + u[1]) / sqrt2 + 0.1 * std::pow(u[0] - u[1], 2); }},
    {"RP24", 2, 2.8599e-3, [](const Point& u) { return 2.5 - 0.7071 * (u[0] - u[1]) + 0.00463 * std::pow(3 * (u[0] + u[1]), 4); }},
    {"RP25", 2, 4.1486e-5, [](const Point& u) { return std::max(u[0] * u[0] - 8 * u[1] + 16, u[1] - 16 * u[0] + 32); }},
    {"RP28", 2, 1.4533e-7, [](const Point& u) { return (78064 + 11710 * u[0]) * (0.0104 + 0.00156 * u[1]) - 146.14; }},
    {"RP31", 2, 3.2267e-3, [](const Point& u) { return 2 - u[1] + 256 * std::pow(u[0], 4); }},
    {"RP33", 3, 2.5756e-3, [](const Point& u) { return std::min(3 * std::numbers::sqrt3 - u.sum(), 3 - u[2]); }},
    {"RP35", 2, 3.4789e-3, [](const Point& u) { return std::min(2 - u[1] + std::exp(-0.1 * u[0] * u[0]) + std::pow(0.2 * u[0], 4), 4.5 - u[0] * u[1]); }},
    {"RP53", 2, 3.1320e-2, [](const Point& u) { return std::sin(2.5 * (u[0] + 1.5)) + 2 - (std::pow(u[0] + 1.5, 2) + 4) * (u[1] + 1.5) / 20; }},
    {"RP54", 20, 9.9060e-4, [](const Point& u) { return u.apply([](double each) { return -std::log(normal_cdf(-each)); }).sum() - 8.951; }},
    {"RP63", 100, 3.7694e-4, [](const Point& u) { return 0.1 * (reliability::dot(u, u) - u[0] * u[0]) - 4.5 - u[0]; }},
    {"RP75", 2, 9.8193e-3, [](const Point& u) { return 3 - u[0] * u[1]; }},
    {"RP89", 2, 5.4713e-3, [](const Point& u) { return std::min(8 - u[0] * u[0] - u[1], 6 - u[0] / 5 - u[1]); }},
    {"RP107", 10, 2.8665e-7, [](const Point& u) { return 5 * std::sqrt(10.0) - u.sum(); }},
    {"RP110", 2, 3.1958e-5, [](const Point& u) { return std::min(u[0] <= 3.5 ? 0.85 - 0.1 * u[0] : 4 - u[0], u[1] <= 2 ? 2.3 - u[1] : 0.5 - 0.1 * u[1]); }},
    {"RP111", 2, 8.0351e-7, [](const Point& u) { return 12.5 - std::abs(u[0] * u[1]); }},
    {"Four branches", 2, 2.2228e-3, [](const Point& u) {
       return std::min(3 + 0.1 * std::pow(u[0] - u[1], 2) - std::abs(u[0] + u[1]) / sqrt2, 7 / sqrt2 - std::abs(u[0] - u[1])); }},
};
// NOLINTEND(readability-math-missing-parentheses)
// clang-format on

}  // namespace snapsweep::test
