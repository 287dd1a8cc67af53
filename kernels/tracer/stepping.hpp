// Under displacement control, where most of a path is traced.
#pragma once

#include "kernels/tracer/course.hpp"

namespace snapsweep::kernels {

class Stepping {
public:
  SNAPSWEEP_SCALAR Next begin(Course& course, Move<double>& move) {
    const Tolerances tolerances(course.path);
    const double step = course.controller.next(course.path.last().control, course.finest_step,
                                               tolerances.longest_step(course.rotation_rate));
    return try_step(aim_at_events(course.path, step), course, move);
  }

  /// What the structure may do to its tangent in the next round. Within the finest step that must be the true one.
  SNAPSWEEP_SCALAR void ask_for_aids(const Course& course, Move<double>& move) const {
    move.smooth = course.step_is_finest() ? 0 : 1;
    move.damp = newton_.rounds() >= Newton::easy_rounds || !course.was_easy ? 1 : 0;
    move.carry = course.path.is_past_strength() ? 1 : 0;
  }

  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, const Course& course, Move<double>& move) {
    // The finest step may end in an unstable equilibrium, but only while the corrections shrink.
    const bool strays = !course.step_is_finest() || 2 * reading.correction_energy > last_energy_;
    unstable_rounds_ += reading.unstable_under_control != 0 && strays ? 1 : 0;
    last_energy_ = reading.correction_energy;
    const Tolerances tolerances(course.path);
    const Verdict verdict = newton_.judge(reading, tolerances.for_newton(reading), move);
    // Past a fold Newton's method would wander. And where nothing flows, its first answer shows a step to be too long.
    const bool is_lost = unstable_rounds_ > 1 ||
                         (reading.virgin_reach <= 1 && !course.step_is_finest() && tolerances.state_error(reading) > 2);
    return verdict == Verdict::working && is_lost ? Verdict::failed : verdict;
  }

  SNAPSWEEP_SCALAR Next fail(Course& course, Move<double>& move) {
    course.controller.reject(course.step_taken());
    return course.step_is_finest() ? Next::pass_fold : begin(course, move);
  }

  /// Accepts an equilibrium, unless the step was too long or passed over something that needs a closer look.
  SNAPSWEEP_SCALAR Next arrive(Station station, const Reading<double>& reading, Course& course, Move<double>& move) {
    Knot& knot = station.knot;
    if (!station.held) {
      return meet_instability(knot, reading, course, move);
    }
    // Iterations that cross unstable states may settle on the far side, as on the wrong sway.
    if (unstable_rounds_ > 0 && !course.step_is_finest()) {
      return fail(course, move);
    }
    knot.joint = Joint::curve;
    const bool is_finest = course.step_is_finest();
    const bool was_easy = newton_.rounds() <= Newton::easy_rounds;
    const bool stands =
        course.controller.judge(course.step_taken(), Tolerances(course.path).error_of(knot, reading, was_easy));
    if (!stands && !is_finest) {
      return begin(course, move);
    }
    if (!stands && course.is_jump(knot, reading.step_rotation, reading.rotation_rate)) {
      return Next::pass_fold;
    }
    const double share =
        min(share_before_end(course.path, knot),
            is_finest ? 1 : Landing(course.path, station, was_easy || reading.virgin_reach <= 1).share_to_keep());
    if (share < 1) {
      return try_step(share * course.step_taken(), course, move);
    }
    // The finest step stands even with a corner in it, over which no cubic may run.
    knot.joint = stands ? Joint::curve : Joint::line;
    if (is_finest && course.passes_trough(knot)) {
      knot.joint = Joint::corner;
    }
    course.was_easy = was_easy;
    return course.accept(station, reading, Next::step_on, move);
  }

private:
  SNAPSWEEP_SCALAR Next meet_instability(const Knot& knot, const Reading<double>& reading, Course& course,
                                         Move<double>& move) {
    if (!course.step_is_finest()) {
      course.controller.bracket(course.target);
      return begin(course, move);
    }
    course.note_instability(knot);
    if (course.path.stopped()) {
      return Next::complete;
    }
    return is_at_anchor(reading, course.settings()) ? Next::leave_saddle : Next::pass_fold;
  }

  SNAPSWEEP_SCALAR Next try_step(double step, Course& course, Move<double>& move) {
    *this = {};
    course.set_out(step, move);
    return Next::stay;
  }

  Newton newton_;
  double last_energy_ = unbounded;  ///< of a correction
  int unstable_rounds_ = 0;
};

}  // namespace snapsweep::kernels
