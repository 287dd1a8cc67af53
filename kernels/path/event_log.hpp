// Finds the events of a path. It is shown one step after another, along each of which the load
// only rises or only falls.
#pragma once

#include "kernels/path/step.hpp"

namespace snapsweep::kernels {

class EventLog {
public:
  SNAPSWEEP_SCALAR const Events& events() const { return events_; }

  SNAPSWEEP_SCALAR void observe(const Step& step) {
    const Knot& to = step.to().knot;
    note_level(events_.first_yield, {Gauge::virgin_reach, 1}, step);
    note_level(events_.reverse_yield, {Gauge::reverse_reach, 1}, step);
    events_.max_strain = max(events_.max_strain, step.to().strains.largest);
    events_.snap_back = events_.snap_back || to.joint == Joint::jump || to.control < step.from().knot.control;
    if (events_.peak.found() && !(events_.minimum.load <= to.value.load)) {
      events_.minimum = step.to().event();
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
      event = step.at(share).event();
    }
  }

  Events events_;
};

}  // namespace snapsweep::kernels
