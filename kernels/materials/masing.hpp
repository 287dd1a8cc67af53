// How a metal goes on after a reversal.
#pragma once

#include "kernels/materials/loops.hpp"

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

/// What the laws of metals share.
struct Metal {
  static constexpr bool has_sharp_knee = false;

  SNAPSWEEP_KERNEL static int state_rows(int levels) { return 1 + (2 * levels); }

protected:
  template <class Keys>
  static LawTraits with_yield_point(const Keys& keys, double constant, double least_firm) {
    const double modulus = keys["material.youngs_modulus"];
    return {.modulus = modulus,
            .yield_strain = keys.has("material.yield_ratio") ? keys["material.yield_ratio"]
                                                             : keys["material.yield_stress"] / modulus,
            .constant = constant,
            .flows_freely = constant < least_firm,
            .has_plateau = constant < LawTraits::least_firm_slope,
            .barely_hardens = constant < least_firm,
            .strength_key = "material.yield_stress"};
  }

  template <class Value, template <class, class> class Reversals = Masing, class Curve, class Use>
  SNAPSWEEP_KERNEL static void along(const Curve& curve, const LawSetup& setup, Use use) {
    setup.kind.reverse_yield ? use(Loops<Value, Reversals<Value, Curve>>{{curve}})
                             : use(Loops<Value, NoReverseYield<Value, Curve>>{{curve}});
  }
};

}  // namespace snapsweep::kernels
