#pragma once

#include "kernels/materials/memory.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// Ito's model for comparison: a fibre that has yielded unloads elastically without end, and
/// rejoins its curve where it left it.
template <class Real, class Curve>
struct NoReverseYield {
  Curve curve;

  SNAPSWEEP_KERNEL static Real closure(Real peak_strain) { return never_closes(peak_strain); }

  SNAPSWEEP_KERNEL FibreResponse<Real> operator()(const Branch<Real>& branch, Real strain) const {
    const auto reversed = branch.level > Real(0.0);
    const Response<Real> on_curve = curve(abs(strain));
    return {
        select(reversed, branch.origin.stress + (strain - branch.origin.strain), with_sign(on_curve.stress, strain)),
        select(reversed, Real(1.0), on_curve.tangent), branch.level, select(reversed, Real(0.0), abs(strain))};
  }
};

}  // namespace snapsweep::kernels
