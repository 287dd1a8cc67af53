// From a state that cannot be held to the next stable one, with the controlled displacement held.
#pragma once

#include "kernels/tracer/course.hpp"
#include "kernels/tracer/mode_search.hpp"

namespace snapsweep::kernels {

/// Lets the structure creep through a viscous fluid, which thins for as long as that works. The
/// fibres remember the way only once it is long, so a branch that starts close by is reached as
/// if in one step, and the push that finds it leaves no plastic strain.
class Relaxation {
public:
  SNAPSWEEP_SCALAR explicit Relaxation(const PathSettings& settings)
      : tolerance_(max(settings.tolerance, settings.tail_tolerance)), pace_(pace * settings.turn) {}

  /// How far the bars have turned since it began.
  SNAPSWEEP_SCALAR double crept() const { return crept_; }

  /// For when no equilibrium lies near the anchor.
  SNAPSWEEP_SCALAR void begin_at_anchor(double force_level, Move<double>& move) {
    reset(force_level);
    retry(move);
  }

  /// For when the state is in equilibrium, but unstable. The next branch may be as near as the last step `turned`.
  /// A harder push would pass it, and leave a plastic rotation that looks like a jump.
  SNAPSWEEP_SCALAR void begin_at_saddle(double force_level, double turned, Move<double>& move) {
    reset(force_level);
    push_ = clamp(2 * turned, at_rest * pace_, push_);
    seek_mode(move);
  }

  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, const Course& /*course*/, Move<double>& move) {
    return iterate(reading, move);
  }

  /// On convergence the state is stable, and `move` applies its last correction.
  SNAPSWEEP_SCALAR Verdict iterate(const Reading<double>& reading, Move<double>& move) {
    if (seeking_) {
      if (mode_.found(move)) {
        push(reading, move);
      }
      return Verdict::working;
    }
    constexpr double loose_tolerance = 1e-2;
    const Verdict verdict = newton_.judge(reading, {dry_ ? tolerance_ : loose_tolerance, 2 * pace_}, move);
    const bool unstable = reading.unstable_under_control != 0;
    if (dry_ && verdict == Verdict::converged) {
      if (!unstable) {
        return Verdict::converged;
      }
      seek_mode(move);
    } else if (dry_ && unstable && last_rotation_ < at_rest * pace_) {
      // The creep has come to rest on a saddle, to which a thicker fluid would only lead back.
      move.advance = 0;
      seek_mode(move);
    } else if (verdict == Verdict::failed || unstable || reading.step_rotation > most_stride * pace_) {
      viscosity_ *= thickening;
      thinning_ = cautious_thinning;
      if (viscosity_ > most_viscosity * force_level_) {
        return Verdict::failed;
      }
      retry(move);
    } else if (verdict == Verdict::converged ||
               (!dry_ && move.adopt != 0 && move.advance == 1 && reading.correction_rotation < unchecked(reading))) {
      creep_on(reading, move);
    } else {
      move.viscosity = dry_ ? 0 : viscosity_;
    }
    return Verdict::working;
  }

  SNAPSWEEP_SCALAR static Next fail(Course& /*course*/, Move<double>& /*move*/) { return Next::stuck; }

  SNAPSWEEP_SCALAR Next arrive(Station station, const Reading<double>& reading, Course& course,
                               Move<double>& move) const {
    const double turned =
        push_ > first_push * pace_ ? 0 : crept_ + reading.step_rotation;  // a push is no movement of its own
    const Joint without_jump = course.passes_trough(station.knot) ? Joint::corner : Joint::line;
    station.knot.joint = course.is_jump(station.knot, turned, reading.rotation_rate) ? Joint::jump : without_jump;
    course.controller.limit_to(most_stride * course.step_taken());  // the new branch is not known yet
    return course.accept(station, reading, Next::step_on, move);
  }

private:
  static constexpr double pace = 0.04;  ///< of a large turn
  // Shares of the pace.
  static constexpr double first_push = 0.125;
  static constexpr double at_rest = 1e-3;
  static constexpr double most_stride = 4;  ///< of a step or a push
  // Viscosities, over the forces in the structure.
  static constexpr double first_viscosity = 0.05;
  static constexpr double least_viscosity = 1e-3;  ///< below which it is left out
  static constexpr double most_viscosity = 1e9;
  // Factors on the viscosity.
  static constexpr double thickening = 4;
  static constexpr double cautious_thinning = 0.9;
  static constexpr double bold_thinning = 0.3;
  static constexpr double most_thinning = 0.05;

  /// A step of the creep need not be exact, unless the structure would remember its error.
  SNAPSWEEP_SCALAR double unchecked(const Reading<double>& reading) const {
    return reading.virgin_reach > 1 ? 0 : pace_ / 2;
  }

  SNAPSWEEP_SCALAR void reset(double force_level) {
    force_level_ = force_level;
    viscosity_ = first_viscosity * force_level;
    push_ = first_push * pace_;
    thinning_ = bold_thinning;
    last_rotation_ = 0;
    crept_ = 0;
    travelled_ = 0;
    seeking_ = false;
  }

  SNAPSWEEP_SCALAR void seek_mode(Move<double>& move) {
    seeking_ = true;
    mode_.begin(move);
  }

  SNAPSWEEP_SCALAR void push(const Reading<double>& reading, Move<double>& move) {
    seeking_ = false;
    push_ = min((push_ < first_push * pace_ ? 4 : 2) * push_, most_stride * pace_);
    move.advance = push_ / reading.correction_rotation;
    move.anchor = 1;
    solve_anew(false, move);
  }

  SNAPSWEEP_SCALAR void retry(Move<double>& move) {
    move.restart = 1;
    move.stride = 0;
    solve_anew(false, move);
  }

  SNAPSWEEP_SCALAR void creep_on(const Reading<double>& reading, Move<double>& move) {
    crept_ += reading.step_rotation;
    travelled_ += reading.step_rotation;
    if (travelled_ > pace_) {
      travelled_ = 0;
      move.commit = 1;
    }
    move.take_secant = 1;
    move.anchor = 1;
    move.restart = 1;
    constexpr double head_start = 0.7;  // of the last step
    move.stride = head_start;
    viscosity_ *= clamp(reading.step_rotation / pace_, thinning_, 2.0);
    // While the structure gathers speed, a fluid that is much thinner would fail again.
    thinning_ =
        max(thinning_ * (reading.step_rotation < last_rotation_ ? bold_thinning : cautious_thinning), most_thinning);
    last_rotation_ = reading.step_rotation;
    solve_anew(viscosity_ < least_viscosity * force_level_, move);
  }

  SNAPSWEEP_SCALAR void solve_anew(bool dry, Move<double>& move) {
    dry_ = dry;
    newton_ = {};
    move.viscosity = dry ? 0 : viscosity_;
  }

  double tolerance_;
  double pace_;  ///< the rotation that one step aims for
  double force_level_ = 0;
  double viscosity_ = 0;
  double thinning_ = 0;  ///< the least factor on it
  double last_rotation_ = 0;
  double push_ = 0;
  double crept_ = 0;
  double travelled_ = 0;  ///< since the fibres last remembered
  bool seeking_ = false;
  bool dry_ = false;  ///< trying without viscosity
  Newton newton_;
  ModeSearch mode_;
};

}  // namespace snapsweep::kernels
