// Kurokawa and Ishii's cable law (4.5): soft while the strands bed in, stiff, then flat near the
// strength. It is elastic, and in the user's units.
#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

template <class Real>
struct CableLaw {
  Real modulus;
  Real strength;
  Real exponent;
  Real strain_scale;  ///< a
  Real stress_scale;  ///< b
  Real strain_shift;  ///< p
  Real stress_shift;  ///< Q

  /// g(x) = Es x / (1 + |Es x / strength|^n)^(1/n)
  SNAPSWEEP_KERNEL Response<Real> knee(Real x) const {
    const Real log_ratio = exponent * binary_log(abs(modulus * x / strength) + 1e-300);
    const Real base = 1.0 + binary_exp(max(min(log_ratio, Real(900.0)), Real(-60.0)));
    const Real secant = modulus * binary_exp(-select(log_ratio > Real(900.0), log_ratio, binary_log(base)) / exponent);
    return {secant * x, secant / base};
  }

  /// For a strain >= 0.
  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    const Response<Real> shifted = knee(strain_scale * strain - strain_shift);
    return {max(shifted.stress + stress_shift, Real(0.0)) / stress_scale,
            shifted.tangent * strain_scale / stress_scale};
  }
};

inline CableLaw<double> make_cable_law(double modulus, double initial_modulus, double strength, double breaking_strain,
                                       double exponent) {
  CableLaw<double> law{modulus, strength, exponent, 1, 1, 0, 0};
  law.strain_shift =
      strength / modulus * std::pow(std::pow(modulus / initial_modulus, exponent / (exponent + 1)) - 1, 1 / exponent);
  law.stress_shift = law.knee(law.strain_shift).stress;
  law.strain_scale = 1 + (law.strain_shift / breaking_strain);
  law.stress_scale = 1 + (law.stress_shift / strength);
  return law;
}

}  // namespace snapsweep::kernels
