// Powers, sines and cosines without branches. Library versions choose a path by looking at all
// lanes, which would make the bits of a case depend on its neighbours, and their pow is several
// times slower for digits that a material law cannot use.
#pragma once

#include <numbers>
#include <type_traits>

#include "kernels/core/single.hpp"

namespace snapsweep::kernels {

template <class Real>
inline constexpr bool is_single = std::is_same_v<typename Lanes<Real>::Scalar, float>;

/// From the constant term on. Horner's rule in the square makes the chain of operations half as long as in x.
template <class Real, class... Higher>
SNAPSWEEP_KERNEL Real polynomial(Real x, double constant, double linear, Higher... higher) {
  const Real low = x * linear + constant;
  if constexpr (sizeof...(higher) == 0) {
    return low;
  } else if constexpr (sizeof...(higher) == 1) {
    return (x * x) * Real(higher...) + low;
  } else {
    return (x * x) * polynomial(x, higher...) + low;
  }
}

/// log2 of a positive number, within 1.4e-8, or 2.5e-5 in single precision. The polynomials here
/// interpolate at Chebyshev-Lobatto points, so they have no step at a power of two.
template <class Real>
SNAPSWEEP_KERNEL Real binary_log(Real x) {
  const Real u = mantissa(x) - 1.0;
  if constexpr (is_single<Real>) {
    return binary_exponent(x) + u * polynomial(u, 1.44201935, -0.709304948, 0.414759615, -0.191402648, 0.0439286282);
  } else {
    return binary_exponent(x) + u * polynomial(u, 1.442694395722187, -0.7213118969975935, 0.4803025951980628,
                                               -0.3559841298400838, 0.2676388401369762, -0.1821088499923758,
                                               0.09680136294937088, -0.033446209514631654, 0.0054138923380877375);
  }
}

/// 2^x within 4e-9 of its value, or 6e-6 in single precision, for a result in the normal range.
template <class Real>
SNAPSWEEP_KERNEL Real binary_exp(Real x) {
  const Real shifted = x + Format<Real>::rounding_shift;
  const Real u = x - (shifted - Format<Real>::rounding_shift);
  if constexpr (is_single<Real>) {
    return scale_by_shifted(polynomial(u, 1.0, 0.693105334, 0.240221678, 0.0560057883, 0.0096760371), shifted);
  } else {
    return scale_by_shifted(polynomial(u, 1.0, 0.6931472253950112, 0.2402265108411739, 0.05550297314199334,
                                       0.00961803078249306, 0.0013410000966086555, 0.00015469731981253642),
                            shifted);
  }
}

template <class Real>
SNAPSWEEP_KERNEL Real power(Real base, Real exponent) {
  return binary_exp(exponent * binary_log(base));
}

/// e^-x for any x >= 0, to the precision of 1.
template <class Real>
SNAPSWEEP_KERNEL Real decay(Real x) {
  return binary_exp(min(x, Real(40.0)) * -std::numbers::log2e);
}

template <class Real>
struct Rotation {
  Real sine;
  Real versine;  ///< 1 - cos, which keeps its digits at small angles
};

/// Taylor series at a quarter of the angle, doubled twice. Within 1e-10 of its value.
template <class Real>
SNAPSWEEP_KERNEL Rotation<Real> rotation_by(Real angle) {
  constexpr double turn = 2 * std::numbers::pi;
  const Real turns = (angle * (1 / turn) + Format<Real>::rounding_shift) - Format<Real>::rounding_shift;
  const Real x = (angle - turns * turn) * 0.25;
  const Real x2 = x * x;
  const Real sine = x * polynomial(x2, 1.0, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800);
  const Real versine = x2 * polynomial(x2, 0.5, -1.0 / 24, 1.0 / 720, -1.0 / 40320, 1.0 / 3628800, -1.0 / 479001600);
  const Rotation<Real> half{2.0 * sine * (1.0 - versine), 2.0 * square(sine)};
  return {2.0 * half.sine * (1.0 - half.versine), 2.0 * square(half.sine)};
}

}  // namespace snapsweep::kernels
