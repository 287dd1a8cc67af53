#pragma once

#include "kernels/materials/memory.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// Ito's model for comparison: a fibre that has yielded unloads elastically without end, and
/// rejoins its curve where it left it.
template <class Real, class Curve>
struct NoReverseYield {
  Curve curve;

  struct Place {
    Real curve_strain;
    Real level;
    Real elastic_stress;
  };

  SNAPSWEEP_KERNEL static Real closure(Real peak_strain) { return never_closes(peak_strain); }

  SNAPSWEEP_KERNEL Place locate(const Branch<Real>& branch, Real strain) const {
    return {abs(strain), branch.level, branch.origin.stress + (strain - branch.origin.strain)};
  }

  SNAPSWEEP_KERNEL FibreResponse<Real> respond(const Place& place, const Response<Real>& on_curve) const {
    const auto reversed = place.level > Real(0.0);
    return {select(reversed, place.elastic_stress, with_sign(on_curve.stress, place.elastic_stress)),
            select(reversed, Real(1.0), on_curve.tangent), place.level,
            select(reversed, Real(0.0), place.curve_strain)};
  }
};

}  // namespace snapsweep::kernels
