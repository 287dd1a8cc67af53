// Along a branch that cannot be held at a fixed deflection.
#pragma once

#include "kernels/path/mode_search.hpp"
#include "kernels/path/newton.hpp"
#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// Each step turns the bars by a set amount along the last one, and finds its equilibrium in the
/// plane normal to that. The controlled deflection is then an unknown like any other.
class ArcLength {
public:
  SNAPSWEEP_SCALAR explicit ArcLength(const PathSettings& settings)
      : tolerance_(settings.tolerance), longest_(0.5 * settings.turn / settings.steps) {}

  SNAPSWEEP_SCALAR double control() const { return control_; }

  /// At a fold, where the anchor's heading is the tangent.
  SNAPSWEEP_SCALAR void begin_at_anchor(double control, double rotation_rate, Move<double>& move) {
    set_out(control, 1, rotation_rate);
    try_step(0.1 * longest_, move);
  }

  /// At a bifurcation, to leave along its mode.
  SNAPSWEEP_SCALAR void begin_at_saddle(double control, Move<double>& move) {
    control_ = control;
    seeking_ = true;
    mode_.begin(move);
  }

  /// On convergence the caller either shortens the step, steps on, or takes over.
  SNAPSWEEP_SCALAR Verdict judge(const Reading<double>& reading, const PathRecord& path, Move<double>& move) {
    if (seeking_) {
      if (mode_.found(move)) {
        set_out(control_, 0, reading.correction_rotation);
        move.take_direction = 1;
        move.anchor = 1;
        try_step(0.2 * longest_, move);
      }
      return Verdict::working;
    }
    constexpr int most_rounds = 16;
    const Verdict verdict = newton_.judge(reading, {tolerance_, 2 * longest_, most_rounds, false}, move);
    control_ += move.advance * reading.control_correction;
    move.keep_normal = 1;
    // Elastic unloading branches off every point of a plastic path, and is not its continuation.
    const bool unloads =
        path.events().first_yield.found() && reading.unstable_under_load == 0 && control_ < anchor_control_;
    const bool strayed = unloads || reading.step_rotation > 3 * step_ || load_share(reading, path) > 2;
    if (verdict == Verdict::failed || (verdict == Verdict::converged && strayed)) {
      if (step_ < 1e-3 * longest_) {
        return Verdict::failed;
      }
      shorten(0.3, move);
      return Verdict::working;
    }
    return verdict;
  }

  SNAPSWEEP_SCALAR void shorten(double share, Move<double>& move) { try_step(share * step_, move); }

  /// `share` is load_share() of the step just accepted.
  SNAPSWEEP_SCALAR void step_on(const Reading<double>& reading, double share, Move<double>& move) {
    set_out(control_, control_ - anchor_control_, reading.step_rotation);
    move.take_secant = 1;
    move.anchor = 1;
    try_step(min(reading.step_rotation / max(share, 0.6), longest_), move);
  }

  /// A step's change in load over the one aimed for. Straight lines join these steps.
  SNAPSWEEP_SCALAR static double load_share(const Reading<double>& reading, const PathRecord& path) {
    return abs(reading.value.load - path.last().value.load) * 2 * path.settings().steps / path.largest_load();
  }

private:
  SNAPSWEEP_SCALAR void set_out(double control, double heading_control, double heading_rotation) {
    seeking_ = false;
    anchor_control_ = control;
    heading_control_ = heading_control;
    heading_rotation_ = heading_rotation;
  }

  SNAPSWEEP_SCALAR void try_step(double step, Move<double>& move) {
    step_ = step;
    newton_ = {};
    move.restart = 1;
    move.stride = step / heading_rotation_;
    move.keep_normal = 1;
    control_ = anchor_control_ + (move.stride * heading_control_);
  }

  double tolerance_;
  double longest_;  ///< rotation in a step
  double step_ = 0;
  double control_ = 0;
  double anchor_control_ = 0;
  double heading_control_ = 0;
  double heading_rotation_ = 0;
  bool seeking_ = false;
  Newton newton_;
  ModeSearch mode_;
};

}  // namespace snapsweep::kernels
