#include <algorithm>
#include <cmath>
#include <limits>

#include "tests/emulator/actions.hpp"

namespace snapsweep::emulator {

namespace {

using Table = std::map<std::string_view, Action>;

template <class Value, class Test>
Action comparison(Test /*test*/) {
  return [](Warp& warp, const Instruction& instruction, LaneMask lanes) {
    const auto* first = warp.values<Value>(instruction, 1);
    const auto* second = warp.values<Value>(instruction, 2);
    LaneMask bits = LaneMask{Test()(first[0], second[0])};
    for (int lane = 1; lane < (lanes == 1 ? 1 : warp_size); ++lane) {
      bits |= LaneMask{Test()(first[lane], second[lane])} << lane;
    }
    warp.set_predicate(instruction, 0, bits, lanes);
  };
}

template <class Value>
void select(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  const LaneMask chosen = warp.predicate(instruction, 3);
  const std::array sources{warp.values<Value>(instruction, 2), warp.values<Value>(instruction, 1)};
  auto* const target = warp.values<Value>(instruction, 0);
  for_lanes(lanes, [&](int lane) { target[lane] = sources[chosen >> lane & 1U][lane]; });
}

template <class Value>
void insert_bits(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  for_lanes(lanes, [&](int lane) {
    const unsigned from = warp.values<unsigned>(instruction, 3)[lane] & 0xffU;
    const unsigned length = warp.values<unsigned>(instruction, 4)[lane] & 0xffU;
    const auto field = static_cast<Value>((length >= 64 ? ~0ULL : (1ULL << length) - 1) << from);
    warp.values<Value>(instruction, 0)[lane] =
        static_cast<Value>((warp.values<Value>(instruction, 2)[lane] & ~field) |
                           (warp.values<Value>(instruction, 1)[lane] << from & field));
  });
}

// A formula in a, b and c.
#define SNAPSWEEP_GIVING(Result, Second, formula) \
  lanewise<Result, T, Second>(                    \
      []([[maybe_unused]] T a, [[maybe_unused]] Second b, [[maybe_unused]] T c) { return formula; })
#define SNAPSWEEP_FORMULA(formula) SNAPSWEEP_GIVING(T, T, formula)
#define SNAPSWEEP_TEST(formula) comparison<T>([](T a, T b) { return formula; })

template <class T>
Table shared_actions() {
  return {{"mov", SNAPSWEEP_FORMULA(a)},
          {"selp", select<T>},
          {"add", SNAPSWEEP_FORMULA(a + b)},
          {"sub", SNAPSWEEP_FORMULA(a - b)},
          {"neg", SNAPSWEEP_FORMULA(-a)},
          {"setp.eq", SNAPSWEEP_TEST(a == b)},
          {"setp.ne", SNAPSWEEP_TEST(a < b || a > b)},
          {"setp.lt", SNAPSWEEP_TEST(a < b)},
          {"setp.le", SNAPSWEEP_TEST(a <= b)},
          {"setp.gt", SNAPSWEEP_TEST(a > b)},
          {"setp.ge", SNAPSWEEP_TEST(a >= b)}};
}

/// All that the rough inverse of a double reads and writes.
template <std::floating_point T>
T upper_word_of(T value) {
  if constexpr (std::is_same_v<T, double>) {
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) >> 32 << 32);
  }
  return value;
}

template <std::floating_point T>
Table own_actions() {
  return {{"mul", SNAPSWEEP_FORMULA(a * b)},
          {"div", SNAPSWEEP_FORMULA(a / b)},
          {"div.approx", SNAPSWEEP_FORMULA(a / b)},
          {"fma", SNAPSWEEP_FORMULA(std::fma(a, b, c))},
          {"abs", SNAPSWEEP_FORMULA(std::abs(a))},
          {"rcp", SNAPSWEEP_FORMULA(1 / a)},
          {"rcp.approx", SNAPSWEEP_FORMULA(upper_word_of(1 / upper_word_of(a)))},
          {"sqrt", SNAPSWEEP_FORMULA(std::sqrt(a))},
          {"lg2.approx", SNAPSWEEP_FORMULA(std::log2(a))},
          {"ex2.approx", SNAPSWEEP_FORMULA(std::exp2(a))},
          {"min", SNAPSWEEP_FORMULA(std::fmin(a, b))},
          {"max", SNAPSWEEP_FORMULA(std::fmax(a, b))},
          {"copysign", SNAPSWEEP_FORMULA(std::copysign(b, a))},
          {"setp.equ", SNAPSWEEP_TEST(!std::islessgreater(a, b))},
          {"setp.neu", SNAPSWEEP_TEST(a != b)},
          {"setp.ltu", SNAPSWEEP_TEST(!(a >= b))},
          {"setp.leu", SNAPSWEEP_TEST(!(a > b))},
          {"setp.gtu", SNAPSWEEP_TEST(!(a <= b))},
          {"setp.geu", SNAPSWEEP_TEST(!(a < b))},
          {"setp.nan", SNAPSWEEP_TEST(std::isunordered(a, b))},
          {"setp.num", SNAPSWEEP_TEST(!std::isunordered(a, b))}};
}

