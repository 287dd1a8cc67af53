// The order in which a net takes its loads: prestress, then its weight, then the [loads].
//
// Cables alone have one equilibrium, so they settle under each at once. With bars there may be
// several, so the weight and the loads each grow from nothing, and a loss of stability on the way is seen.
#pragma once

#include <cstdint>

#include "kernels/net/member.hpp"
#include "kernels/tracer/tracer.hpp"

namespace snapsweep::kernels::net {

/// Whether it has one equilibrium and no path, so that it takes all of its loads at once.
SNAPSWEEP_SCALAR bool settles_at_once(const Constants<double>& net, const Topology& topology) {
  return net.may_snap == 0 && topology.plotted < 0;
}

/// How a case starts.
SNAPSWEEP_SCALAR Progress<double> first_progress(const Constants<double>& net, const Topology& topology) {
  return {.load_factor = settles_at_once(net, topology) ? 1.0 : 0.0, .weighing = net.may_snap * net.has_weight};
}

/// The correction of a converged state is too small to count.
SNAPSWEEP_SCALAR Extent extent_of(const Slot<double>& slot, Place place) {
  const Table<double> state = place == Place::anchor ? slot.vectors().anchor : slot.vectors().state;
  const Topology& topology = slot.layout.topology;
  Extent extent{0, 0};
  for (int index = 0; index < topology.member_count; ++index) {
    const Group<double> group = slot.groups()[topology.members[index].group];
    extent.strain = max(extent.strain, strain_of(group, stretch_of(slot, state, index).strain));
  }
  for (int node = 0; node < topology.node_count; ++node) {
    extent.displacement = max(extent.displacement, at_node(state, node).norm());
  }
  return extent;
}

/// The largest compression of a member over its own buckling load.
SNAPSWEEP_SCALAR double euler_ratio(const Slot<double>& slot) {
  double largest = 0;
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const double per_load =
        slot.groups()[slot.layout.topology.members[index].group].per_euler_load * square(slot.members()[index].length);
    largest = max(largest, -slot.member_states()[index].force * per_load);
  }
  return largest;
}

class Loading {
public:
  /// `path` says how the path is followed, with its `end` counted from the input geometry.
  SNAPSWEEP_SCALAR Loading(const PathSettings& path, Knot* knots) : path_(&path), knots_(knots), tracer_(path, knots) {}

  SNAPSWEEP_SCALAR const Tracer& tracer() const { return tracer_; }

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Slot<double>& slot) {
    if (slot.is_in(Phase::settling) || (slot.is_in(Phase::tracing) && traces_on(slot))) {
      return true;
    }
    Progress<double> progress = slot.progress()[0];
    bool goes_on = false;
    if (slot.is_in(Phase::tracing)) {
      goes_on = after_tracing(slot, progress);
    } else if (stage_ == Stage::least_load) {
      goes_on = after_least_load(slot, progress);
    } else if (stage_ == Stage::rest && progress.load_factor == 0) {
      goes_on = after_rest(slot, progress);
    }
    slot.progress().set(0, progress);
    return goes_on;
  }

