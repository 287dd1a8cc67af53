// When along a path the whole state is stored.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

struct SnapshotPlan {
  static constexpr int most = 64;
  static constexpr double at_critical = -1;
  static constexpr double at_minimum = -2;

  int count = 0;
  std::array<double, most> when{};  ///< a deflection over the height, or one of the events
};

/// An event is known only once it is past, so its snapshot is taken again at each candidate.
class SnapshotSchedule {
public:
  /// `plan` may be null.
  SNAPSWEEP_SCALAR explicit SnapshotSchedule(const SnapshotPlan* plan)
      : plan_(plan), count_(plan != nullptr ? plan->count : 0) {}

  SNAPSWEEP_SCALAR bool is_due(int snapshot) const { return ((due_ >> snapshot) & 1) != 0; }
  SNAPSWEEP_SCALAR bool any_due() const { return due_ != 0; }
  SNAPSWEEP_SCALAR void clear() { due_ = 0; }

  SNAPSWEEP_SCALAR bool wants_minimum() const {
    bool wanted = false;
    for (int snapshot = 0; snapshot < count_; ++snapshot) {
      wanted = wanted || plan_->when[snapshot] == SnapshotPlan::at_minimum;
    }
    return wanted;
  }

  /// The next deflection that the path must land on.
  SNAPSWEEP_SCALAR double next_stop(const PathSettings& settings) const {
    double stop = settings.end;
    for (int snapshot = 0; snapshot < count_; ++snapshot) {
      const double station = plan_->when[snapshot] * settings.height;
      stop = station > 0 && ((passed_ >> snapshot) & 1) == 0 ? min(stop, station) : stop;
    }
    return stop;
  }

  /// For the knot that `path` has just been given. `before` are the events until then, and
  /// `previous` is the deflection of the knot before it.
  SNAPSWEEP_SCALAR void review(const PathRecord& path, const Events& before, double previous) {
    const Events& now = path.events();
    for (int snapshot = 0; snapshot < count_; ++snapshot) {
      const double when = plan_->when[snapshot];
      const std::uint64_t bit = std::uint64_t{1} << snapshot;
      if (when == SnapshotPlan::at_critical) {
        due_ |= !before.critical.found() && now.critical.deflection != previous ? bit : 0;
      } else if (when == SnapshotPlan::at_minimum) {
        due_ |= now.minimum.found() && now.minimum.load != before.minimum.load ? bit : 0;
      } else if ((passed_ & bit) == 0 && path.deflection() >= when * path.settings().height * (1 - 1e-9)) {
        due_ |= bit;
        passed_ |= bit;
      }
    }
  }

private:
  const SnapshotPlan* plan_;
  int count_;
  std::uint64_t due_ = 0;
  std::uint64_t passed_ = 0;
};

}  // namespace snapsweep::kernels
