// Many fibres as one value. Each operation is done on all of its parts in turn, so the processor always has independent
// work. A back end says how its parts are loaded and summed, through Lanes.
#pragma once

#include <array>
#include <utility>

#include "kernels/core/pair.hpp"

namespace snapsweep::kernels {

/// A Part is a Single on a GPU, and a pack of floats on a CPU. It may also hold their bits or their masks.
template <class Part, std::size_t count>
struct Wide {
  static constexpr bool is_packed = requires(Part part) { part.data; };

  using Indices = std::make_index_sequence<count>;

  alignas(is_packed ? alignof(Part) : count * sizeof(Part)) std::array<Part, count> parts;

  Wide() = default;
  Wide(const Wide&) = default;
  Wide& operator=(const Wide&) = default;
  // g++ 12 would copy packs in pieces that no load can be forwarded from.
  // clang-format off
  SNAPSWEEP_KERNEL Wide(const Wide& other) requires is_packed { *this = other; }
  SNAPSWEEP_KERNEL Wide& operator=(const Wide& other) requires is_packed {
    assign([&](std::size_t index) { return other.parts[index]; }, Indices());
    return *this;
  }
  // clang-format on
  template <class Make, std::size_t... index>
  SNAPSWEEP_KERNEL void assign(Make make, std::index_sequence<index...> /*all*/) {
    if constexpr (is_packed) {
      ((parts[index].data = make(index).data), ...);
    } else {
      ((parts[index] = make(index)), ...);
    }
  }
  // NOLINTNEXTLINE(google-explicit-constructor): a literal in a formula
  SNAPSWEEP_KERNEL Wide(float number) : Wide(from([number](std::size_t) { return Part(number); })) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  SNAPSWEEP_KERNEL Wide(double number) : Wide(static_cast<float>(number)) {}
  SNAPSWEEP_KERNEL explicit Wide(Pair<float> numbers) : Wide(Lanes<Wide>::spread(numbers)) {}

  template <class Make>
  SNAPSWEEP_KERNEL static auto from(Make make) {
    Wide<decltype(make(0)), count> made;
    made.assign(make, Indices());
    return made;
  }

// NOLINTBEGIN(bugprone-macro-parentheses)
#define SNAPSWEEP_PARTWISE(function, expression)                        \
  SNAPSWEEP_KERNEL friend auto function(const Wide& a, const Wide& b) { \
    return from([&](std::size_t index) {                                \
      const Part x = a.parts[index];                                    \
      const Part y = b.parts[index];                                    \
      return expression;                                                \
    });                                                                 \
  }
  SNAPSWEEP_PARTWISE(operator+, x + y)
  SNAPSWEEP_PARTWISE(operator-, x - y)
  SNAPSWEEP_PARTWISE(operator*, x* y)
  SNAPSWEEP_PARTWISE(operator/, x / y)
  SNAPSWEEP_PARTWISE(operator&, x& y)
  SNAPSWEEP_PARTWISE(operator|, x | y)
  SNAPSWEEP_PARTWISE(operator^, x ^ y)
  SNAPSWEEP_PARTWISE(operator&&, x&& y)
  SNAPSWEEP_PARTWISE(operator<, x < y)
  SNAPSWEEP_PARTWISE(operator<=, x <= y)
  SNAPSWEEP_PARTWISE(operator>, x > y)
  SNAPSWEEP_PARTWISE(operator==, x == y)
  SNAPSWEEP_PARTWISE(min, min(x, y))
  SNAPSWEEP_PARTWISE(max, max(x, y))
#undef SNAPSWEEP_PARTWISE
  // NOLINTEND(bugprone-macro-parentheses)

  template <class Change>
  SNAPSWEEP_KERNEL auto each(Change change) const {
    return from([&](std::size_t index) { return change(parts[index]); });
  }
  SNAPSWEEP_KERNEL Wide operator-() const {
    return each([](Part x) { return -x; });
  }
  SNAPSWEEP_KERNEL Wide operator<<(int bits) const {
    return each([bits](Part x) { return x << bits; });
  }
  SNAPSWEEP_KERNEL Wide operator>>(int bits) const {
    return each([bits](Part x) { return x >> bits; });
  }
  SNAPSWEEP_KERNEL friend Wide abs(const Wide& a) {
    return a.each([](Part x) { return abs(x); });
  }
  SNAPSWEEP_KERNEL friend Wide sqrt(const Wide& a) {
    return a.each([](Part x) { return sqrt(x); });
  }
  SNAPSWEEP_KERNEL friend bool any(const Wide& a) {
    return any(a.fold([](Part x, Part y) { return x || y; }));
  }

  template <class Flags>
  SNAPSWEEP_KERNEL friend Wide select(const Wide<Flags, count>& mask, const Wide& yes, const Wide& no) {
    return from([&](std::size_t index) { return select(mask.parts[index], yes.parts[index], no.parts[index]); });
  }

  template <class Combine>
  SNAPSWEEP_KERNEL Part fold(Combine combine) const {
    Part all = parts[0];
    SNAPSWEEP_UNROLL
    for (std::size_t index = 1; index < count; ++index) {
      all = combine(all, parts[index]);
    }
    return all;
  }
};

}  // namespace snapsweep::kernels
