// The aluminium alloy of Ito's experiments (5.1-5.6). The constants are in MPa.
#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/masing.hpp"

namespace snapsweep::kernels::a2017 {

inline constexpr double modulus = 75500;
inline constexpr double yield_stress = 86;
inline constexpr double yield_strain = yield_stress / modulus;

template <class Real>
struct Curve {
  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    // The printed pieces miss each other a little, so they are joined where they cross.
    constexpr double crossing = 0.038556962164556535;
    const auto late = strain > Real(crossing / yield_strain);
    const Real base = strain * yield_strain + select(late, Real(-0.0167), Real(0.00179));
    const Real exponent = select(late, Real(0.15), Real(0.331));
    const Real stress = select(late, Real(363 / yield_stress), Real(592 / yield_stress)) * power(base, exponent);
    const Response<Real> hardening{stress, exponent * stress * yield_strain / base};
    return lower({strain, Real(1.0)}, choose(stress > Real(1.0), hardening, {Real(1.0), Real(0.0)}));
  }
};

/// Stresses of a branch are counted from its origin, in the sense of its travel.
template <class Real, class VirginCurve>
struct Reversals {
  VirginCurve curve;

  SNAPSWEEP_KERNEL static Real closure(Real peak_strain) { return never_closes(peak_strain); }

  SNAPSWEEP_KERNEL FibreResponse<Real> operator()(const Branch<Real>& branch, Real strain) const {
    const Real travel = strain - branch.origin.strain;
    const Real range = elastic_range(abs(branch.peak.stress));
    const Real past = max(abs(travel) - range, Real(0.0));
    const Response<Real> on_curve = curve(select(branch.level > 0.0, abs(branch.origin.strain) + past, abs(strain)));
    const auto virgin = branch.level == Real(0.0);
    const auto first = branch.level == Real(1.0);
    const Response<Real> elastic{abs(travel), Real(1.0)};
    const Response<Real> flow =
        choose(first, first_reversal(branch.origin, range, past, on_curve), towards_target(branch, range, past));
    const Response<Real> along = choose(virgin, on_curve, choose(past > Real(0.0), lower(elastic, flow), elastic));
    return {branch.origin.stress + with_sign(Real(1.0), travel) * along.stress, along.tangent, branch.level,
            abs(travel) / select(virgin, Real(1.0), range)};
  }

private:
  SNAPSWEEP_KERNEL static Real elastic_range(Real peak_stress) { return 2.0 * (1.0 + 0.3 * (peak_stress - 1.0)); }

  /// The stress approaches the virgin curve in compression, less a permanent softening.
  SNAPSWEEP_KERNEL static Response<Real> first_reversal(const Turn<Real>& peak, Real range, Real past,
                                                        const Response<Real>& on_curve) {
    const Real softening = (26.68 / yield_stress) * (1.0 - decay((24 * yield_strain) * abs(abs(peak.strain) - range)));
    const Real gap = max(abs(peak.stress) - range + on_curve.stress - softening, Real(0.0));
    const Real rate = 18.0 + (0.02 / yield_strain) / max(abs(peak.strain) - 1.0, Real(1e-12));
    const Real root = sqrt(max(past, Real(1e-30)) * yield_strain);
    const Real left = decay(rate * root);
    const Real gap_rate = select(gap > Real(0.0), on_curve.tangent, Real(0.0));
    return {range + gap * (1.0 - left), gap_rate * (1.0 - left) + gap * left * rate * (0.5 * yield_strain) / root};
  }

  /// The thesis leaves inner loops open: they run straight to where the loop began.
  SNAPSWEEP_KERNEL static Response<Real> towards_target(const Branch<Real>& branch, Real range, Real past) {
    const Real run = max(abs(branch.target.strain - branch.origin.strain) - range, Real(1e-12));
    const Real slope = (abs(branch.target.stress - branch.origin.stress) - range) / run;
    return {range + slope * past, slope};
  }
};

struct Law : Metal {
  static constexpr std::string_view name = "a2017";

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    return {keys.has("material.youngs_modulus") ? keys["material.youngs_modulus"] : modulus, yield_strain};
  }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& setup, Use use) {
    along<Value, Reversals>(Curve<Value>{}, setup, use);
  }
};

}  // namespace snapsweep::kernels::a2017
