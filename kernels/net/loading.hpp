// The stages of a net, and how it takes up each.
//
// Cables alone have one equilibrium, so they settle under all of their loads in the first stage. With bars there may be
// several, so the weight and the loads each grow from nothing, and a loss of stability on the way is seen.
#pragma once

#include <array>

#include "kernels/net/member.hpp"
#include "kernels/tracer/programme.hpp"

namespace snapsweep::kernels::net {

// A slack net has no tangent to step along, so it settles under the least of a pattern before that is traced.
inline constexpr std::array stages_to_loads{Stage{Stage::Pattern::prestress, Stage::Control::energy, 1},
                                            Stage{Stage::Pattern::constant, Stage::Control::energy, Stage::least},
                                            Stage{Stage::Pattern::constant, Stage::Control::load, 1},
                                            Stage{Stage::Pattern::constant, Stage::Control::energy, 1},
                                            Stage{Stage::Pattern::growing, Stage::Control::energy, Stage::least},
                                            Stage{Stage::Pattern::growing, Stage::Control::load, 1},
                                            Stage{Stage::Pattern::growing, Stage::Control::energy, 1}};
inline constexpr std::array stages_to_path{stages_to_loads[0], stages_to_loads[1], stages_to_loads[2],
                                           stages_to_loads[3], stages_to_loads[4], usual_stages.back()};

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
  SNAPSWEEP_SCALAR Loading(PathSettings& settings, const Stages& stages, Knot* knots, ProgrammeOutcome* outcome)
      : settings_(&settings), outcome_(outcome), programme_(settings, stages, knots, {}, outcome) {}

  SNAPSWEEP_SCALAR const PathRecord& path() const { return programme_.path(); }

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Slot<double>& slot) {
    if (slot.is_in(Phase::settling) || (slot.is_in(Phase::tracing) && traces_on(slot))) {
      return true;
    }
    Progress<double> progress = slot.progress()[0];
    bool goes_on = false;
    if (slot.is_in(Phase::tracing)) {
      goes_on = has_traced(slot, progress) && take_up_next(slot, progress);
    } else if (slot.is_in(Phase::settled) && !settles_at_once(slot.constants()[0], slot.layout.topology)) {
      programme_.end_stage();
      goes_on = take_up_next(slot, progress);
    } else if (slot.is_in(Phase::mechanism) && progress.probing != 0 && slot.constants()[0].must_keep_shape == 0) {
      // A cable net may swing into its shape, which takes too many iterations under so small a load.
      goes_on = settle(min(1e4 * progress.load_factor, 1e-2), progress);
    }
    slot.progress().set(0, progress);
    return goes_on;
  }

