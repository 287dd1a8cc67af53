// The accepted points of one path, and the events found along them.
#pragma once

#include "kernels/path/knot.hpp"
#include "kernels/path/outcome.hpp"

namespace snapsweep::kernels {

/// The room for knots that a path gets. It also bounds the effort spent on a case.
SNAPSWEEP_SCALAR int knot_capacity(const PathSettings& settings) {
  return 800 + ((settings.by_arc_length ? 200 : 8) * settings.steps) + settings.increments;
}

class PathRecord {
public:
  SNAPSWEEP_SCALAR PathRecord(const PathSettings& settings, Knot* knots) : settings_(settings), knots_(knots) {}

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return settings_; }
  SNAPSWEEP_SCALAR const Events& events() const { return events_; }
  SNAPSWEEP_SCALAR const Knot* knots() const { return knots_; }
  SNAPSWEEP_SCALAR int count() const { return count_; }
  SNAPSWEEP_SCALAR const Knot& last() const { return knots_[count_ - 1]; }
  SNAPSWEEP_SCALAR double deflection() const { return deflection_of(last(), settings_); }
  SNAPSWEEP_SCALAR double largest_load() const { return largest_load_; }
  SNAPSWEEP_SCALAR double virgin_reach() const { return virgin_reach_; }
  SNAPSWEEP_SCALAR bool full() const { return count_ + 2 > knot_capacity(settings_); }
  SNAPSWEEP_SCALAR bool stopped() const { return settings_.stops_at_critical && events_.critical.found(); }

  SNAPSWEEP_SCALAR void begin(const Knot& origin, const Reading<double>& reading) {
    push(origin);
    virgin_reach_ = reading.virgin_reach;
    reach_rate_ = reading.reach_rate;
  }

  SNAPSWEEP_SCALAR void append(Knot knot, const Reading<double>& reading) {
    const Knot from = last();
    const Knot to = knot;
    const Segment segment(from, to);
    if (knot.joint == Joint::jump) {
      knots_[count_ - 1].sharp = true;
      knot.sharp = true;
    }
    // A drop that the tangents did not show. The margin is well above the noise of a converged load.
    if (knot.joint == Joint::jump || knot.value.load < 0.999 * from.value.load) {
      mark_peak();
    }
    if (knot.joint == Joint::curve && !stopped()) {
      insert_extreme(from, segment, knot);
    }
    if (stopped()) {
      note_yield(segment, reading, (last().control - from.control) / segment.width());
      return;
    }
    events_.snap_back = events_.snap_back || knot.joint == Joint::jump || knot.control < from.control;
    note_yield(segment, reading, 1);
    push(knot);
    if (knot.rate.load <= 0) {
      mark_peak();
    }
  }

  /// Makes the last knot the critical point, unless stability was lost before.
  SNAPSWEEP_SCALAR void mark_critical(CriticalKind kind) {
    if (!events_.critical.found()) {
      events_.critical_kind = kind;
      events_.critical = event_at(last());
      knots_[count_ - 1].sharp = true;
    }
  }

private:
  SNAPSWEEP_SCALAR Event event_at(const Knot& knot) const {
    return {knot.value.load, deflection_of(knot, settings_), knot.value.thrust};
  }

  SNAPSWEEP_SCALAR void push(const Knot& knot) {
    knots_[count_++] = knot;
    largest_load_ = max(largest_load_, abs(knot.value.load));
    if (events_.peak.found() && !(events_.minimum.load <= knot.value.load)) {
      events_.minimum = event_at(knot);
    }
  }

  SNAPSWEEP_SCALAR void mark_peak() {
    if (!events_.peak.found()) {
      events_.peak = event_at(last());
      knots_[count_ - 1].sharp = true;
      mark_critical(CriticalKind::limit);
    }
  }

  /// Gives a peak or a trough between two knots a knot of its own.
  SNAPSWEEP_SCALAR void insert_extreme(const Knot& from, const Segment& segment, const Knot& to) {
    if (from.rate.load * to.rate.load < 0) {
      Knot extreme = segment.at(segment.load().turning_point());
      extreme.stable = from.rate.load > 0;
      push(extreme);
      if (extreme.stable) {
        mark_peak();
      }
    }
  }

  /// Looks at the segment up to the fraction `kept` of it.
  SNAPSWEEP_SCALAR void note_yield(const Segment& segment, const Reading<double>& reading, double kept) {
    // Past yield the strain runs ahead, so the elastic rate places the crossing better than its end does.
    const double elastic_reach = max(virgin_reach_ + (reach_rate_ * abs(segment.width())), 1 + 1e-9);
    note_crossing(events_.first_yield, segment, virgin_reach_, min(reading.virgin_reach, elastic_reach), kept);
    note_crossing(events_.reverse_yield, segment, reverse_reach_, reading.reverse_reach, kept);
    virgin_reach_ = reading.virgin_reach;
    reach_rate_ = reading.reach_rate;
    reverse_reach_ = reading.reverse_reach;
    events_.max_strain = max(events_.max_strain, strain_ + (kept * (reading.max_strain - strain_)));
    strain_ = reading.max_strain;
  }

  SNAPSWEEP_SCALAR void note_crossing(Event& event, const Segment& segment, double before, double after,
                                      double kept) const {
    if (!event.found() && after > 1) {
      const double t = max((1 - before) / (after - before), 0.0);
      if (t <= kept) {
        event = event_at(segment.at(t));
      }
    }
  }

  PathSettings settings_;
  Knot* knots_;
  int count_ = 0;
  Events events_;
  double largest_load_ = 0;
  double virgin_reach_ = 0;
  double reach_rate_ = 0;
  double reverse_reach_ = 0;
  double strain_ = 0;
};

}  // namespace snapsweep::kernels
