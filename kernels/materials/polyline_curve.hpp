// Curves made of straight pieces: two of them, or as many as a measured table has.
#pragma once

#include "kernels/core/pair.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// A straight line from a point on.
template <class Real>
struct Piece {
  Real strain;
  Real stress;
  Real slope;

  SNAPSWEEP_KERNEL Response<Real> or_before(const Response<Real>& before, Real at) const {
    return choose(at > strain, {stress + slope * (at - strain), slope}, before);
  }
};

template <class Real>
struct BilinearCurve {
  Real hardening_ratio;

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    return Piece<Real>{1.0, 1.0, hardening_ratio}.or_before({strain, 1.0}, strain);
  }
};

/// The last piece runs on without end.
template <class Real>
struct PolylineCurve {
  const Piece<float>* pieces;
  int count;

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    const float furthest = most(Lanes<Real>::largest(strain));
    Response<Real> response{strain, 1.0};
    for (int index = 0; index < count && furthest > pieces[index].strain; ++index) {
      const Piece<float> piece = pieces[index];
      response = Piece<Real>{piece.strain, piece.stress, piece.slope}.or_before(response, strain);
    }
    return response;
  }
};

}  // namespace snapsweep::kernels