/// The idle lanes hold anything, and the host would trap on some of it.
template <class T>
T safe_divisor(T dividend, T divisor) {
  return divisor == 0 || (std::is_signed_v<T> && dividend == std::numeric_limits<T>::min() && divisor == T(-1))
             ? 1
             : divisor;
}

template <std::integral T>
Table own_actions() {
  constexpr unsigned bits = 8 * sizeof(T);
  using Longest = std::conditional_t<std::is_signed_v<T>, __int128_t, __uint128_t>;
  using Long = std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>;
  using Twice = std::conditional_t<bits == 16, std::uint32_t, std::uint64_t>;
  return {{"mul.lo", SNAPSWEEP_FORMULA(a * b)},
          {"mad.lo", SNAPSWEEP_FORMULA((a * b) + c)},
          {"mul.hi", SNAPSWEEP_FORMULA(Longest{a} * b >> bits)},
          {"mul.wide", SNAPSWEEP_GIVING(Twice, T, Long{a} * b)},
          {"div", SNAPSWEEP_FORMULA(a / safe_divisor(a, b))},
          {"rem", SNAPSWEEP_FORMULA(a % safe_divisor(a, b))},
          {"abs", SNAPSWEEP_FORMULA(a > 0 ? a : -a)},
          {"min", SNAPSWEEP_FORMULA(std::min(a, b))},
          {"max", SNAPSWEEP_FORMULA(std::max(a, b))},
          {"and", SNAPSWEEP_FORMULA(a & b)},
          {"or", SNAPSWEEP_FORMULA(a | b)},
          {"xor", SNAPSWEEP_FORMULA(a ^ b)},
          {"not", SNAPSWEEP_FORMULA(~a)},
          {"shl", SNAPSWEEP_GIVING(T, unsigned, b >= bits ? 0 : a << b)},
          {"shr", SNAPSWEEP_GIVING(T, unsigned, b >= bits ? a >> (bits - 1) >> 1 : a >> b)},
          {"clz", SNAPSWEEP_GIVING(unsigned, T, std::countl_zero(std::make_unsigned_t<T>(a)))},
          {"popc", SNAPSWEEP_GIVING(unsigned, T, std::popcount(std::make_unsigned_t<T>(a)))},
          {"bfi", insert_bits<T>}};
}

/// To a whole number it rounds towards zero, and stops at the ends of the range.
template <class To, class From>
To converted(From value) {
  if constexpr (std::floating_point<From> && std::integral<To>) {
    using Limits = std::numeric_limits<To>;
    if (std::isnan(value) || value >= static_cast<From>(Limits::max())) {
      return std::isnan(value) ? 0 : Limits::max();
    }
    return static_cast<To>(std::max(value, static_cast<From>(Limits::min())));
  } else {
    return static_cast<To>(value);
  }
}

template <class To, class From, class T>
Action conversion_from() {
  return SNAPSWEEP_GIVING(To, T, converted<To>(static_cast<From>(a)));
}

template <class To>
Action conversion_to(std::string_view from, int held_bits) {
  if (from.ends_with('8')) {
    return with_type(held_bits == 16 ? "u16" : "u32", [from]<class Held>(Held) -> Action {
      if constexpr (std::unsigned_integral<Held>) {
        return from == "s8" ? conversion_from<To, std::int8_t, Held>() : conversion_from<To, std::uint8_t, Held>();
      }
      return nullptr;
    });
  }
  return with_type(from, [held_bits]<class From>(From) {
    if constexpr (std::integral<From>) {
      if (held_bits > 8 * static_cast<int>(sizeof(From))) {
        return held_bits == 64 ? conversion_from<To, From, std::uint64_t>()
                               : conversion_from<To, From, std::uint32_t>();
      }
    }
    return conversion_from<To, From, From>();
  });
}

}  // namespace

Action arithmetic(std::string_view name, std::string_view type) {
  return with_type(type, [name]<class T>(T) {
    static const Table table = [] {
      Table all = shared_actions<T>();
      all.merge(own_actions<T>());
      return all;
    }();
    return table.contains(name) ? table.at(name) : nullptr;
  });
}

Action conversion(std::string_view to, std::string_view from, int held_bits) {
  return with_type(to, [&]<class To>(To) { return conversion_to<To>(from, held_bits); });
}

}  // namespace snapsweep::emulator
