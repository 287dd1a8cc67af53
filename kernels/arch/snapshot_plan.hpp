// When along a path the whole state is stored.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/path/record.hpp"

namespace snapsweep::kernels::arch {

struct SnapshotPlan {
  static constexpr int most = 64;
  static constexpr double at_critical = -1;
  static constexpr double at_minimum = -2;
  static constexpr double at_ultimate = -3;
  static constexpr double at_load = -4;

  int count = 0;
  std::array<double, most> when{};   ///< a deflection over the height, or one of the events
  std::array<double, most> loads{};  ///< of those at a load, in the user's units
};

/// An event is known only once it is past, so its snapshot is taken again at each candidate.
class SnapshotSchedule {
public:
  /// For a path that may have grown. Returns whether any snapshot lies on its newest step.
  SNAPSWEEP_SCALAR bool review(const SnapshotPlan& plan, const PathRecord& path) {
    const Events& events = path.events();
    for (int snapshot = 0; snapshot < plan.count && path.count() > seen_; ++snapshot) {
      const double when = plan.when[snapshot];
      const std::uint64_t bit = std::uint64_t{1} << snapshot;
      if (when == SnapshotPlan::at_critical) {
        const bool is_new = !events.critical.found() || events.critical.control != path.knots()[seen_ - 1].control;
        due_ |= (settled_ & bit) == 0 && is_new ? bit : 0;
        settled_ |= events.critical.found() ? bit : 0;
      } else if (when == SnapshotPlan::at_minimum) {
        due_ |= events.minimum.found() && events.minimum.load != minimum_ ? bit : 0;
      } else if (when == SnapshotPlan::at_ultimate) {
        due_ |= path.highest().control != highest_ ? bit : 0;
      } else if ((settled_ & bit) == 0 && has_reached(plan, snapshot, path)) {
        due_ |= bit;
        settled_ |= bit;
      }
    }
    step_start_ = seen_ > 0 ? seen_ - 1 : 0;
    seen_ = path.count();
    minimum_ = events.minimum.load;
    highest_ = path.count() > 0 ? path.highest().control : highest_;
    return any_due();
  }

  SNAPSWEEP_SCALAR bool any_due() const { return due_ != 0; }

  /// One of those that are due, which then is no longer.
  SNAPSWEEP_SCALAR int take() {
    int snapshot = 0;
    while (((due_ >> snapshot) & 1) == 0) {
      ++snapshot;
    }
    due_ &= due_ - 1;
    return snapshot;
  }

  /// The knot at which the newest step starts.
  SNAPSWEEP_SCALAR int step_start() const { return step_start_; }

private:
  SNAPSWEEP_SCALAR bool has_reached(const SnapshotPlan& plan, int snapshot, const PathRecord& path) const {
    if (plan.when[snapshot] != SnapshotPlan::at_load) {
      return path.deflection() >= plan.when[snapshot] * path.settings().height * (1 - 1e-9);
    }
    double largest = 0;
    for (int knot = seen_; knot < path.count(); ++knot) {
      largest = max(largest, path.knots()[knot].value.load);
    }
    return largest * path.settings().load_unit >= plan.loads[snapshot];
  }

  std::uint64_t due_ = 0;
  std::uint64_t settled_ = 0;
  double minimum_ = no_value;
  double highest_ = no_value;  ///< the control of the candidate for the ultimate state
  int seen_ = 0;               ///< knots
  int step_start_ = 0;
};

}  // namespace snapsweep::kernels::arch
