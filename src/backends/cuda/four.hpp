// Four fibres as one value of a GPU's thread. They share each load, store and branch, and keep the thread busy while
// one of them waits.
#pragma once

#include <array>

#include "kernels/core/elementary.hpp"

namespace snapsweep::kernels {

/// A Part is a Single or a bool.
template <class Part>
struct alignas(4 * sizeof(Part)) Four {
  Part a;
  Part b;
  Part c;
  Part d;

  Four() = default;
  SNAPSWEEP_KERNEL Four(Part first, Part second, Part third, Part fourth) : a(first), b(second), c(third), d(fourth) {}
  // NOLINTNEXTLINE(google-explicit-constructor): a literal in a formula
  SNAPSWEEP_KERNEL Four(float number) : Four(number, number, number, number) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  SNAPSWEEP_KERNEL Four(double number) : Four(static_cast<float>(number)) {}
};

using FourFibres = Four<Single>;

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SNAPSWEEP_OPERATOR(Result, Operand, sign)                             \
  SNAPSWEEP_KERNEL Result operator sign(const Operand& x, const Operand& y) { \
    return {x.a sign y.a, x.b sign y.b, x.c sign y.c, x.d sign y.d};          \
  }
#define SNAPSWEEP_UNARY(name) \
  SNAPSWEEP_KERNEL FourFibres name(const FourFibres& x) { return {name(x.a), name(x.b), name(x.c), name(x.d)}; }
#define SNAPSWEEP_BINARY(name)                                                 \
  SNAPSWEEP_KERNEL FourFibres name(const FourFibres& x, const FourFibres& y) { \
    return {name(x.a, y.a), name(x.b, y.b), name(x.c, y.c), name(x.d, y.d)};   \
  }
// NOLINTEND(bugprone-macro-parentheses)
SNAPSWEEP_OPERATOR(FourFibres, FourFibres, +)
SNAPSWEEP_OPERATOR(FourFibres, FourFibres, -)
SNAPSWEEP_OPERATOR(FourFibres, FourFibres, *)
SNAPSWEEP_OPERATOR(FourFibres, FourFibres, /)
SNAPSWEEP_OPERATOR(Four<bool>, FourFibres, <)
SNAPSWEEP_OPERATOR(Four<bool>, FourFibres, <=)
SNAPSWEEP_OPERATOR(Four<bool>, FourFibres, >)
SNAPSWEEP_OPERATOR(Four<bool>, FourFibres, ==)
SNAPSWEEP_OPERATOR(Four<bool>, Four<bool>, &&)
SNAPSWEEP_UNARY(abs)
SNAPSWEEP_UNARY(sqrt)
SNAPSWEEP_UNARY(binary_exp)
SNAPSWEEP_BINARY(min)
SNAPSWEEP_BINARY(max)
SNAPSWEEP_BINARY(with_sign)
SNAPSWEEP_BINARY(times_sign)
SNAPSWEEP_BINARY(power)
#undef SNAPSWEEP_OPERATOR
#undef SNAPSWEEP_UNARY
#undef SNAPSWEEP_BINARY

SNAPSWEEP_KERNEL FourFibres operator-(const FourFibres& x) { return {-x.a, -x.b, -x.c, -x.d}; }
SNAPSWEEP_KERNEL bool any(const Four<bool>& mask) { return mask.a || mask.b || mask.c || mask.d; }
SNAPSWEEP_KERNEL FourFibres select(const Four<bool>& mask, const FourFibres& yes, const FourFibres& no) {
  return {select(mask.a, yes.a, no.a), select(mask.b, yes.b, no.b), select(mask.c, yes.c, no.c),
          select(mask.d, yes.d, no.d)};
}

template <>
struct Lanes<FourFibres> {
  using Scalar = float;
  static constexpr int count = 4;

  SNAPSWEEP_KERNEL static FourFibres load(const float* from) { return *reinterpret_cast<const FourFibres*>(from); }
  SNAPSWEEP_KERNEL static void store(float* to, const FourFibres& value) { *reinterpret_cast<FourFibres*>(to) = value; }
  SNAPSWEEP_KERNEL static FourFibres mask(const Four<bool>& wanted, const FourFibres& value) {
    return select(wanted, value, 0.0F);
  }
  SNAPSWEEP_KERNEL static float total(const FourFibres& x) { return (x.a + x.b + x.c + x.d).value; }
  SNAPSWEEP_KERNEL static std::array<float, 4> totals(const FourFibres& a, const FourFibres& b, const FourFibres& c,
                                                      const FourFibres& d) {
    return {total(a), total(b), total(c), total(d)};
  }
  SNAPSWEEP_KERNEL static float largest(const FourFibres& x) { return max(max(x.a, x.b), max(x.c, x.d)).value; }
};

}  // namespace snapsweep::kernels