private:
  /// What it settles under.
  enum class Stage : std::uint8_t { rest, least_load, all_loads };

  SNAPSWEEP_SCALAR static bool has_path(const Slot<double>& slot) { return slot.layout.topology.plotted >= 0; }

  SNAPSWEEP_SCALAR bool traces_on(const Slot<double>& slot) {
    const Reading<double> reading = slot.reading()[0];
    const bool was_stable = !tracer_.path().events().critical.found();
    const int knots = tracer_.path().count();
    const Move<double> move = tracer_.decide(reading, [&slot](Place place) { return extent_of(slot, place); });
    const bool has_landed = tracer_.path().count() > knots && tracer_.path().last().joint != Joint::jump;
    if (slot.constants()[0].has_inertia != 0 && was_stable && has_landed) {
      Progress<double> progress = slot.progress()[0];
      // The step that finds the critical point ends a little past it.
      const Event critical = tracer_.path().events().critical;
      const double share = critical.found() ? min(critical.force / reading.value.force, 1.0) : 1;
      progress.euler_ratio = max(progress.euler_ratio, share * euler_ratio(slot));
      slot.progress().set(0, progress);
    }
    // A path whose node never gets to its end stops where a member has doubled in length, or at once if it is straight.
    const bool overstrained =
        move.commit != 0 && reading.max_strain > 1 &&
        (slot.progress()[0].plots_load != 0 || extent_of(slot, Place::corrected_state).strain > 1);
    const bool leads_away =
        slot.constants()[0].linear != 0 && tracer_.path().count() == 1 && !(tracer_.path().last().rate.deflection > 0);
    const bool goes_on = tracer_.running() && !overstrained && !leads_away;
    slot.move().set(0, goes_on ? move : Move<double>{});
    return goes_on;
  }

  SNAPSWEEP_SCALAR bool after_rest(const Slot<double>& slot, Progress<double>& progress) {
    const Constants<double> net = slot.constants()[0];
    if (settles_at_once(net, slot.layout.topology) || !slot.is_in(Phase::settled)) {
      return false;
    }
    progress.load_size = 0;
    for (int direction = 0; direction < slot.layout.directions; ++direction) {
      progress.load_size += slot.is_free(direction) ? abs(slot.loads()[direction]) : 0;
      slot.vectors().anchor.set(direction, slot.vectors().state[direction]);
    }
    progress.origin = has_path(slot) ? slot.vectors().state[slot.layout.topology.plotted] : 0;
    if (progress.load_size == 0) {
      return after_growing(slot, progress);
    }
    // The least load finds a mechanism, and else gives the tangent that the way starts along.
    if (net.may_snap != 0 && progress.singular + net.has_cables > 0) {
      settle(Stage::least_load, min(net.least_force / progress.load_size, 1e-3), progress);
      progress.probing = 1;
      return true;
    }
    return start_tracing(slot, progress);
  }

  SNAPSWEEP_SCALAR bool after_least_load(const Slot<double>& slot, Progress<double>& progress) {
    if (slot.is_in(Phase::settled)) {
      return start_tracing(slot, progress);
    }
    // A cable net may swing into its shape, which takes too many iterations under so small a load.
    const bool finds_shape =
        slot.is_in(Phase::mechanism) && progress.probing != 0 && slot.constants()[0].must_keep_shape == 0;
    return finds_shape && settle(Stage::least_load, min(1e4 * progress.load_factor, 1e-2), progress);
  }

  /// False if the net has settled past its limit of strain, or past the end of its path.
  SNAPSWEEP_SCALAR bool start_tracing(const Slot<double>& slot, Progress<double>& progress) {
    PathSettings settings = *path_;
    progress.plots_load = progress.weighing != 0 || !has_path(slot) ? 1 : 0;
    if (progress.plots_load != 0) {
      settings.end = 1;
      settings.stop = Stop::critical;
      settings.limits = {};
    } else {
      settings.end -= slot.constants()[0].sense * progress.origin;
    }
    if (extent_of(slot, Place::anchor).strain > settings.limits.strain) {
      progress.phase = number_of<double>(Phase::overstrained);
      return false;
    }
    if (settings.end <= 0) {
      return false;
    }
    settings.height = 0.5 * settings.end;
    tracer_ = Tracer(settings, knots_);
    progress.phase = number_of<double>(Phase::tracing);
    progress.probing = 0;
    progress.first_work = progress.work;
    slot.vectors().state.set(slot.layout.directions, progress.load_factor);
    return true;
  }

  SNAPSWEEP_SCALAR bool after_tracing(const Slot<double>& slot, Progress<double>& progress) {
    const Outcome outcome = tracer_.outcome();
    progress.peak_force = largest_force(tracer_.path());
    if (progress.plots_load == 0) {
      return false;
    }
    if (outcome.events.critical.found() && outcome.events.critical.load < 1) {
      progress.lost_stability = 1;
      progress.stable_share = progress.weighing * slot.constants()[0].has_loads != 0 ? 0 : outcome.events.critical.load;
      progress.weighing = 0;
      return settle(Stage::all_loads, has_path(slot) ? 0 : 1, progress);
    }
    if (!outcome.complete && outcome.events.max_strain <= 1) {
      progress.phase = number_of<double>(Phase::stuck);
      return false;
    }
    return after_growing(slot, progress);
  }

  /// False for a path whose loads move nothing.
  SNAPSWEEP_SCALAR bool after_growing(const Slot<double>& slot, Progress<double>& progress) {
    if (progress.weighing != 0) {
      progress.weighing = 0;
      return settle(Stage::rest, 0, progress);
    }
    return !has_path(slot) && settle(Stage::all_loads, 1, progress);
  }

  SNAPSWEEP_SCALAR bool settle(Stage stage, double load_factor, Progress<double>& progress) {
    stage_ = stage;
    progress.phase = number_of<double>(Phase::settling);
    progress.load_factor = load_factor;
    progress.iterations = 0;
    progress.shift = 0;
    progress.seeks_mode = 0;
    progress.probing = 0;
    return true;
  }

  SNAPSWEEP_SCALAR static double largest_force(const PathRecord& path) {
    double largest = 0;
    for (int index = 0; index < path.count(); ++index) {
      const Knot& knot = path.knots()[index];
      largest = max(largest, knot.value.force);
      if (index > 0 && knot.joint == Joint::curve && path.knots()[index - 1].rate.force > 0 && knot.rate.force < 0) {
        const Cubic force = Segment(path.knots()[index - 1], knot).force();
        largest = max(largest, force.at(force.turning_point()));
      }
    }
    return largest;
  }

  const PathSettings* path_;
  Knot* knots_;
  Tracer tracer_;
  Stage stage_ = Stage::rest;
};

}  // namespace snapsweep::kernels::net
