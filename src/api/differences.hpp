// Derivatives of a noisy function, from a ladder of central differences that are all analysed at once.
#pragma once

#include <span>
#include <vector>

#include "src/study/keys/parameter.hpp"

namespace snapsweep {

/// The steps to try for one input, from the shortest. `noise` is relative, in the results.
std::vector<double> steps_for(double value, const Domain& domain, double noise);

/// A result a step ahead and a step behind. Either is NaN if it has none there.
struct Rung {
  double step;
  double ahead;
  double behind;
};

/// By the shortest step that rises clear of the noise, or else the longest that agrees with all shorter ones.
double derivative_of(double centre, std::span<const Rung> ladder, double noise);

}  // namespace snapsweep
