// Along a branch that cannot be held under displacement control.
#pragma once

#include "kernels/tracer/course.hpp"
#include "kernels/tracer/mode_search.hpp"

namespace snapsweep::kernels {

/// Each step turns the bars by a set amount along the last one, and finds its equilibrium in the
/// plane normal to that. The controlled displacement is then an unknown like any other.
class ArcLength {
public:
  SNAPSWEEP_SCALAR explicit ArcLength(const PathSettings& settings) : longest_(settings.turn / (2 * settings.steps)) {}

  /// The loops of a slender arch go on without end, each with more waves than the last. They are left once the mesh
  /// or the room for knots runs out.
  SNAPSWEEP_SCALAR bool has_given_up() const { return has_given_up_; }

  /// At a fold, where the anchor's heading is the tangent.
  SNAPSWEEP_SCALAR void begin_at_anchor(Course& course, Move<double>& move) {
    start({course.path.last().control, 1, course.path.last().rate.load, course.rotation_rate}, course, move);
  }

  /// At a bifurcation, to leave along its mode.
  SNAPSWEEP_SCALAR void begin_at_saddle(Move<double>& move) {
    seeking_ = true;
    mode_.begin(move);
  }

  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, Course& course, Move<double>& move) {
    if (seeking_) {
      if (mode_.found(move)) {
        move.take_direction = 1;
        move.anchor = 1;
        start({course.target, 0, 0, reading.correction_rotation}, course, move);
      }
      return Verdict::working;
    }
    const Verdict verdict = newton_.judge(
        reading, {.tolerance = course.settings().tolerance, .rotation = 2 * longest_, .searches = false}, move);
    course.target += move.advance * reading.control_correction;
    move.keep_normal = 1;
    // Elastic unloading branches off every point of a plastic path, and is not its continuation.
    const bool unloads =
        course.path.events().first_yield.found() && reading.unstable_under_load == 0 && course.target < heading_.anchor;
    return verdict == Verdict::converged && unloads ? Verdict::failed : verdict;
  }

  SNAPSWEEP_SCALAR Next fail(Course& course, Move<double>& move) {
    controller_.reject(step_);
    return retry(course, move);
  }

  /// Displacement control takes over again where it can.
  SNAPSWEEP_SCALAR Next arrive(Station station, const Reading<double>& reading, Course& course, Move<double>& move) {
    const PathRecord& path = course.path;
    const double rise = reading.value.load - path.last().value.load;
    if (!controller_.judge(step_, error_of(rise, reading, path))) {
      return retry(course, move);
    }
    if (const double share = share_before_end(path, station.knot); share < 1) {
      return try_step(share * step_, course, move);
    }
    const double step = course.step_taken();
    if (station.held && step > Tolerances(path).finest_step()) {
      const Next next = course.accept(station, reading, Next::step_on, move);
      move.keep_normal = 0;
      course.controller = {};
      course.controller.limit_to(step);
      return next;
    }
    station.knot.rate.load = rise / abs(step);
    has_given_up_ = reading.mesh_error > most_mesh_error || 2 * path.count() > knot_capacity(path.settings());
    if (has_given_up_) {
      station.knot.doubt = static_cast<float>(path.largest_load());
    }
    const Next next = course.accept(station, reading, Next::stay, move);
    heading_ = {course.target, course.target - heading_.anchor, rise, reading.step_rotation};
    move.take_secant = 1;
    move.anchor = 1;
    if (next == Next::complete) {
      return next;
    }
    return has_given_up_ ? let_go(course, move) : try_step(next_step(), course, move);
  }

private:
  /// Where the anchor is, and what a stride of 1 from it is expected to change.
  struct Heading {
    double anchor;  ///< its controlled displacement
    double control;
    double load;
    double rotation;
  };

  static constexpr double most_mesh_error = 0.05;  ///< beyond which the mesh makes up loops of its own
  // Shares of the longest step.
  static constexpr double first_step = 0.1;
  static constexpr double least_step = 1e-3;

  /// Straight lines join these steps, and the last stands in for the tangent. Nothing flows back on an arc.
  SNAPSWEEP_SCALAR StepError error_of(double rise, const Reading<double>& reading, const PathRecord& path) const {
    constexpr double most_stray = 3;  // times the rotation that was aimed for
    const double miss = rise - (heading_.load * step_ / heading_.rotation);
    return {abs(miss) * 2 * path.settings().steps / path.largest_load(),
            square(reading.step_rotation / (most_stray * step_)), 0};
  }

  SNAPSWEEP_SCALAR double next_step() { return controller_.next(0, least_step * longest_, longest_); }

  SNAPSWEEP_SCALAR void start(const Heading& heading, Course& course, Move<double>& move) {
    seeking_ = false;
    heading_ = heading;
    controller_ = {};
    controller_.limit_to(first_step * longest_);
    try_step(next_step(), course, move);
  }

  /// Where the branch ends, as it may at a corner of a plastic path, the structure jumps after all.
  SNAPSWEEP_SCALAR Next retry(Course& course, Move<double>& move) {
    return step_ > least_step * longest_ ? try_step(next_step(), course, move) : let_go(course, move);
  }

  SNAPSWEEP_SCALAR static Next let_go(Course& course, Move<double>& move) {
    course.target = course.path.last().control + Tolerances(course.path).finest_step();
    move.keep_normal = 0;
    return Next::let_go;
  }

  SNAPSWEEP_SCALAR Next try_step(double step, Course& course, Move<double>& move) {
    step_ = step;
    newton_ = {};
    move.restart = 1;
    move.stride = step / heading_.rotation;
    move.keep_normal = 1;
    course.target = heading_.anchor + (move.stride * heading_.control);
    return Next::stay;
  }

  double longest_;  ///< rotation in a step
  double step_ = 0;
  Heading heading_{};
  Controller controller_;
  Newton newton_;
  ModeSearch mode_;
  bool seeking_ = false;
  bool has_given_up_ = false;
};

}  // namespace snapsweep::kernels
