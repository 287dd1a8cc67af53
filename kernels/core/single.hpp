// The value type of the fibre loop, which works in single precision.
#pragma once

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
  SNAPSWEEP_KERNEL friend Single operator/(Single a, Single b) { return a.value / b.value; }
  SNAPSWEEP_KERNEL friend bool operator<(Single a, Single b) { return a.value < b.value; }
  SNAPSWEEP_KERNEL friend bool operator<=(Single a, Single b) { return a.value <= b.value; }
  SNAPSWEEP_KERNEL friend bool operator>(Single a, Single b) { return a.value > b.value; }
  SNAPSWEEP_KERNEL friend bool operator==(Single a, Single b) { return a.value == b.value; }

  SNAPSWEEP_KERNEL friend Single select(bool mask, Single yes, Single no) { return mask ? yes.value : no.value; }
  SNAPSWEEP_KERNEL friend Single min(Single a, Single b) { return select(b < a, b, a); }
  SNAPSWEEP_KERNEL friend Single max(Single a, Single b) { return select(a < b, b, a); }
  SNAPSWEEP_KERNEL friend Single abs(Single a) { return std::fabs(a.value); }
  SNAPSWEEP_KERNEL friend Single sqrt(Single a) { return std::sqrt(a.value); }
};

template <>
struct Lanes<Single> {
  using Scalar = float;
  using Plain = OneLane<float, std::uint32_t>;
  static constexpr int count = 1;

  SNAPSWEEP_KERNEL static Single load(const float* from) { return *from; }
  SNAPSWEEP_KERNEL static void store(float* to, Single single) { *to = single.value; }
  SNAPSWEEP_KERNEL static std::uint32_t to_bits(Single single) { return Plain::to_bits(single.value); }
  SNAPSWEEP_KERNEL static Single from_bits(std::uint32_t bits) { return Plain::from_bits(bits); }
};

/// The single-precision type that goes with a value type, and the ways between the two.
template <class Real>
struct Fibres;

template <>
struct Fibres<double> {
  using Value = Single;
  static constexpr int width = 1;  ///< neighbouring fibres of a case in one value
  static constexpr int run = 1;    ///< values that pass through each stage of the fibre loop together

  /// Gives each fibre the value of its case.
  SNAPSWEEP_KERNEL static Value spread(double value) { return value; }
  /// Over the fibres of each case.
  SNAPSWEEP_KERNEL static double sum(Value fibres) { return fibres.value; }
  SNAPSWEEP_KERNEL static double largest(Value fibres) { return fibres.value; }
};

template <class Real>
using SingleOf = typename Fibres<Real>::Value;

}  // namespace snapsweep::kernels
