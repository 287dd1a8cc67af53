#include "src/optimisation/outcome.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::optimisation {

namespace {

/// The size below which a scale is straight.
double knee_of(std::vector<Sides> sample) {
  std::erase_if(sample, [](const Sides& each) { return !std::isfinite(each.low + each.high); });
  const bool keeps_sign = std::ranges::all_of(
      sample, [&](const Sides& each) { return each.low * each.high > 0 && each.low * sample[0].low > 0; });
  std::vector<double> sizes;
  for (const auto& [low, high] : sample) {
    if (const double size = keeps_sign ? std::min(std::abs(low), std::abs(high)) : std::abs(low - high); size > 0) {
      sizes.push_back(size);
    }
  }
  if (sizes.empty()) {
    return 1;
  }
  std::ranges::sort(sizes);
  constexpr double far_below = 0.05;
  return keeps_sign ? far_below * sizes.front() : sizes[sizes.size() / 4];
}

double or_infinite(double value) { return std::isnan(value) ? infinity : value; }

}  // namespace

double Score::violation(std::span<const double> margins) const {
  double worst = objective < infinity ? 0 : infinity;
  for (std::size_t index = 0; index < excesses.size(); ++index) {
    worst = std::max(worst, excesses[index] + (margins.empty() ? 0 : margins[index]));
  }
  return worst;
}

bool Score::beats(const Score& other, std::span<const double> margins) const {
  return std::pair(violation(margins), objective) < std::pair(other.violation(margins), other.objective);
}

Scales::Scales(std::span<const Outcome> sample) {
  std::vector<Sides> sides;
  const bool has_sign = std::ranges::none_of(sample, [](const Outcome& each) { return each.objective <= 0; }) ||
                        std::ranges::none_of(sample, [](const Outcome& each) { return each.objective >= 0; });
  for (const Outcome& outcome : sample) {
    sides.push_back({outcome.objective, has_sign ? outcome.objective : 0});
  }
  objective_ = knee_of(sides);
  for (std::size_t index = 0; index < sample.front().requirements.size(); ++index) {
    std::ranges::transform(sample, sides.begin(), [index](const Outcome& each) { return each.requirements[index]; });
    requirements_.push_back(knee_of(sides));
  }
}

Score Scales::score(Candidate candidate, const Outcome& outcome) const {
  Score score{std::move(candidate), or_infinite(std::asinh(outcome.objective / objective_)), {}};
  for (const auto& [low, high] : outcome.requirements) {
    const double knee = requirements_[score.excesses.size()];
    score.excesses.push_back(or_infinite(std::asinh(low / knee) - std::asinh(high / knee)));
  }
  return score;
}

}  // namespace snapsweep::optimisation
