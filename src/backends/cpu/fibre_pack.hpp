// The fibres of a section as one value, which takes several registers. Each operation is done on all of them in turn,
// so the processor always has independent work.
#pragma once

#include <array>
#include <numeric>
#include <utility>

#include "kernels/core/pair.hpp"
#include "kernels/section/fibres.hpp"
#include "src/backends/cpu/pack.hpp"

namespace snapsweep::kernels {

/// A Part is a pack of floats, of their bits or of their masks.
template <class Part>
struct Wide {
  static constexpr std::size_t count = std::lcm(SectionRule::unit, Part::size) / Part::size;

  using Indices = std::make_index_sequence<count>;

  std::array<Part, count> parts;

  Wide() = default;
  // g++ 12 would copy the whole in pieces that no load can be forwarded from.
  SNAPSWEEP_KERNEL Wide(const Wide& other) { *this = other; }
  SNAPSWEEP_KERNEL Wide& operator=(const Wide& other) {
    assign([&](std::size_t index) { return other.parts[index]; }, Indices());
    return *this;
  }
  template <class Make, std::size_t... index>
  SNAPSWEEP_KERNEL void assign(Make make, std::index_sequence<index...> /*all*/) {
    ((parts[index].data = make(index).data), ...);
  }
  // NOLINTNEXTLINE(google-explicit-constructor): a literal in a formula
  SNAPSWEEP_KERNEL Wide(float number) : Wide(from([number](std::size_t) { return Part(number); })) {}
  // NOLINTNEXTLINE(google-explicit-constructor)
  SNAPSWEEP_KERNEL Wide(double number) : Wide(static_cast<float>(number)) {}
  SNAPSWEEP_KERNEL explicit Wide(Pair<double> numbers) : Wide(Lanes<Wide>::spread(numbers)) {}

  template <class Make>
  SNAPSWEEP_KERNEL static auto from(Make make) {
    Wide<decltype(make(0))> made;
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
  SNAPSWEEP_PARTWISE(min, xsimd::min(x, y))
  SNAPSWEEP_PARTWISE(max, xsimd::max(x, y))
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
    return a.each([](Part x) { return xsimd::abs(x); });
  }
  SNAPSWEEP_KERNEL friend Wide sqrt(const Wide& a) {
    return a.each([](Part x) { return xsimd::sqrt(x); });
  }
  SNAPSWEEP_KERNEL friend bool any(const Wide& a) {
    return xsimd::any(a.fold([](Part x, Part y) { return x || y; }));
  }

  template <class Flags>
  SNAPSWEEP_KERNEL friend Wide select(const Wide<Flags>& mask, const Wide& yes, const Wide& no) {
    return from([&](std::size_t index) { return xsimd::select(mask.parts[index], yes.parts[index], no.parts[index]); });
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

/// All of a Wide's Lanes but the sums over a section.
template <class Floating>
struct WideLanes {
  using Scalar = float;
  using Part = Floating;
  using Value = Wide<Part>;
  using Bits = typename Lanes<Part>::Bits;
  static constexpr int count = SectionRule::unit;

  SNAPSWEEP_KERNEL static Value load(const float* first) {
    return Value::from([first](std::size_t index) { return Part::load_unaligned(first + (index * Part::size)); });
  }
  SNAPSWEEP_KERNEL static void store(float* first, const Value& value) {
    SNAPSWEEP_UNROLL
    for (std::size_t index = 0; index < Value::count; ++index) {
      value.parts[index].store_unaligned(first + (index * Part::size));
    }
  }
  SNAPSWEEP_KERNEL static Value mask(const Mask<Value>& wanted, const Value& value) {
    return Value::from([&](std::size_t index) { return Lanes<Part>::mask(wanted.parts[index], value.parts[index]); });
  }
  SNAPSWEEP_KERNEL static Wide<Bits> to_bits(const Value& value) {
    return value.each([](Part part) { return Lanes<Part>::to_bits(part); });
  }
  SNAPSWEEP_KERNEL static Value from_bits(const Wide<Bits>& bits) {
    return bits.each([](Bits part) { return Lanes<Part>::from_bits(part); });
  }

protected:
  // xsimd 8 has no such reductions, so these use the compiler's own vectors. None reaches beyond a lane's eight.
  using Floats = typename Part::register_type;

  static constexpr auto add = [](Part x, Part y) { return x + y; };
  static constexpr auto higher = [](Part x, Part y) { return xsimd::max(x, y); };

  template <class Combine>
  SNAPSWEEP_KERNEL static Part across(Part all, Combine combine) {
    if constexpr (Part::size > 4) {
      all = combine(all, swapped<4>(all, every_lane));
    }
    all = combine(all, swapped<2>(all, every_lane));
    return combine(all, swapped<1>(all, every_lane));
  }

  /// In four successive lanes. Each exchange of lanes serves them all.
  SNAPSWEEP_KERNEL static Part four_sums(Part a, Part b, Part c, Part d) {
    Part all = joined<2>(joined<1>(a, b, every_lane), joined<1>(c, d, every_lane), every_lane);
    if constexpr (Part::size > 4) {
      all += swapped<4>(all, every_lane);
    }
    return all;
  }

private:
  static constexpr std::make_index_sequence<Part::size> every_lane{};

  /// Sums of lanes that lie `distance` apart: of `a` where that bit of the lane's number is clear, and else of `b`.
  template <std::size_t distance, std::size_t... lane>
  SNAPSWEEP_KERNEL static Part joined(Part a, Part b, std::index_sequence<lane...> lanes) {
    const auto pick = [](Floats x, Floats y) -> Part {
      return Floats(__builtin_shufflevector(x, y, (lane + ((lane & distance) != 0 ? Part::size : 0))...));
    };
    return pick(a, b) + swapped<distance>(pick(b, a), lanes);
  }

  template <std::size_t distance, std::size_t... lane>
  SNAPSWEEP_KERNEL static Part swapped(Part part, std::index_sequence<lane...> /*lanes*/) {
    return Floats(__builtin_shufflevector(Floats(part), Floats(part), (lane ^ distance)...));
  }
};

template <class Architecture>
struct Lanes<Wide<xsimd::batch<float, Architecture>>> : WideLanes<xsimd::batch<float, Architecture>> {
  using Base = WideLanes<xsimd::batch<float, Architecture>>;
  using Base::add, Base::higher;
  using typename Base::Floats, typename Base::Value;

  SNAPSWEEP_KERNEL static float total(const Value& value) { return Floats(Base::across(value.fold(add), add))[0]; }
  SNAPSWEEP_KERNEL static std::array<float, 4> totals(const Value& a, const Value& b, const Value& c, const Value& d) {
    const Floats sums = Base::four_sums(a.fold(add), b.fold(add), c.fold(add), d.fold(add));
    return {sums[0], sums[1], sums[2], sums[3]};
  }
  SNAPSWEEP_KERNEL static float largest(const Value& value) {
    return Floats(Base::across(value.fold(higher), higher))[0];
  }
};

}  // namespace snapsweep::kernels
