// What the phases of a path share: the way so far, and the point that they aim for.
#pragma once

#include <cstdint>

#include "kernels/path/doubt.hpp"
#include "kernels/tracer/landing.hpp"
#include "kernels/tracer/tolerances.hpp"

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

/// Whether a state is so near the anchor that it lies on the same branch.
SNAPSWEEP_SCALAR bool is_at_anchor(const Reading<double>& reading, const PathSettings& settings) {
  constexpr double small_turn = 0.05;
  return reading.step_rotation < small_turn * settings.turn;
}

struct Course {
  SNAPSWEEP_SCALAR Course(const PathSettings& settings, Knot* knots, const Watches& watches)
      : path(settings, knots, watches), doubt(settings.history.drift) {}

  PathRecord path;
  Controller controller;
  Doubt doubt;
  double target = 0;         ///< the controlled displacement
  double last_step = 0;      ///< to the anchor, if that was smooth enough to show how the path curves
  double force_level = 0;    ///< at the anchor
  double rotation_rate = 0;  ///< likewise
  double finest_step = 0;    ///< likewise
  bool was_easy = true;      ///< the way there, for Newton's method

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return path.settings(); }
  SNAPSWEEP_SCALAR double step_taken() const { return target - path.last().control; }
  SNAPSWEEP_SCALAR bool step_is_finest() const { return step_taken() <= (1 + Controller::rounding) * finest_step; }
  SNAPSWEEP_SCALAR bool passes_trough(const Knot& knot) const {
    return path.last().rate.load < 0 && knot.rate.load > 0;
  }

  /// `measure` gives the Extent, which takes long. Without a limit on it, only the highest load needs one. So it is
  /// skipped where the path `steps_on` and is plainly rising or falling.
  template <class Measure>
  SNAPSWEEP_SCALAR Station station_of(const Reading<double>& reading, const Measure& measure, bool steps_on) {
    const bool wanted = !path.events().ultimate.found() && !(steps_on && can_go_without_extent(reading));
    if (wanted) {
      measure_anchor(measure);
    }
    return {{target, reading.value, reading.rate, Joint::line, reading.unstable_under_load == 0, false, 0},
            {reading.virgin_reach, reading.reach_rate, reading.reverse_reach, reading.max_strain},
            wanted ? measure(Place::corrected_state) : Extent{},
            reading.unstable_under_control == 0};
  }

  /// Makes up for that, while the anchor is still the last station.
  template <class Measure>
  SNAPSWEEP_SCALAR void measure_anchor(const Measure& measure) {
    if (!path.events().ultimate.found() && std::isnan(path.station().extent.strain)) {
      path.supply_extent(measure(Place::anchor));
    }
  }

  SNAPSWEEP_SCALAR bool can_go_without_extent(const Reading<double>& reading) const {
    const Limits& limits = settings().limits;
    const Knot& last = path.last();
    const bool uphill = reading.rate.load > 0 && last.rate.load > 0 && reading.value.load > last.value.load &&
                        reading.value.deflection + landing_margin(settings()) < min(limits.deflection, settings().end);
    const bool downhill = reading.rate.load < 0 && last.rate.load < 0 &&
                          reading.value.load < (1 - UltimateSearch::level_noise) * last.value.load;
    return min(min(limits.strain, limits.tension), limits.displacement) == unbounded && (uphill || downhill);
  }

  /// Whether the load changed by more than the slope of the new branch explains. A small part of a large
  /// structure may snap and hardly change the load, which shows in how far it `turned`. A plastic hinge may
  /// turn as suddenly without a snap.
  SNAPSWEEP_SCALAR bool is_jump(const Knot& knot, double turned, double new_rotation_rate) const {
    constexpr double slope_margin = 2;
    constexpr double turn_margin = 4;
    constexpr double least_turn = 1e-3;
    const double change = knot.value.load - path.last().value.load;
    const double noise = min(PathRecord::hinge_noise, settings().limits.load_drop / 2) * path.largest_load();
    const double explained_turn = turn_margin * max(new_rotation_rate, rotation_rate) * step_taken();
    return abs(change) > (slope_margin * abs(knot.rate.load) * step_taken()) + noise ||
           (!path.events().first_yield.found() && turned > explained_turn + (least_turn * settings().turn));
  }

  /// For a state that cannot be held: if the load still rises, the last knot is a bifurcation.
  SNAPSWEEP_SCALAR void note_instability(const Knot& knot) {
    if (knot.rate.load > 0 && knot.value.load > path.last().value.load) {
      path.mark_bifurcation();
    }
  }

  SNAPSWEEP_SCALAR void begin(const Station& origin) {
    path.begin(origin);
    if (settings().history.has_yielded) {
      controller.limit_to(0);  // the tangent cannot know which fibres will unload
    }
  }

  /// Returns `then`, unless the path is complete.
  SNAPSWEEP_SCALAR Next accept(Station station, const Reading<double>& reading, Next then, Move<double>& move) {
    if (abs(settings().end - station.knot.value.deflection) <= landing_margin(settings())) {
      station.knot.value.deflection = settings().end;
    }
    const bool had_yielded = path.events().first_yield.found();
    last_step = station.knot.joint == Joint::curve ? step_taken() : 0;
    station.knot.doubt = doubt.at_end_of({path.last(), station.knot}, station.knot, reading,
                                         2 * path.largest_load() * rough_inverse(settings().stroke));
    path.append(station);
    if (!had_yielded && path.events().first_yield.found()) {
      controller.limit_to(station.knot.control / 2);  // the elastic steps say nothing of the knee ahead
    }
    move.commit = 1;
    return path.stopped() || path.is_whole() ? Next::complete : then;
  }

  /// Makes the state the one from which steps set out, along its tangent.
  SNAPSWEEP_SCALAR void anchor(const Reading<double>& reading, Move<double>& move) {
    force_level = reading.force_level;
    rotation_rate = reading.rotation_rate;
    finest_step = Tolerances(path).finest_step();
    move.take_tangent = 1;
    move.take_bend = last_step > 0 ? 1 / last_step : 0;
    move.anchor = 1;
  }

  /// Where Newton's method found the last step easy, the next starts on a parabola.
  SNAPSWEEP_SCALAR void set_out(double step, Move<double>& move) {
    constexpr double trust_in_bend = 0.85;  // a path seldom goes on curving as much
    target = path.last().control + step;
    move.restart = 1;
    move.stride = step;
    move.curl = was_easy ? trust_in_bend * min(step, last_step) : 0;
  }
};

}  // namespace snapsweep::kernels
