// From the error of a step to whether it stands, and how long the next one is. It knows nothing of the structure.
#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

/// Each is over its tolerance, and grows with the square of the step.
struct StepError {
  double load;         ///< by which the tangent at either end misses the other end
  double state;        ///< the part of the movement that the tangent does not explain
  double dissipation;  ///< the flow that a straight step does not see

  SNAPSWEEP_SCALAR double worst() const { return max(load, max(state, dissipation)); }
};

class Controller {
public:
  /// Whether a step with this error stands. Either way, the next aims for an error just within the tolerance.
  SNAPSWEEP_SCALAR bool judge(double step, const StepError& error) {
    const double fitting = step * max(safety * rough_inverse(sqrt(error.worst())), most_shrinking);
    // A step that was cut short for an event is no reason for the next to be short.
    stride_ = min(fitting, most_growth * max(stride_, step));
    return error.worst() <= 1;
  }

  /// For a step that has no error to go by, since no equilibrium was found at its end.
  SNAPSWEEP_SCALAR void reject(double step) { limit_to(blind_shrinking * step); }
  SNAPSWEEP_SCALAR void limit_to(double step) { stride_ = min(stride_, step); }

  /// Something happens before `control`: close in on it by halves.
  SNAPSWEEP_SCALAR void bracket(double control) { wall_ = control; }

  /// The step from `control`.
  SNAPSWEEP_SCALAR double next(double control, double shortest, double longest) {
    stride_ = max(min(stride_, longest), shortest);
    wall_ = wall_ - control < rounding * shortest ? unbounded : wall_;
    return min(stride_, max((wall_ - control) / 2, shortest));
  }

  /// Steps that differ by less than this share are the same.
  static constexpr double rounding = 0.01;

private:
  static constexpr double safety = 0.8;  // so that few steps have to be taken again
  static constexpr double most_growth = 2;
  static constexpr double most_shrinking = 0.2;
  static constexpr double blind_shrinking = 0.3;

  double stride_ = unbounded;
  double wall_ = unbounded;
};

}  // namespace snapsweep::kernels
