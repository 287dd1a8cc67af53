#pragma once

#include "kernels/materials/memory.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// Masing's rules: after a reversal the fibre follows its virgin curve, doubled (Ito 3.3, 3.4).
template <class Real, class Curve>
struct Masing {
  Curve curve;

  struct Place {
    Real curve_strain;
    Real level;
    Real origin_stress;
    Real scale;
  };

  /// The first reverse branch rejoins the virgin curve at the mirror image of its start.
  SNAPSWEEP_KERNEL static Real closure(Real peak_strain) { return -peak_strain; }

  SNAPSWEEP_KERNEL Place locate(const Branch<Real>& branch, Real strain) const {
    const auto reversed = branch.level > 0.0;
    const Real travel = strain - branch.origin.strain;
    return {abs(travel) * select(reversed, Real(0.5), Real(1.0)), branch.level, branch.origin.stress,
            with_sign(select(reversed, Real(2.0), Real(1.0)), travel)};
  }

  SNAPSWEEP_KERNEL FibreResponse<Real> respond(const Place& place, const Response<Real>& on_curve) const {
    return {place.origin_stress + place.scale * on_curve.stress, on_curve.tangent, place.level, place.curve_strain};
  }
};

}  // namespace snapsweep::kernels
