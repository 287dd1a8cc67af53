#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// stress = ((strain - 1)/n + 1)^n past yield, where the slope is continuous (Ito 3.2).
template <class Real>
class PowerCurve {
public:
  SNAPSWEEP_KERNEL explicit PowerCurve(Real exponent) : exponent_(exponent), inverse_(1.0 / exponent) {}

  /// Where the fibre loop breaks off, to let other fibres catch up.
  struct Halfway {
    Real log_stress;
    Real per_base;
  };

  SNAPSWEEP_KERNEL Response<Real> operator()(Real strain) const { return finish(strain, begin(strain)); }

  SNAPSWEEP_KERNEL Halfway begin(Real strain) const {
    const Real base = max(strain - 1.0, Real(0.0)) * inverse_ + 1.0;
    return {exponent_ * binary_log(base), 1.0 / base};
  }

  SNAPSWEEP_KERNEL static Response<Real> finish(Real strain, const Halfway& halfway) {
    const Real stress = binary_exp(halfway.log_stress);
    return {min(strain, stress), stress * halfway.per_base};
  }

private:
  Real exponent_;
  Real inverse_;
};

}  // namespace snapsweep::kernels
