#include "src/models/section/material.hpp"

#include <cmath>

namespace snapsweep {

/// A measured curve gives its traits here, with the modulus that is `given`, if any.
void Material::check(const MeasuredCurve& curve, double given) {
  if (!strength_key.empty() && !between(1e-12, 1).holds(yield_strain)) {
    fault = {std::string(strength_key),
             "must be below Young's modulus, and above 1e-12 of it. Are both in the same units?"};
  }
  if (!is_measured()) {
    return;
  }
  if (!curve.takes_modulus() && std::abs(given - curve.own_modulus()) > 0.01 * curve.own_modulus()) {
    fault = {"material.youngs_modulus",
             fmt::format("differs from the first slope of the curve, {:.6g}. Leave it out, or start the curve at the "
                         "yield point",
                         curve.own_modulus())};
  }
  modulus = !std::isnan(given) && curve.takes_modulus() ? given : curve.own_modulus();
  kind.constants = 3 * curve.pieces();
  barely_hardens = curve.piece(curve.pieces() - 1, modulus).slope < least_firm_slope;
  hardens_on_the_way = curve.mean_slope(modulus) >= least_firm_slope;
  flows_freely = has_plateau = curve.least_slope(modulus) < least_firm_slope;
  yield_strain = curve.yield_strain(modulus);
}

void Material::write_constants(const MeasuredCurve& curve, float* next) const {
  *next = static_cast<float>(constant);
  for (int index = 0; is_measured() && index < curve.pieces(); ++index) {
    const auto [strain, stress, slope] = curve.piece(index, modulus);
    for (const double value : {strain, stress, slope}) {
      *next++ = static_cast<float>(value);
    }
  }
}

}  // namespace snapsweep
