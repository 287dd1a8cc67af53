// Finds the events of a path. It is shown one step after another, along each of which the load
// only rises or only falls.
#pragma once

#include "kernels/path/ultimate.hpp"

namespace snapsweep::kernels {

/// Levels that the user asks about, and the room for what is found there.
struct Watches {
  const Level* levels = nullptr;
  Event* events = nullptr;  ///< none found at first
  int count = 0;
};

class EventLog {
public:
  SNAPSWEEP_SCALAR explicit EventLog(const Watches& watches) : watches_(watches) {}

  SNAPSWEEP_SCALAR const Events& events() const { return events_; }
  SNAPSWEEP_SCALAR const UltimateSearch& ultimate() const { return ultimate_; }

  /// What happened before the path is put at its origin.
  SNAPSWEEP_SCALAR void recall(const History& history, const Station& origin) {
    if (history.has_yielded) {
      note(events_.first_yield, origin);
    }
    if (history.has_shown_strength) {
      note_peak(origin);
      note(events_.ultimate, origin);
    }
  }

  SNAPSWEEP_SCALAR void observe(const Step& step, const PathSettings& settings) {
    const Knot& to = step.to().knot;
    note_level(events_.first_yield, {Gauge::virgin_reach, 1}, step);
    note_level(events_.reverse_yield, {Gauge::reverse_reach, 1}, step);
    for (int watch = 0; watch < watches_.count; ++watch) {
      note_level(watches_.events[watch], watches_.levels[watch], step);
    }
    if (!events_.ultimate.found()) {
      ultimate_.observe(step, settings, events_);
    }
    events_.max_strain = max(events_.max_strain, step.to().strains.largest);
    events_.snap_back = events_.snap_back || to.joint == Joint::jump || to.control < step.from().knot.control;
    if (events_.peak.found() && !(events_.minimum.load <= to.value.load)) {
      events_.minimum = step.to().event();
    }
  }

  SNAPSWEEP_SCALAR void supply_strain(double strain) { ultimate_.supply_strain(strain); }

  SNAPSWEEP_SCALAR void note_second_jump() { events_.jumps_twice = true; }

  SNAPSWEEP_SCALAR void note_end(UltimateCause cause) {
    if (!events_.ultimate.found()) {
      ultimate_.settle_at_limit(cause, events_);
    }
  }

  /// Both return whether the event is the first of its kind.
  SNAPSWEEP_SCALAR bool note_peak(const Station& station) {
    note_critical(station, CriticalKind::limit);
    return note(events_.peak, station);
  }

  SNAPSWEEP_SCALAR bool note_critical(const Station& station, CriticalKind kind) {
    events_.critical_kind = events_.critical.found() ? events_.critical_kind : kind;
    return note(events_.critical, station);
  }

private:
  SNAPSWEEP_SCALAR static bool note(Event& event, const Station& station) {
    const bool first = !event.found();
    event = first ? station.event() : event;
    return first;
  }

  SNAPSWEEP_SCALAR static void note_level(Event& event, Level level, const Step& step) {
    if (const double share = event.found() ? unbounded : step.share_to(level); share <= 1) {
      // What happens within a jump happens under the load that set it off.
      event = (step.to().knot.joint == Joint::jump ? step.from() : step.at(share)).event();
    }
  }

  Watches watches_;
  Events events_;
  UltimateSearch ultimate_;
};

}  // namespace snapsweep::kernels
