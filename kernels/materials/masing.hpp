#pragma once

#include "kernels/materials/memory.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// Masing's rules: after a reversal the fibre follows its virgin curve, doubled (Ito 3.3, 3.4).
template <class Real, class Curve>
struct Masing {
  Curve curve;

  /// The first reverse branch rejoins the virgin curve at the mirror image of its start.
  SNAPSWEEP_KERNEL static Real closure(Real peak_strain) { return -peak_strain; }

  SNAPSWEEP_KERNEL FibreResponse<Real> operator()(const Branch<Real>& branch, Real strain) const {
    const auto reversed = branch.level > 0.0;
    const Real travel = strain - branch.origin.strain;
    const Real reach = abs(travel) * (1.0 - only_if(reversed, Real(0.5)));
    const Real scale = with_sign(1.0 + only_if(reversed, Real(1.0)), travel);
    const Response<Real> on_curve = curve(reach);
    return {branch.origin.stress + scale * on_curve.stress, on_curve.tangent, branch.level, reach};
  }
};

}  // namespace snapsweep::kernels
