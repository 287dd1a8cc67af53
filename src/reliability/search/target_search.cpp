#include "src/reliability/search/target_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace snapsweep::reliability {

namespace {

constexpr double relative_width = 2e-4;
/// Of the range, for an answer of zero, which no relative width ever reaches.
constexpr double least_share = 1e-12;

/// Across orders of magnitude, neither a secant nor the middle is any guide.
bool spans_magnitudes(double low, double high) {
  constexpr double widest_ratio = 4;
  return low * high > 0 && std::max(low / high, high / low) > widest_ratio;
}

double distance(const Trial& trial) { return std::isnan(trial.excess) ? infinity : std::abs(trial.excess); }

bool is_monotonic(std::span<const Trial> scan) {
  bool rises = false;
  bool falls = false;
  for (std::size_t later = 0; later < scan.size(); ++later) {
    for (const Trial& earlier : scan.first(later)) {
      const double change = scan[later].excess - earlier.excess;
      rises = rises || change > scan[later].noise + earlier.noise;
      falls = falls || -change > scan[later].noise + earlier.noise;
    }
  }
  return !(rises && falls);
}

}  // namespace

TargetSearch::TargetSearch(double low, double high, int scan, double close_enough)
    : least_width_(low * high > 0 ? 0 : least_share * (high - low)), close_enough_(close_enough) {
  for (int index = 0; index + 1 < scan; ++index) {
    const double share = static_cast<double>(index) / (scan - 1);
    wanted_.push_back(low * high > 0 ? low * std::pow(high / low, share) : std::lerp(low, high, share));
  }
  wanted_.push_back(high);
}

void TargetSearch::take(std::span<const Trial> trials) {
  wanted_.clear();
  if (std::exchange(scanned_, true)) {
    narrow(trials.front());
  } else {
    take_scan(trials);
  }
}

void TargetSearch::take_scan(std::span<const Trial> scan) {
  std::vector<Trial> known;
  std::ranges::copy_if(scan, std::back_inserter(known), [](const Trial& trial) { return !std::isnan(trial.excess); });
  std::vector<std::size_t> crossings;
  for (std::size_t index = 1; index < known.size(); ++index) {
    if ((known[index - 1].excess < 0) != (known[index].excess < 0)) {
      crossings.push_back(index);
    }
  }
  const auto nearest = std::ranges::min_element(scan, {}, distance);
  best_ = *nearest;
  obstacle_ = is_monotonic(known) ? Obstacle::none : Obstacle::not_monotonic;
  if (known.empty()) {
    obstacle_ = Obstacle::no_response;
  } else if (crossings.size() == 1 || (!crossings.empty() && obstacle_ == Obstacle::none)) {
    bracket(known[crossings.front() - 1], known[crossings.front()]);
  } else if (obstacle_ == Obstacle::none) {
    // The demand may still be met on the way to a value that achieves nothing.
    if (nearest != scan.begin() && std::isnan(nearest[-1].excess)) {
      bracket(nearest[-1], *nearest);
    } else if (nearest + 1 != scan.end() && std::isnan(nearest[1].excess)) {
      bracket(*nearest, nearest[1]);
    } else {
      best_ = std::ranges::min(scan.front(), scan.back(), {}, distance);
      hit_ = distance(best_) <= 0.1 * best_.noise ? Hit::ok : Hit::out_of_range;
    }
  }
}

void TargetSearch::bracket(const Trial& low, const Trial& high) {
  low_ = low;
  high_ = high;
  take_first_excess();
  go_on();
}

void TargetSearch::take_first_excess() {
  first_excess_ = 0;
  for (const Trial& end : {low_, high_}) {
    first_excess_ = std::isfinite(end.excess) ? std::max(first_excess_, std::abs(end.excess)) : first_excess_;
  }
}

/// The Illinois method: an end that stays twice loses half its weight.
void TargetSearch::narrow(const Trial& trial) {
  const auto is_like = [&trial](const Trial& end) {
    return std::isnan(end.excess) == std::isnan(trial.excess) && (end.excess < 0) == (trial.excess < 0);
  };
  if (std::isnan(trial.excess) && !std::isnan(low_.excess) && !std::isnan(high_.excess)) {
    obstacle_ = Obstacle::no_response;
    return;
  }
  const bool was_wide = spans_magnitudes(low_.value, high_.value);
  const bool replaces_low = std::isnan(low_.excess) ? !is_like(high_) : is_like(low_);
  (replaces_low ? low_ : high_) = trial;
  (replaces_low ? low_weight_ : high_weight_) = 1;
  (replaces_low ? high_weight_ : low_weight_) *= steps_ > 0 && replaces_low == replaced_low_ ? 0.5 : 1;
  replaced_low_ = replaces_low;
  ++steps_;
  if (was_wide) {
    low_weight_ = high_weight_ = 1;
    steps_ = 0;
    take_first_excess();
  }
  go_on();
}

void TargetSearch::go_on() {
  best_ = std::ranges::min(low_, high_, {}, distance);
  const double width = high_.value - low_.value;
  const double tolerance = std::max(relative_width * std::abs(best_.value), least_width_);
  if (spans_magnitudes(low_.value, high_.value) && distance(best_) > close_enough_) {
    wanted_ = {low_.value * std::sqrt(high_.value / low_.value)};
  } else if (width > tolerance && distance(best_) > close_enough_) {
    constexpr int most_secants = 12;
    const double secant = low_weight_ * low_.excess / ((low_weight_ * low_.excess) - (high_weight_ * high_.excess));
    const double share = std::isfinite(low_.excess + high_.excess) && steps_ < most_secants ? secant : 0.5;
    // Half a tolerance from an end, a good guess closes the bracket.
    wanted_ = {low_.value + std::clamp(share * width, 0.5 * tolerance, width - (0.5 * tolerance))};
  } else if (distance(best_) <= std::max(best_.noise, 0.01 * first_excess_)) {
    hit_ = Hit::ok;
    const auto& lower = low_.excess <= 0 ? low_ : high_;
    best_ = stays_below_ && best_.excess > 0 && lower.excess <= 0 ? lower : best_;
  } else {
    obstacle_ = std::isnan(low_.excess) || std::isnan(high_.excess) ? Obstacle::no_response : Obstacle::jump;
  }
}

}  // namespace snapsweep::reliability
