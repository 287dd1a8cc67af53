// Four fibres as one value of a GPU's thread. They share each load, store and branch.
#pragma once

#include "kernels/core/elementary.hpp"
#include "kernels/core/wide.hpp"

namespace snapsweep::kernels {

using FourFibres = Wide<Single, 4>;

// A GPU has instructions for these, where a pack works on bits.
SNAPSWEEP_KERNEL FourFibres binary_exp(const FourFibres& x) {
  return x.each([](Single each) { return binary_exp(each); });
}
SNAPSWEEP_KERNEL FourFibres power(const FourFibres& x, const FourFibres& y) {
  return FourFibres::from([&](std::size_t at) { return power(x.parts[at], y.parts[at]); });
}
SNAPSWEEP_KERNEL FourFibres with_sign(const FourFibres& x, const FourFibres& y) {
  return FourFibres::from([&](std::size_t at) { return with_sign(x.parts[at], y.parts[at]); });
}
SNAPSWEEP_KERNEL FourFibres times_sign(const FourFibres& x, const FourFibres& y) {
  return FourFibres::from([&](std::size_t at) { return times_sign(x.parts[at], y.parts[at]); });
}

template <>
struct Lanes<FourFibres> {
  using Scalar = float;
  static constexpr int count = 4;

  SNAPSWEEP_KERNEL static FourFibres load(const float* from) { return *reinterpret_cast<const FourFibres*>(from); }
  SNAPSWEEP_KERNEL static void store(float* to, const FourFibres& value) { *reinterpret_cast<FourFibres*>(to) = value; }
  SNAPSWEEP_KERNEL static FourFibres mask(const Wide<bool, 4>& wanted, const FourFibres& value) {
    return select(wanted, value, FourFibres(0.0F));
  }
  SNAPSWEEP_KERNEL static float total(const FourFibres& x) {
    return x.fold([](Single a, Single b) { return a + b; }).value;
  }
  SNAPSWEEP_KERNEL static std::array<float, 4> totals(const FourFibres& a, const FourFibres& b, const FourFibres& c,
                                                      const FourFibres& d) {
    return {total(a), total(b), total(c), total(d)};
  }
  SNAPSWEEP_KERNEL static std::array<float, 3> maxima(const FourFibres& a, const FourFibres& b, const FourFibres& c) {
    return {largest(a), largest(b), largest(c)};
  }
  SNAPSWEEP_KERNEL static float largest(const FourFibres& x) {
    return x.fold([](Single a, Single b) { return max(a, b); }).value;
  }
};

}  // namespace snapsweep::kernels
