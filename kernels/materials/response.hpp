// Materials work in yield units: strain over the yield strain, and stress over the yield stress.
// A curve maps a strain >= 0 to the response of a fibre that has only ever been pulled.
#pragma once

#include "kernels/core/single.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Response {
  Real stress;
  Real tangent;  ///< over Young's modulus
};

template <class Real>
SNAPSWEEP_KERNEL Response<Real> choose(Mask<Real> mask, const Response<Real>& yes, const Response<Real>& no) {
  return {select(mask, yes.stress, no.stress), select(mask, yes.tangent, no.tangent)};
}

template <class Real>
SNAPSWEEP_KERNEL Response<Real> lower(const Response<Real>& a, const Response<Real>& b) {
  return choose(a.stress <= b.stress, a, b);
}

}  // namespace snapsweep::kernels
