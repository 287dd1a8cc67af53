// What the phases of a path share: the way so far, and the point that they aim for.
#pragma once

#include <cstdint>

#include "kernels/path/landing.hpp"
#include "kernels/path/newton.hpp"
#include "kernels/path/snapshot_plan.hpp"
#include "kernels/path/step_size.hpp"

namespace snapsweep::kernels {

/// What a phase asks for after a round.
enum class Next : std::uint8_t {
  stay,
  step_on,       ///< from the state just accepted, under displacement control
  pass_fold,     ///< no equilibrium lies near the anchor
  leave_saddle,  ///< the state is in equilibrium, but cannot be held
  let_go,        ///< the branch ends, so the structure jumps
  complete,
  stuck
};

struct Course {
  SNAPSWEEP_SCALAR Course(const PathSettings& settings, Knot* knots, const SnapshotPlan* plan, const Watches& watches)
      : path(settings, knots, watches), snapshots(plan) {}

  PathRecord path;
  SnapshotSchedule snapshots;
  StepSize steps;
  Knot accepted{};              ///< the state of the latest reading that was accepted
  double target = 0;            ///< the controlled displacement
  double last_step = 0;         ///< to the anchor, if that was smooth enough to show how the path curves
  double force_level = 0;       ///< at the anchor
  bool step_is_finest = false;  ///< of the last that set out

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return path.settings(); }
  SNAPSWEEP_SCALAR double step_taken() const { return target - path.last().control; }
  SNAPSWEEP_SCALAR double next_stop() const { return snapshots.next_stop(settings()); }

  /// `measure_strain` gives Strains::bounded. Unless that is limited, it matters only at the highest load, so a
  /// station that `steps_on` uphill or downhill goes without.
  template <class Measure>
  SNAPSWEEP_SCALAR Station station_of(const Reading<double>& reading, const Measure& measure_strain,
                                      bool steps_on = false) {
    const bool wanted = !path.events().ultimate.found() && !(steps_on && can_go_without_strain(reading));
    if (wanted) {
      measure_anchor(measure_strain);
    }
    return {{target, reading.value, reading.rate, Joint::line, reading.unstable_under_load == 0, false},
            {reading.virgin_reach, reading.reach_rate, reading.reverse_reach, reading.max_strain,
             wanted ? measure_strain(StrainAt::corrected_state) : no_value},
            reading.unstable_under_control == 0};
  }

  /// Makes up for that, while the anchor is still the last station.
  template <class Measure>
  SNAPSWEEP_SCALAR void measure_anchor(const Measure& measure_strain) {
    if (!path.events().ultimate.found() && std::isnan(path.station().strains.bounded)) {
      path.supply_strain(measure_strain(StrainAt::anchor));
    }
  }

  SNAPSWEEP_SCALAR bool can_go_without_strain(const Reading<double>& reading) const {
    const Limits& limits = settings().limits;
    const Knot& last = path.last();
    const bool uphill = reading.rate.load > 0 && last.rate.load > 0 && reading.value.load > last.value.load &&
                        reading.value.deflection < 0.99 * min(limits.deflection, settings().end);
    const bool downhill = reading.rate.load < 0 && last.rate.load < 0 && reading.value.load < 0.9999 * last.value.load;
    return settings().strain_is_dear && limits.strain == unbounded && (uphill || downhill);
  }

  /// Whether the load changed by more than the slope of the new branch explains. A small part of a large
  /// structure may snap and hardly change the load, which shows in how far it `turned`. A plastic hinge may
  /// turn as suddenly without a snap.
  SNAPSWEEP_SCALAR bool is_jump(const Knot& knot, double turned, double rotation_rate) const {
    const double change = knot.value.load - path.last().value.load;
    const double noise = min(0.01, 0.5 * settings().limits.load_drop) * path.largest_load();
    return abs(change) > (2 * abs(knot.rate.load) * step_taken()) + noise ||
           (!settings().yields &&
            turned > (4 * max(rotation_rate, steps.rotation_rate()) * step_taken()) + (1e-3 * settings().turn));
  }

  /// For a state that cannot be held: if the load still rises, the last knot is a bifurcation.
  SNAPSWEEP_SCALAR void note_instability(const Knot& knot) {
    if (knot.rate.load > 0 && knot.value.load > path.last().value.load) {
      path.mark_bifurcation();
    }
  }

  SNAPSWEEP_SCALAR void begin(const Station& origin) {
    accepted = origin.knot;
    path.begin(origin);
    if (settings().history.has_yielded) {
      steps.limit_to(0);  // the tangent cannot know which fibres will unload
    }
    snapshots.review(path, {}, no_value);
  }

  /// Returns `then`, unless the path is complete.
  SNAPSWEEP_SCALAR Next accept(Station station, Next then, Move<double>& move) {
    if (abs(next_stop() - station.knot.value.deflection) <= landing_margin(settings())) {
      station.knot.value.deflection = next_stop();
    }
    const Events before = path.events();
    const double previous = path.deflection();
    accepted = station.knot;
    last_step = station.knot.joint == Joint::curve ? step_taken() : 0;
    path.append(station);
    snapshots.review(path, before, previous);
    if (!before.first_yield.found() && path.events().first_yield.found()) {
      steps.limit_to(0.5 * station.knot.control);  // the elastic steps say nothing of the knee ahead
    }
    move.commit = 1;
    return path.stopped() || path.is_whole() ? Next::complete : then;
  }

  /// Makes the state the one from which steps set out, along its tangent.
  SNAPSWEEP_SCALAR void anchor(const Reading<double>& reading, Move<double>& move) {
    force_level = reading.force_level;
    steps.anchor(reading);
    move.take_tangent = 1;
    move.take_bend = last_step > 0 ? 1 / last_step : 0;
    move.anchor = 1;
  }

  SNAPSWEEP_SCALAR void set_out(double step, Move<double>& move) {
    target = path.last().control + step;
    step_is_finest = step_taken() <= 1.01 * StepSize::finest(path);
    move.restart = 1;
    move.stride = step;
    move.curl = trust_in_bend() * min(step, last_step);
  }

  /// Where Newton's method found the last step easy, the next starts on a parabola. A hinge that flows freely has an
  /// erratic tangent, so there it starts between that and the last chord, until damping steadies it.
  SNAPSWEEP_SCALAR double trust_in_bend() const {
    if (settings().flows_freely) {
      return path.is_flowing() ? 0 : -0.5;
    }
    return steps.rounds() <= 2 ? 0.85 : 0;
  }
};

}  // namespace snapsweep::kernels
