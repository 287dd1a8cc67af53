// Along a branch that cannot be held under displacement control.
#pragma once

#include "kernels/path/course.hpp"
#include "kernels/path/mode_search.hpp"

namespace snapsweep::kernels {

/// Each step turns the bars by a set amount along the last one, and finds its equilibrium in the
/// plane normal to that. The controlled displacement is then an unknown like any other.
class ArcLength {
public:
  SNAPSWEEP_SCALAR explicit ArcLength(const PathSettings& settings)
      : tolerance_(settings.tolerance), longest_(0.5 * settings.turn / settings.steps) {}

  /// At a fold, where the anchor's heading is the tangent.
  SNAPSWEEP_SCALAR void begin_at_anchor(Course& course, Move<double>& move) {
    set_out(course.path.last().control, 1, course.steps.rotation_rate());
    try_step(0.1 * longest_, course, move);
  }

  /// At a bifurcation, to leave along its mode.
  SNAPSWEEP_SCALAR void begin_at_saddle(Move<double>& move) {
    seeking_ = true;
    mode_.begin(move);
  }

  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, Course& course, Move<double>& move) {
    if (seeking_) {
      if (mode_.found(move)) {
        set_out(course.target, 0, reading.correction_rotation);
        move.take_direction = 1;
        move.anchor = 1;
        try_step(0.2 * longest_, course, move);
      }
      return Verdict::working;
    }
    constexpr int most_rounds = 16;
    const Verdict verdict = newton_.judge(reading, {tolerance_, 2 * longest_, most_rounds, false}, move);
    course.target += move.advance * reading.control_correction;
    move.keep_normal = 1;
    // Elastic unloading branches off every point of a plastic path, and is not its continuation.
    const bool unloads =
        course.path.events().first_yield.found() && reading.unstable_under_load == 0 && course.target < anchor_control_;
    const bool strayed = unloads || reading.step_rotation > 3 * step_ || load_share(reading, course.path) > 2;
    return verdict == Verdict::converged && strayed ? Verdict::failed : verdict;
  }

  /// Where the branch ends, as it may at a corner of a plastic path, the structure jumps after all.
  SNAPSWEEP_SCALAR Next fail(Course& course, Move<double>& move) {
    if (step_ >= 1e-3 * longest_) {
      return try_step(0.3 * step_, course, move);
    }
    course.target = course.path.last().control + StepSize::finest(course.path);
    move.keep_normal = 0;
    return Next::let_go;
  }

  /// Displacement control takes over again where it can.
  SNAPSWEEP_SCALAR Next arrive(Station station, const Reading<double>& reading, Course& course, Move<double>& move) {
    const PathRecord& path = course.path;
    if (const double share = share_before_stop(path, station.knot, course.next_stop()); share < 1) {
      return try_step(share * step_, course, move);
    }
    const double step = course.step_taken();
    if (reading.unstable_under_control == 0 && step > StepSize::finest(path)) {
      const Next next = course.accept(station, Next::step_on, move);
      move.keep_normal = 0;
      course.steps = {};
      course.steps.limit_to(step);
      return next;
    }
    const double share = load_share(reading, path);
    station.knot.rate.load = (station.knot.value.load - path.last().value.load) / abs(step);
    const Next next = course.accept(station, Next::stay, move);
    set_out(course.target, course.target - anchor_control_, reading.step_rotation);
    move.take_secant = 1;
    move.anchor = 1;
    try_step(min(reading.step_rotation / max(share, 0.6), longest_), course, move);
    return next;
  }

private:
  /// A step's change in load over the one aimed for. Straight lines join these steps.
  SNAPSWEEP_SCALAR static double load_share(const Reading<double>& reading, const PathRecord& path) {
    return abs(reading.value.load - path.last().value.load) * 2 * path.settings().steps / path.largest_load();
  }

  SNAPSWEEP_SCALAR void set_out(double control, double heading_control, double heading_rotation) {
    seeking_ = false;
    anchor_control_ = control;
    heading_control_ = heading_control;
    heading_rotation_ = heading_rotation;
  }

  SNAPSWEEP_SCALAR Next try_step(double step, Course& course, Move<double>& move) {
    step_ = step;
    newton_ = {};
    move.restart = 1;
    move.stride = step / heading_rotation_;
    move.keep_normal = 1;
    course.target = anchor_control_ + (move.stride * heading_control_);
    return Next::stay;
  }

  double tolerance_;
  double longest_;  ///< rotation in a step
  double step_ = 0;
  double anchor_control_ = 0;
  double heading_control_ = 0;
  double heading_rotation_ = 0;
  bool seeking_ = false;
  Newton newton_;
  ModeSearch mode_;
};

}  // namespace snapsweep::kernels