private:
  SNAPSWEEP_SCALAR static bool has_path(const Slot<double>& slot) { return slot.layout.topology.plotted >= 0; }

  SNAPSWEEP_SCALAR bool take_up_next(const Slot<double>& slot, Progress<double>& progress) {
    while (!programme_.is_done() && !take_up(programme_.stage(), slot, progress)) {
      programme_.end_stage();
    }
    return !programme_.is_done();
  }

  /// False if the net has nothing to do in it. Once it has snapped, it only falls to where its loads leave it.
  SNAPSWEEP_SCALAR bool take_up(const Stage& stage, const Slot<double>& slot, Progress<double>& progress) {
    const bool is_weight = stage.pattern == Stage::Pattern::constant;
    const bool has_snapped = progress.lost_stability != 0;
    if (is_weight && progress.weighing == 0) {
      return false;
    }
    if (stage.control != Stage::Control::energy) {
      return !has_snapped && progress.load_size > 0 && start_tracing(stage, slot, progress);
    }
    if (stage.goal == Stage::least) {
      return !has_snapped && start_pattern(slot, progress);
    }
    progress.weighing = 0;
    return is_weight ? (!has_snapped || has_path(slot)) && settle(0, progress) : settle(stage.goal, progress);
  }

  /// The least load finds a mechanism, and else gives the tangent that the way starts along. False if none is needed.
  SNAPSWEEP_SCALAR static bool start_pattern(const Slot<double>& slot, Progress<double>& progress) {
    progress.load_size = 0;
    for (int direction = 0; direction < slot.layout.directions; ++direction) {
      progress.load_size += slot.is_free(direction) ? abs(slot.loads()[direction]) : 0;
      slot.vectors().anchor.set(direction, slot.vectors().state[direction]);
    }
    progress.origin = has_path(slot) ? slot.vectors().state[slot.layout.topology.plotted] : 0;
    const Constants<double> net = slot.constants()[0];
    if (progress.load_size == 0 || net.may_snap == 0 || progress.singular + net.has_cables == 0) {
      return false;
    }
    settle(min(net.least_force / progress.load_size, 1e-3), progress);
    progress.probing = 1;
    return true;
  }

  SNAPSWEEP_SCALAR static bool settle(double load_factor, Progress<double>& progress) {
    progress.phase = number_of<double>(Phase::settling);
    progress.load_factor = load_factor;
    progress.iterations = 0;
    progress.shift = 0;
    progress.seeks_mode = 0;
    progress.probing = 0;
    return true;
  }

  /// False if the net has settled past its limit of strain, or past the end of its path.
  SNAPSWEEP_SCALAR bool start_tracing(const Stage& stage, const Slot<double>& slot, Progress<double>& progress) {
    progress.plots_load = stage.control == Stage::Control::load ? 1 : 0;
    if (stage.control == Stage::Control::deflection) {
      settings_->end -= slot.constants()[0].sense * progress.origin;
      settings_->height = settings_->end / 2;
      if (extent_of(slot, Place::anchor).strain > settings_->limits.strain) {
        progress.phase = number_of<double>(Phase::overstrained);
        return false;
      }
      if (settings_->end <= 0) {
        return false;
      }
    }
    progress.phase = number_of<double>(Phase::tracing);
    progress.probing = 0;
    progress.first_work = progress.work;
    slot.vectors().state.set(slot.layout.directions, progress.load_factor);
    return true;
  }

  SNAPSWEEP_SCALAR bool traces_on(const Slot<double>& slot) {
    const Reading<double> reading = slot.reading()[0];
    const bool was_stable = !programme_.is_tracing() || !path().events().critical.found();
    const int knots = programme_.is_tracing() ? path().count() : 0;
    const Move<double> move = programme_.decide(reading, [&slot](Place place) { return extent_of(slot, place); });
    const bool has_landed = path().count() > knots && path().last().joint != Joint::jump;
    if (slot.constants()[0].has_inertia != 0 && was_stable && has_landed) {
      Progress<double> progress = slot.progress()[0];
      // The step that finds the critical point ends a little past it.
      const Event critical = path().events().critical;
      const double share = critical.found() ? min(critical.force / reading.value.force, 1.0) : 1;
      progress.euler_ratio = max(progress.euler_ratio, share * euler_ratio(slot));
      slot.progress().set(0, progress);
    }
    // A path whose node never gets to its end stops where a member has doubled in length, or at once if it is straight.
    const bool overstrained =
        move.commit != 0 && reading.max_strain > 1 &&
        (slot.progress()[0].plots_load != 0 || extent_of(slot, Place::corrected_state).strain > 1);
    const bool leads_away =
        slot.constants()[0].linear != 0 && path().count() == 1 && !(path().last().rate.deflection > 0);
    if (programme_.is_tracing() && (overstrained || leads_away)) {
      programme_.cut_short();
    }
    slot.move().set(0, programme_.is_tracing() ? move : Move<double>{});
    return programme_.is_tracing();
  }

  /// False if the way to its given loads was lost.
  SNAPSWEEP_SCALAR bool has_traced(const Slot<double>& slot, Progress<double>& progress) const {
    progress.peak_force = largest_force(path());
    if (progress.plots_load == 0) {
      return true;
    }
    if (const Event& critical = outcome_->events.critical; critical.found() && critical.load < 1) {
      progress.lost_stability = 1;
      progress.stable_share = progress.weighing * slot.constants()[0].has_loads != 0 ? 0 : critical.load;
    } else if (!outcome_->complete && outcome_->events.max_strain <= 1) {
      progress.phase = number_of<double>(Phase::stuck);
      return false;
    }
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

  PathSettings* settings_;
  const ProgrammeOutcome* outcome_;
  Programme programme_;
};

}  // namespace snapsweep::kernels::net
