// Derivatives of a noisy function, from a ladder of central differences that are all analysed at once.
#pragma once

#include <span>
#include <vector>

#include "src/study/keys/parameter.hpp"

namespace snapsweep {

/// The steps to try for one input, from the shortest. The noises are relative: the least and the most of any result.
std::vector<double> steps_for(double value, const Domain& domain, double least_noise, double most_noise);

/// A result a step ahead and a step behind. Either is NaN if it has none there.
struct Rung {
  double step;
  double ahead;
  double behind;
};

struct Derivative {
  double value = not_given;
  double error = not_given;  ///< from the noise, and from the curvature within the step
};

/// By the shortest step that rises clear of the noise, or else the longest that agrees with all shorter ones.
Derivative derivative_of(double centre, std::span<const Rung> ladder, double noise);

}  // namespace snapsweep
