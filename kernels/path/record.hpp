// The accepted points of one path.
#pragma once

#include "kernels/path/event_log.hpp"

namespace snapsweep::kernels {

/// The room for knots that a path gets. It also bounds the effort spent on a case.
SNAPSWEEP_SCALAR int knot_capacity(const PathSettings& settings) {
  constexpr int for_events = 1000;
  constexpr int per_step = 25;
  constexpr int per_step_on_arc = 200;
  return for_events + ((settings.by_arc_length ? per_step_on_arc : per_step) * settings.steps) + settings.increments;
}

SNAPSWEEP_SCALAR int most_rounds(const PathSettings& settings) {
  constexpr int per_knot = 16;
  return per_knot * knot_capacity(settings);
}

class PathRecord {
public:
  /// The share by which a converged load may be off. That is more at a hinge, whose fibres unload from whatever strain
  /// they remember in error.
  static constexpr double elastic_noise = 1e-3;
  static constexpr double hinge_noise = 1e-2;

  SNAPSWEEP_SCALAR PathRecord(const PathSettings& settings, Knot* knots, const Watches& watches)
      : settings_(settings), knots_(knots), log_(watches) {}

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return settings_; }
  SNAPSWEEP_SCALAR const Events& events() const { return log_.events(); }
  /// The ultimate state, if no higher load follows.
  SNAPSWEEP_SCALAR const Event& highest() const { return log_.ultimate().highest(); }
  SNAPSWEEP_SCALAR double final_drop() const { return log_.ultimate().drop_for(settings_); }
  SNAPSWEEP_SCALAR const Knot* knots() const { return knots_; }
  SNAPSWEEP_SCALAR int count() const { return count_; }
  SNAPSWEEP_SCALAR const Station& station() const { return last_; }
  SNAPSWEEP_SCALAR const Knot& last() const { return last_.knot; }
  SNAPSWEEP_SCALAR double deflection() const { return last().value.deflection; }
  SNAPSWEEP_SCALAR double largest_load() const { return largest_load_; }
  SNAPSWEEP_SCALAR bool full() const { return count_ + 2 > knot_capacity(settings_); }
  SNAPSWEEP_SCALAR bool is_whole() const { return count_ > 0 && deflection() >= settings_.end; }

  SNAPSWEEP_SCALAR bool stopped() const {
    return (settings_.stop == Stop::critical && events().critical.found()) ||
           (settings_.stop == Stop::ultimate && events().ultimate.found());
  }

  /// Until then, the loads that an engineer signs for are still to be found.
  SNAPSWEEP_SCALAR bool is_past_strength() const { return events().critical.found() && events().ultimate.found(); }

  /// A structure with no stiffness at rest starts under a least load, and its path still starts from none.
  SNAPSWEEP_SCALAR void begin(const Station& origin) {
    largest_load_ = settings_.history.load;
    log_.recall(settings_.history, origin);
    if (origin.knot.value.load != 0) {
      Station rest = origin;
      rest.knot.value.load = 0;
      rest.knot.value.deflection = 0;
      push(rest);
    }
    push(origin);
  }

  /// A peak or a trough on the way gets a knot of its own.
  SNAPSWEEP_SCALAR void append(Station to) {
    if (to.knot.joint == Joint::jump) {
      keep_last(true);
      to.knot.sharp = true;
      note_jump(to.knot);
    }
    if (to.knot.joint == Joint::curve && last().rate.load * to.knot.rate.load < 0) {
      const Step step(last_, to);
      Station extreme = step.at(step.segment().load().turning_point());
      extreme.knot.stable = last().rate.load > 0;
      extreme.knot.rate.load = 0;
      extend(extreme);
    }
    if (to.knot.joint == Joint::corner) {
      to.knot.joint = Joint::line;
      const Step step(last_, to);
      Station corner = step.at(step.segment().share_to_corner());
      corner.knot.value.load = last().value.load + (last().rate.load * (corner.knot.control - last().control));
      corner.knot.stable = false;
      extend(corner);
    }
    extend(to);
    if (is_whole()) {
      log_.note_end(UltimateCause::end);
    }
  }

  /// Ends the path where it is, if the `load` that it has come to shows that the structure falls apart.
  SNAPSWEEP_SCALAR bool ends_by_falling(double load) {
    constexpr double least_share = 0.02;
    if (!settings_.falls_apart || settings_.history.has_shown_strength ||
        load >= (events().ultimate.found() ? least_share * events().ultimate.load : -settings_.history.noise())) {
      return false;
    }
    keep_last(log_.note_peak(last_));
    log_.note_end(UltimateCause::peak);
    return true;
  }

  /// Gives the last station the Extent that it was accepted without.
  SNAPSWEEP_SCALAR void supply_extent(const Extent& extent) {
    last_.extent = extent;
    log_.supply_strain(extent.strain);
  }

  /// Makes the last knot the critical point, unless stability was lost before.
  SNAPSWEEP_SCALAR void mark_bifurcation() { keep_last(log_.note_critical(last_, CriticalKind::bifurcation)); }

private:
  /// A structure that jumps twice has many stable states. In which of them a jump ends then hangs on the least
  /// imperfection, and on inertia and damping, which are not known here. So nothing after the first jump is trusted.
  SNAPSWEEP_SCALAR void note_jump(const Knot& landing) {
    if (abs(landing.value.load - last().value.load) <= trusted_error * largest_load_) {
      return;
    }
    if (first_landing_ == 0) {
      first_landing_ = count_;
    } else {
      knots_[first_landing_].doubt = static_cast<float>(largest_load_);
      log_.note_second_jump();
    }
  }

  SNAPSWEEP_SCALAR void extend(const Station& to) {
    // A drop that the tangents did not show counts only beyond the noise.
    const double noise = events().first_yield.found() ? hinge_noise : elastic_noise;
    const bool is_past_peak = to.knot.rate.load <= 0 && to.knot.value.load < last().value.load;
    if (is_past_peak || to.knot.joint == Joint::jump ||
        to.knot.value.load < ((1 - noise) * last().value.load) - settings_.history.noise()) {
      keep_last(log_.note_peak(last_));
    }
    if (stopped()) {
      return;
    }
    log_.observe({last_, to}, settings_);
    push(to);
    if (to.knot.rate.load <= 0) {
      keep_last(log_.note_peak(last_));
    }
  }

  SNAPSWEEP_SCALAR void push(const Station& station) {
    last_ = station;
    knots_[count_++] = station.knot;
    largest_load_ = max(largest_load_, abs(station.knot.value.load));
  }

  /// Puts the last knot into the output as it is, if `wanted`.
  SNAPSWEEP_SCALAR void keep_last(bool wanted) { knots_[count_ - 1].sharp = knots_[count_ - 1].sharp || wanted; }

  PathSettings settings_;
  Knot* knots_;
  int count_ = 0;
  int first_landing_ = 0;  ///< the knot after the first such jump, or 0
  Station last_{};
  EventLog log_;
  double largest_load_ = 0;
};

}  // namespace snapsweep::kernels
