// Kurokawa and Ishii's cable law (4.5): soft while the strands bed in, stiff, then flat near the
// strength. It is elastic, and in the user's units.
#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/law.hpp"

namespace snapsweep::kernels {

template <class Real>
struct CableLaw {
  Real modulus;
  Real per_knee_strain;  ///< Es / strength
  Real exponent;
  Real per_exponent;
  Real strain_scale;      ///< a
  Real per_stress_scale;  ///< 1 / b
  Real strain_shift;      ///< p
  Real stress_shift;      ///< Q

  /// Where a loop over members breaks off, so that their long chains of operations overlap.
  struct Halfway {
    Real log_ratio;
    Real base;
  };

  SNAPSWEEP_KERNEL Halfway begin_knee(Real x) const {
    const Real log_ratio = exponent * binary_log(abs(x) * per_knee_strain + 1e-300);
    return {log_ratio, 1.0 + binary_exp(max(min(log_ratio, Real(900.0)), Real(-60.0)))};
  }

  /// g(x) = Es x / (1 + |Es x / strength|^n)^(1/n)
  SNAPSWEEP_KERNEL Response<Real> knee(Real x, const Halfway& halfway) const {
    const Real per_base = 1.0 / halfway.base;
    const Real log_base = select(halfway.log_ratio > Real(900.0), halfway.log_ratio, binary_log(halfway.base));
    const Real secant = modulus * binary_exp(log_base * -per_exponent);
    return {secant * x, secant * per_base};
  }

  // For a strain >= 0.
  SNAPSWEEP_KERNEL Halfway begin(Real strain) const { return begin_knee(strain_scale * strain - strain_shift); }
  SNAPSWEEP_KERNEL Response<Real> finish(Real strain, const Halfway& halfway) const {
    const Response<Real> shifted = knee(strain_scale * strain - strain_shift, halfway);
    return {max(shifted.stress + stress_shift, Real(0.0)) * per_stress_scale,
            shifted.tangent * (strain_scale * per_stress_scale)};
  }
  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const { return finish(strain, begin(strain)); }
};

inline CableLaw<double> make_cable_law(double modulus, double initial_modulus, double strength, double breaking_strain,
                                       double exponent) {
  CableLaw<double> law{modulus, modulus / strength, exponent, 1 / exponent, 1, 1, 0, 0};
  law.strain_shift =
      strength / modulus * std::pow(std::pow(modulus / initial_modulus, exponent / (exponent + 1)) - 1, 1 / exponent);
  law.stress_shift = law.knee(law.strain_shift, law.begin_knee(law.strain_shift)).stress;
  law.strain_scale = 1 + (law.strain_shift / breaking_strain);
  law.per_stress_scale = strength / (strength + law.stress_shift);
  return law;
}

}  // namespace snapsweep::kernels
