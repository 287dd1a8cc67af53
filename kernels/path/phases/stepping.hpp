// Under displacement control, where most of a path is traced.
#pragma once

#include "kernels/path/course.hpp"

namespace snapsweep::kernels {

class Stepping {
public:
  SNAPSWEEP_SCALAR Next begin(Course& course, Move<double>& move) {
    return try_step(course.steps.next(course.path, course.next_stop()), course, move);
  }

  /// Until stability is lost, the true tangent comes first, unless it failed the last step too.
  SNAPSWEEP_SCALAR bool wants_smoothing(const Course& course) const {
    constexpr int patience = 3;
    const bool helps =
        course.path.events().critical.found() || newton_.rounds() >= patience || course.steps.rounds() > patience;
    return helps && !course.step_is_finest;
  }

  /// Past the strength hinges are the rule. Before it, they show in that Newton's method is slow.
  SNAPSWEEP_SCALAR bool wants_damping(const Course& course) const {
    constexpr int patience = 4;
    return course.path.is_past_strength() || newton_.rounds() >= patience || course.steps.rounds() > patience;
  }

  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, const Course& course, Move<double>& move) {
    unstable_rounds_ += reading.unstable_under_control != 0 ? 1 : 0;
    const Verdict verdict = newton_.judge(reading, bounds(course), move);
    // An elastic structure has then passed a fold, and Newton's method would wander.
    const bool is_lost = unstable_rounds_ >= 2 && course.path.is_past_strength() && !course.settings().yields;
    return verdict == Verdict::working && is_lost ? Verdict::failed : verdict;
  }

  SNAPSWEEP_SCALAR Next fail(Course& course, Move<double>& move) { return shorten(0.3, course, move); }

  SNAPSWEEP_SCALAR Next arrive(const Station& station, const Reading<double>& reading, Course& course,
                               Move<double>& move) {
    if (reading.unstable_under_control != 0) {
      return meet_instability(station.knot, reading, course, move);
    }
    // Iterations that cross unstable states may settle on the far side, as on the wrong sway.
    if (unstable_rounds_ > 0 && !course.path.events().critical.found() && !course.step_is_finest) {
      return fail(course, move);
    }
    return review(station, reading, course, move);
  }

private:
  /// No peak is then near, and the fibres soon pass whatever strain they remember wrongly. Past the ultimate load so
  /// much energy is stored that a loose tolerance would show a false peak.
  SNAPSWEEP_SCALAR static bool climbs_steeply(const PathRecord& path) {
    const Knot& knot = path.last();
    return !path.events().ultimate.found() && knot.rate.load * knot.control > 0.15 * knot.value.load;
  }

  /// A load is right to the square of the tolerance. A bifurcation needs the tangent too, and a fibre that
  /// remembers an overshoot of its strain would seem elastic until it has caught up.
  SNAPSWEEP_SCALAR static Newton::Bounds bounds(const Course& course) {
    const PathSettings& settings = course.settings();
    const Events& events = course.path.events();
    const bool finest = course.step_is_finest;
    Newton::Bounds bounds{settings.tolerance, 0.2 * settings.turn, (finest ? 30 : 14) * (settings.flows_freely ? 2 : 1),
                          !settings.flows_freely};
    if (settings.is_symmetric && events.first_yield.found() && !events.critical.found()) {
      bounds.tolerance *= 0.1;
    } else if (course.path.is_delicate()) {
      bounds.tolerance *= 0.3;
    } else if (course.path.is_past_strength() && !finest && !settings.goes_on) {
      bounds.tolerance *= 10;
      bounds.share_of_step *= 2;
    } else if (climbs_steeply(course.path) && settings.yields && !finest && !settings.goes_on) {
      bounds.tolerance *= 10;
    }
    return bounds;
  }

  /// Accepts a stable equilibrium, unless the step passed over something that needs a closer look.
  SNAPSWEEP_SCALAR Next review(Station station, const Reading<double>& reading, Course& course, Move<double>& move) {
    Knot& knot = station.knot;
    knot.joint = Joint::curve;
    const double roughness = course.steps.roughness(course.path, knot, reading);
    const bool rough = roughness > 4;
    if (reading.step_rotation > 0.5 * course.settings().turn ||
        (rough && (!course.step_is_finest || course.is_jump(knot, reading.step_rotation, reading.rotation_rate)))) {
      return shorten(clamp(1 / sqrt(roughness), 0.1, 0.5), course, move);
    }
    if (const double share = share_to_keep(station, course); share < 1) {
      return try_step(share * course.step_taken(), course, move);
    }
    knot.joint = rough ? Joint::line : Joint::curve;
    course.steps.accepted(course.step_taken(), roughness, newton_.rounds());
    return course.accept(station, Next::step_on, move);
  }

  SNAPSWEEP_SCALAR static double share_to_keep(const Station& station, const Course& course) {
    const PathRecord& path = course.path;
    const Knot& knot = station.knot;
    // If even a step of nothing passes the stop, the last knot's deflection was not exact.
    const bool has_length =
        course.step_taken() > landing_margin(course.settings()) * course.settings().stroke / course.settings().height;
    const double share = has_length ? share_before_stop(path, knot, course.next_stop()) : 1;
    if (course.step_is_finest) {
      return share;
    }
    const Step step(path.station(), station);
    const bool seeks_peak = !path.events().peak.found() || !path.events().ultimate.found();
    const double before_peak = seeks_peak ? share_before_extreme(path, knot, 1) : 1;
    const double before_trough =
        path.events().peak.found() && course.snapshots.wants_minimum() ? share_before_extreme(path, knot, -1) : 1;
    return min(min(share, min(before_peak, before_trough)),
               min(share_before_yield(path, step), share_before_level(path, step)));
  }

  SNAPSWEEP_SCALAR Next meet_instability(const Knot& knot, const Reading<double>& reading, Course& course,
                                         Move<double>& move) {
    if (!course.step_is_finest) {
      course.steps.bracket(course.target);
      return begin(course, move);
    }
    course.note_instability(knot);
    if (course.path.stopped()) {
      return Next::complete;
    }
    return reading.step_rotation >= 0.05 * course.settings().turn ? Next::pass_fold : Next::leave_saddle;
  }

  SNAPSWEEP_SCALAR Next shorten(double share, Course& course, Move<double>& move) {
    if (course.step_is_finest) {
      return Next::pass_fold;
    }
    course.steps.limit_to(share * course.step_taken());
    return begin(course, move);
  }

  SNAPSWEEP_SCALAR Next try_step(double step, Course& course, Move<double>& move) {
    *this = {};
    course.set_out(step, move);
    return Next::stay;
  }

  Newton newton_;
  int unstable_rounds_ = 0;  ///< in the iterations of this step
};

}  // namespace snapsweep::kernels
