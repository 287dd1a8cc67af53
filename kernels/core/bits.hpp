// Operations on the bits of a number, in either precision.
#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

template <class Real>
concept HasBits = requires(Real value) { Lanes<Real>::to_bits(value); };

template <class Real>
struct Format {
  using Scalar = typename Lanes<Real>::Scalar;
  static constexpr int mantissa_bits = std::numeric_limits<Scalar>::digits - 1;
  static constexpr Scalar bias = std::numeric_limits<Scalar>::max_exponent - 1;
  /// From here up, numbers are whole.
  static constexpr Scalar first_whole = 1 / std::numeric_limits<Scalar>::epsilon();
  /// Adding this leaves a number's nearest integer in the low bits of the sum.
  static constexpr Scalar rounding_shift = first_whole + (first_whole / 2);
  static constexpr Scalar mantissa_mask =
      std::numeric_limits<Scalar>::min() - std::numeric_limits<Scalar>::denorm_min();
};

/// A positive `magnitude` with the sign of `sign`.
template <HasBits Real>
SNAPSWEEP_KERNEL Real with_sign(Real magnitude, Real sign) {
  using L = Lanes<Real>;
  return L::from_bits(L::to_bits(magnitude) | (L::to_bits(sign) & L::to_bits(Real(-0.0F))));
}

template <HasBits Real>
SNAPSWEEP_KERNEL Real times_sign(Real value, Real sign) {
  using L = Lanes<Real>;
  return L::from_bits(L::to_bits(value) ^ (L::to_bits(sign) & L::to_bits(Real(-0.0F))));
}

/// Of a positive number, which is its mantissa, from 1 to 2, times 2 to this power.
template <HasBits Real>
SNAPSWEEP_KERNEL Real binary_exponent(Real x) {
  using L = Lanes<Real>;
  using F = Format<Real>;
  return L::from_bits((L::to_bits(x) >> F::mantissa_bits) | L::to_bits(Real(F::first_whole))) -
         Real(F::first_whole + F::bias);
}

template <HasBits Real>
SNAPSWEEP_KERNEL Real mantissa(Real x) {
  using L = Lanes<Real>;
  return L::from_bits((L::to_bits(x) & L::to_bits(Real(Format<Real>::mantissa_mask))) | L::to_bits(Real(1.0F)));
}

/// x 2^k, where `shifted` is k plus the rounding shift.
template <HasBits Real>
SNAPSWEEP_KERNEL Real scale_by_shifted(Real x, Real shifted) {
  using L = Lanes<Real>;
  return L::from_bits(L::to_bits(x) + (L::to_bits(shifted) << Format<Real>::mantissa_bits));
}

}  // namespace snapsweep::kernels
