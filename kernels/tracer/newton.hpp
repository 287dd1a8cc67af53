// Newton's method, one round at a time.
#pragma once

#include <cstdint>

#include "kernels/path/protocol.hpp"

namespace snapsweep::kernels {

enum class Verdict : std::uint8_t { working, converged, failed };

/// The first correction is taken whole. A fibre that sits between loading and unloading can make
/// Newton cycle however short the step, so later iterations search along their correction for the point where
/// the potential stops falling.
class Newton {
public:
  /// A step that takes no more has started well.
  static constexpr int easy_rounds = 2;

  /// The share of a large turn that one iteration may take.
  static constexpr double most_turn = 0.2;

  struct Bounds {
    double tolerance;  ///< on the correction against the whole state
    double rotation;   ///< the most that one iteration may turn a bar
    /// The correction must be small against the step too, or it would decide which fibres unload.
    double share_of_step = 0.1;
    /// Likewise in its rotation, since a hinge that flows freely turns a long way for no energy.
    double share_of_turn = 1;
    bool searches = true;  ///< along its corrections, which needs a potential
    bool hurries = false;  ///< where it creeps
  };

  /// Sets the next iteration in `move`. On convergence that applies the last correction.
  SNAPSWEEP_SCALAR Verdict judge(const Reading<double>& reading, const Bounds& bounds, Move<double>& move) {
    ++rounds_;
    if (!std::isfinite(reading.correction_energy)) {
      return Verdict::failed;
    }
    if (converged(reading, bounds)) {
      move.adopt = 1;
      move.advance = 1;
      return Verdict::converged;
    }
    if (rounds_ >= most_rounds) {
      return Verdict::failed;
    }
    if (!searches_on(reading, move)) {
      start_along_correction(reading, bounds, move);
    }
    return Verdict::working;
  }

  SNAPSWEEP_SCALAR int rounds() const { return rounds_; }

private:
  static constexpr int most_rounds = 30;
  static constexpr int most_trials = 6;

  SNAPSWEEP_SCALAR static bool converged(const Reading<double>& reading, const Bounds& bounds) {
    const double allowed =
        min(square(bounds.tolerance) * reading.stored_energy, square(bounds.share_of_step) * reading.step_energy);
    const bool turns_little = reading.correction_rotation <= bounds.share_of_turn * reading.step_rotation;
    return reading.correction_energy <= max(turns_little ? allowed : 0, reading.rounding_energy);
  }

  /// A damped tangent, which gives no curvature to search by, may be far too stiff. A correction then leaves most of
  /// the slope along it, and so the next is taken twice.
  SNAPSWEEP_SCALAR bool creeps(const Reading<double>& reading) const {
    constexpr double least_left = 0.5;
    constexpr double most_left = 1.3;
    const double left = rounds_ > 1 && reading.correction_curvature == 0 ? reading.direction_slope / first_slope_ : 0;
    return left > least_left && left < most_left;
  }

  SNAPSWEEP_SCALAR void start_along_correction(const Reading<double>& reading, const Bounds& bounds,
                                               Move<double>& move) {
    constexpr double most_strain = 2;
    const double excess = max(reading.correction_rotation / bounds.rotation, reading.correction_strain / most_strain);
    fraction_ = 1 / max(bounds.hurries && creeps(reading) ? 0.5 : 1.0, excess);
    curvature_ = reading.correction_curvature;
    first_slope_ = reading.correction_slope;
    low_ = 0;
    high_ = fraction_;
    trials_ = bounds.searches && rounds_ > 1 && curvature_ > 0 ? 0 : most_trials;
    move.adopt = 1;
    move.advance = fraction_;
  }

  SNAPSWEEP_SCALAR bool searches_on(const Reading<double>& reading, Move<double>& move) {
    if (trials_ >= most_trials) {
      return false;
    }
    // The potential's slope with the support forces at their new values: -curvature at the start.
    const double slope = reading.direction_slope - ((1 - fraction_) * (first_slope_ + curvature_));
    const bool short_of_minimum = slope < 0;
    if (2 * abs(slope) <= curvature_ || (short_of_minimum && trials_ == 0)) {
      return false;
    }
    (short_of_minimum ? low_ : high_) = fraction_;
    const double secant = trials_ == 0 ? curvature_ / (curvature_ + slope) : 0.5;
    constexpr double least_share = 0.1;  // of the bracket, which so shrinks whatever the secant says
    constexpr double most_share = 0.7;
    const double next = low_ + (clamp(secant, least_share, most_share) * (high_ - low_));
    move.advance = next - fraction_;
    fraction_ = next;
    ++trials_;
    return true;
  }

  int rounds_ = 0;
  int trials_ = most_trials;
  double fraction_ = 0;  ///< of the search direction that has been applied
  double low_ = 0;
  double high_ = 0;
  double curvature_ = 0;
  double first_slope_ = 0;
};

}  // namespace snapsweep::kernels
