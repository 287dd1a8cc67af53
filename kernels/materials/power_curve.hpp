#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/response.hpp"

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

}  // namespace snapsweep::kernels
