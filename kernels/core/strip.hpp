// The value type of the fibre loop: single precision, and several neighbouring fibres at once.
//
// A fibre's stress is a long chain of dependent operations. With several parts in step, a processor
// always has one to work on. Literals convert to single precision, where a bare float would widen.
#pragma once

#include "kernels/core/bits.hpp"

namespace snapsweep::kernels {

inline constexpr int widest_strip = 6;

/// So that no strip reaches past its row.
SNAPSWEEP_KERNEL int room_for_fibres(int fibres) { return (fibres + widest_strip - 1) / widest_strip * widest_strip; }

template <class Part, int parts>
struct Strip;

/// Applies `Operation::to` to the parts of strips, one by one.
template <class Operation, int parts, class... Part>
SNAPSWEEP_KERNEL auto each_part(const Strip<Part, parts>&... strips) {
  Strip<decltype(Operation::to(strips.part[0]...)), parts> result;
  SNAPSWEEP_UNROLL
  for (int index = 0; index < parts; ++index) {
    result.part[index] = Operation::to(strips.part[index]...);
  }
  return result;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and operators
#define SNAPSWEEP_STRIP_FUNCTION(name)                                                              \
  struct name##_of_parts {                                                                          \
    template <class... Part>                                                                        \
    SNAPSWEEP_KERNEL static auto to(Part... part) {                                                 \
      return name(part...);                                                                         \
    }                                                                                               \
  };                                                                                                \
  template <int parts, class First, class... Rest>                                                  \
  SNAPSWEEP_KERNEL auto name(const Strip<First, parts>& first, const Strip<Rest, parts>&... rest) { \
    return each_part<name##_of_parts>(first, rest...);                                              \
  }

#define SNAPSWEEP_STRIP_OPERATOR(symbol, Name)        \
  struct Name {                                       \
    template <class Same>                             \
    SNAPSWEEP_KERNEL static auto to(Same a, Same b) { \
      return a symbol b;                              \
    }                                                 \
  };                                                  \
  SNAPSWEEP_KERNEL friend auto operator symbol(const Strip& a, const Strip& b) { return each_part<Name>(a, b); }
// NOLINTEND(bugprone-macro-parentheses)

template <class Part, int parts>
struct Strip {
  Part part[parts];  // NOLINT(modernize-avoid-c-arrays): stays in registers more readily

  Strip() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a literal in a formula
  SNAPSWEEP_KERNEL Strip(double value) : Strip(of(Part(static_cast<float>(value)))) {}

  SNAPSWEEP_KERNEL static Strip of(Part value) {
    Strip strip;
    SNAPSWEEP_UNROLL
    for (Part& each : strip.part) {
      each = value;
    }
    return strip;
  }

  SNAPSWEEP_STRIP_OPERATOR(+, Sum)
  SNAPSWEEP_STRIP_OPERATOR(-, Difference)
  SNAPSWEEP_STRIP_OPERATOR(*, Product)
  SNAPSWEEP_STRIP_OPERATOR(/, Quotient)
  SNAPSWEEP_STRIP_OPERATOR(<, Less)
  SNAPSWEEP_STRIP_OPERATOR(<=, AtMost)
  SNAPSWEEP_STRIP_OPERATOR(>, Greater)
  SNAPSWEEP_STRIP_OPERATOR(==, Equal)
  SNAPSWEEP_STRIP_OPERATOR(&&, Both)
  SNAPSWEEP_KERNEL Strip operator-() const { return 0.0 - *this; }
  SNAPSWEEP_KERNEL void operator+=(const Strip& term) { *this = *this + term; }
};

SNAPSWEEP_STRIP_FUNCTION(select)
SNAPSWEEP_STRIP_FUNCTION(abs)
SNAPSWEEP_STRIP_FUNCTION(sqrt)
SNAPSWEEP_STRIP_FUNCTION(min)
SNAPSWEEP_STRIP_FUNCTION(max)
SNAPSWEEP_STRIP_FUNCTION(with_sign)
SNAPSWEEP_STRIP_FUNCTION(binary_exponent)
SNAPSWEEP_STRIP_FUNCTION(mantissa)
SNAPSWEEP_STRIP_FUNCTION(scale_by_shifted)

#undef SNAPSWEEP_STRIP_FUNCTION
#undef SNAPSWEEP_STRIP_OPERATOR

template <class Part, int parts>
SNAPSWEEP_KERNEL bool any(const Strip<Part, parts>& masks) {
  bool found = false;
  SNAPSWEEP_UNROLL
  for (const Part& mask : masks.part) {
    found = found || any(mask);
  }
  return found;
}

template <class Part, int parts>
struct Lanes<Strip<Part, parts>> {
  using Scalar = float;
  static constexpr int count = parts * Lanes<Part>::count;

  SNAPSWEEP_KERNEL static Strip<Part, parts> load(const float* from) {
    Strip<Part, parts> strip;
    SNAPSWEEP_UNROLL
    for (int index = 0; index < parts; ++index) {
      strip.part[index] = Lanes<Part>::load(from + (index * Lanes<Part>::count));
    }
    return strip;
  }

  SNAPSWEEP_KERNEL static void store(float* to, const Strip<Part, parts>& strip) {
    SNAPSWEEP_UNROLL
    for (int index = 0; index < parts; ++index) {
      Lanes<Part>::store(to + (index * Lanes<Part>::count), strip.part[index]);
    }
  }
};

/// The strip that goes with a value type, and the ways between the two.
template <class Real>
struct Fibres;

template <>
struct Fibres<double> {
  using Value = Strip<float, 1>;
  static constexpr int width = 1;

  /// Gives each fibre the value of its case.
  SNAPSWEEP_KERNEL static Value spread(double value) { return value; }
  /// Over the fibres of each case.
  SNAPSWEEP_KERNEL static double sum(Value value) { return value.part[0]; }
  SNAPSWEEP_KERNEL static double largest(Value value) { return value.part[0]; }
};

template <class Real>
using StripOf = typename Fibres<Real>::Value;

}  // namespace snapsweep::kernels
