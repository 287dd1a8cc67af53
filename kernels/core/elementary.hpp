// Powers, sines and cosines without branches. Library versions choose a path by looking at all
// lanes, which would make the bits of a case depend on its neighbours, and their pow is several
// times slower for digits that a material law cannot use.
#pragma once

#include <cstdint>
#include <numbers>

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

inline constexpr int mantissa_bits = 52;
/// Adding this leaves a number's nearest integer in the low bits of the sum.
inline constexpr double rounding_shift = 0x1.8p52;

/// log2 of a positive number, within 1.4e-8. The polynomial interpolates at Chebyshev-Lobatto
/// points, so it is exact at powers of two and has no step there.
template <class Real>
SNAPSWEEP_KERNEL Real binary_log(Real x) {
  using L = Lanes<Real>;
  const auto bits = L::to_bits(x);
  const auto mantissa_mask = L::to_bits(Real(0x0.fffffffffffffp-1022));
  const Real exponent = L::from_bits((bits >> mantissa_bits) | L::to_bits(Real(0x1p52))) - (0x1p52 + 1023);
  const Real u = L::from_bits((bits & mantissa_mask) | L::to_bits(Real(1.0))) - 1.0;
  const Real u2 = u * u;
  const Real low = (1.442694395722187 - 0.7213118969975935 * u) + u2 * (0.4803025951980628 - 0.3559841298400838 * u);
  const Real high = (0.2676388401369762 - 0.1821088499923758 * u) +
                    u2 * ((0.09680136294937088 - 0.033446209514631654 * u) + 0.0054138923380877375 * u2);
  return exponent + u * (low + (u2 * u2) * high);
}

/// 2^x for |x| < 1000, within 4e-9 of its value, and exact at whole numbers.
template <class Real>
SNAPSWEEP_KERNEL Real binary_exp(Real x) {
  using L = Lanes<Real>;
  const Real shifted = x + rounding_shift;
  const Real u = x - (shifted - rounding_shift);
  const Real u2 = u * u;
  const Real high = (0.00961803078249306 + 0.0013410000966086555 * u) + 0.00015469731981253642 * u2;
  const Real fraction =
      (1.0 + 0.6931472253950112 * u) + u2 * ((0.2402265108411739 + 0.05550297314199334 * u) + u2 * high);
  return L::from_bits(L::to_bits(fraction) + (L::to_bits(shifted) << mantissa_bits));
}

template <class Real>
SNAPSWEEP_KERNEL Real power(Real base, Real exponent) {
  return binary_exp(exponent * binary_log(base));
}

/// e^-x for any x >= 0.
template <class Real>
SNAPSWEEP_KERNEL Real decay(Real x) {
  return binary_exp(min(x, Real(600.0)) * -std::numbers::log2e);
}

template <class Real>
struct Rotation {
  Real sine;
  Real versine;  ///< 1 - cos, which keeps its digits at small angles
};

/// Taylor series at a quarter of the angle, doubled twice. Within 1e-13.
template <class Real>
SNAPSWEEP_KERNEL Rotation<Real> rotation_by(Real angle) {
  constexpr double turn = 2 * std::numbers::pi;
  const Real turns = (angle * (1 / turn) + rounding_shift) - rounding_shift;
  const Real x = (angle - turns * turn) * 0.25;
  const Real x2 = x * x;
  Real sine(1.0);
  Real versine(1.0);
  for (int order = 12; order >= 2; order -= 2) {
    sine = 1.0 - (x2 * (1.0 / (order * (order + 1)))) * sine;
    versine = 1.0 - (x2 * (1.0 / ((order + 1) * (order + 2)))) * versine;
  }
  const Rotation<Real> quarter{x * sine, 0.5 * x2 * versine};
  const Rotation<Real> half{2.0 * quarter.sine * (1.0 - quarter.versine), 2.0 * square(quarter.sine)};
  return {2.0 * half.sine * (1.0 - half.versine), 2.0 * square(half.sine)};
}

}  // namespace snapsweep::kernels
