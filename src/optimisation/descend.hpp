// From one design to the best that is near it.
#pragma once

#include "src/optimisation/outcome.hpp"

namespace snapsweep::optimisation {

/// By Powell's COBYLA, which needs no derivatives, and so bears a little noise. Its first steps are `reach` long.
/// Returns the best design that it analysed, which keeps `margins` from the requirements if any did.
Score descend(const Score& start, double reach, std::span<const double> margins, const Scales& scales,
              const Evaluate& evaluate);

}  // namespace snapsweep::optimisation
