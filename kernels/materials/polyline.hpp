// Curves made of straight pieces: two of them, or as many as a measured table has.
#pragma once

#include "kernels/core/pair.hpp"
#include "kernels/materials/masing.hpp"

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

struct BilinearLaw : Metal {
  static constexpr std::string_view name = "bilinear";
  static constexpr bool has_sharp_knee = true;

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    return with_yield_point(keys, keys["material.hardening_ratio"], LawTraits::least_firm_slope);
  }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& setup, Use use) {
    along<Value>(BilinearCurve<Value>{setup.constants[0]}, setup, use);
  }
};

/// Its constants are its pieces. Its traits come from the curve, and so from the model.
struct TableLaw : Metal {
  static constexpr std::string_view name = "table";
  static constexpr bool has_sharp_knee = true;

  template <class Keys>
  static LawTraits describe(const Keys& /*keys*/) {
    return {};
  }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& setup, Use use) {
    along<Value>(PolylineCurve<Value>{reinterpret_cast<const Piece<float>*>(setup.constants), setup.kind.constants / 3},
                 setup, use);
  }
};

}  // namespace snapsweep::kernels
