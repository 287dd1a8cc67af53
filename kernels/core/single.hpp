// The fibre loop works in single precision. This is its value type on a GPU. On a CPU, a value holds many fibres.
#pragma once

#include <array>

#include "kernels/core/bits.hpp"

namespace snapsweep::kernels {

/// A float that literals convert to, where a bare one would widen to meet them.
struct Single {
  float value;

  Single() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a literal in a formula
  SNAPSWEEP_KERNEL Single(double literal) : value(static_cast<float>(literal)) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  SNAPSWEEP_KERNEL Single(float number) : value(number) {}

  SNAPSWEEP_KERNEL Single operator-() const { return -value; }
  SNAPSWEEP_KERNEL void operator+=(Single term) { value += term.value; }
  SNAPSWEEP_KERNEL friend Single operator+(Single a, Single b) { return a.value + b.value; }
  SNAPSWEEP_KERNEL friend Single operator-(Single a, Single b) { return a.value - b.value; }
  SNAPSWEEP_KERNEL friend Single operator*(Single a, Single b) { return a.value * b.value; }
  SNAPSWEEP_KERNEL friend bool operator<(Single a, Single b) { return a.value < b.value; }
  SNAPSWEEP_KERNEL friend bool operator<=(Single a, Single b) { return a.value <= b.value; }
  SNAPSWEEP_KERNEL friend bool operator>(Single a, Single b) { return a.value > b.value; }
  SNAPSWEEP_KERNEL friend bool operator==(Single a, Single b) { return a.value == b.value; }

  SNAPSWEEP_KERNEL friend Single select(bool mask, Single yes, Single no) { return mask ? yes.value : no.value; }
#ifdef __CUDA_ARCH__  // which has instructions for these
  SNAPSWEEP_KERNEL friend Single operator/(Single a, Single b) { return __fdividef(a.value, b.value); }
  SNAPSWEEP_KERNEL friend Single min(Single a, Single b) { return fminf(a.value, b.value); }
  SNAPSWEEP_KERNEL friend Single max(Single a, Single b) { return fmaxf(a.value, b.value); }
  SNAPSWEEP_KERNEL friend Single with_sign(Single size, Single sign) { return copysignf(size.value, sign.value); }
  SNAPSWEEP_KERNEL friend Single times_sign(Single a, Single sign) { return a.value * copysignf(1.0F, sign.value); }
  SNAPSWEEP_KERNEL friend Single power(Single base, Single exponent) { return __powf(base.value, exponent.value); }
#else
  SNAPSWEEP_KERNEL friend Single operator/(Single a, Single b) { return a.value / b.value; }
  SNAPSWEEP_KERNEL friend Single min(Single a, Single b) { return select(b < a, b, a); }
  SNAPSWEEP_KERNEL friend Single max(Single a, Single b) { return select(a < b, b, a); }
#endif
  SNAPSWEEP_KERNEL friend Single abs(Single a) { return std::fabs(a.value); }
  SNAPSWEEP_KERNEL friend Single sqrt(Single a) { return std::sqrt(a.value); }
};

SNAPSWEEP_KERNEL float larger(float a, float b) { return max(Single(a), Single(b)).value; }

template <>
struct Lanes<Single> {
  using Scalar = float;
  using Plain = Lanes<float>;
  static constexpr int count = 1;

  SNAPSWEEP_KERNEL static Single load(const float* from) { return *from; }
  SNAPSWEEP_KERNEL static void store(float* to, Single single) { *to = single.value; }
  /// Over the fibres that a value holds.
  SNAPSWEEP_KERNEL static float total(Single fibres) { return fibres.value; }
  SNAPSWEEP_KERNEL static std::array<float, 4> totals(Single a, Single b, Single c, Single d) {
    return {a.value, b.value, c.value, d.value};
  }
  SNAPSWEEP_KERNEL static std::array<float, 3> maxima(Single a, Single b, Single c) {
    return {a.value, b.value, c.value};
  }
  SNAPSWEEP_KERNEL static float largest(Single fibres) { return fibres.value; }
  SNAPSWEEP_KERNEL static std::uint32_t to_bits(Single single) { return Plain::to_bits(single.value); }
  SNAPSWEEP_KERNEL static Single from_bits(std::uint32_t bits) { return Plain::from_bits(bits); }
};

}  // namespace snapsweep::kernels
