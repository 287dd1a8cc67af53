// Curves made of straight pieces: two of them, or as many as a measured table has.
#pragma once

#include "kernels/core/table.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Kink {
  Real strain;
  Real slope_change;

  SNAPSWEEP_KERNEL Response<Real> bend(const Response<Real>& straight, Real at) const {
    const Real change = select(at > strain, slope_change, Real(0.0));
    return {straight.stress + change * (at - strain), straight.tangent + change};
  }
};

template <class Real>
struct BilinearCurve {
  Real hardening_ratio;

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    return Kink<Real>{Real(1.0), hardening_ratio - 1.0}.bend({strain, Real(1.0)}, strain);
  }
};

/// The last piece runs on without end.
template <class Real>
struct PolylineCurve {
  Table<Real, Kink<Real>> kinks;
  int count;

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    Response<Real> response{strain, Real(1.0)};
    for (int index = 0; index < count && any(strain > kinks[index].strain); ++index) {
      response = kinks[index].bend(response, strain);
    }
    return response;
  }
};

}  // namespace snapsweep::kernels
