#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/masing.hpp"

namespace snapsweep::kernels {

/// stress = ((strain - 1)/n + 1)^n past yield, where the slope is continuous (Ito 3.2).
template <class Real>
class PowerCurve {
public:
  SNAPSWEEP_KERNEL explicit PowerCurve(Real exponent)
      : exponent_(exponent), inverse_(1.0 / exponent), shift_(1.0 - inverse_) {}

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const {
    const Real base = max(strain * inverse_ + shift_, Real(1.0));
    const Real per_base = 1.0 / base;  // which is ready by the time that the power is
    const Real stress = power(base, exponent_);
    return {min(strain, stress), stress * per_base};
  }

private:
  Real exponent_;
  Real inverse_;
  Real shift_;
};

struct PowerLaw : Metal {
  static constexpr std::string_view name = "power";

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    // The exponent is the tangent over the secant. Below this, Newton's method loses its way at a hinge unless damped.
    constexpr double least_firm = 0.05;
    constexpr double least = 1e-12;  // whose inverse still fits single precision
    return with_yield_point(keys, max(keys["material.hardening_exponent"], least), least_firm);
  }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& setup, Use use) {
    along<Value>(PowerCurve<Value>(setup.constants[0]), setup, use);
  }
};

}  // namespace snapsweep::kernels
