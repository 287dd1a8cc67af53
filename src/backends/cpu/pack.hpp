// An xsimd pack as the value type of the kernels.
#pragma once

#include <cstdint>
#include <type_traits>
#include <xsimd/xsimd.hpp>

#include "kernels/core/strip.hpp"

namespace snapsweep::kernels {

template <class Number, class Architecture>
struct Lanes<xsimd::batch<Number, Architecture>> {
  using Scalar = Number;
  using Pack = xsimd::batch<Number, Architecture>;
  using Word = std::conditional_t<std::is_same_v<Number, float>, std::uint32_t, std::uint64_t>;
  using Bits = xsimd::batch<Word, Architecture>;

  static constexpr int count = Pack::size;
  SNAPSWEEP_KERNEL static Pack load(const Number* from) { return Pack::load_aligned(from); }
  SNAPSWEEP_KERNEL static void store(Number* to, Pack value) { value.store_aligned(to); }
#if XSIMD_VERSION_MAJOR < 10
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<Bits>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<Pack>(bits); }
#else
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<Word>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<Number>(bits); }
#endif
};

/// A pack of floats is twice as wide as one of doubles, so it holds two neighbouring fibres of each case.
template <class Architecture>
struct Fibres<xsimd::batch<double, Architecture>> {
  using Real = xsimd::batch<double, Architecture>;
  using Pair = xsimd::batch<float, Architecture>;
  using Value = Strip<Pair, widest_strip / 2>;
  static constexpr int width = widest_strip;

  SNAPSWEEP_KERNEL static Value spread(Real value) { return Value::of(twice(value, Indices())); }

  SNAPSWEEP_KERNEL static Real sum(const Value& value) {
    const Pair pair = value.part[0] + value.part[1] + value.part[2];
    return half<0>(pair, Indices()) + half<1>(pair, Indices());
  }

  SNAPSWEEP_KERNEL static Real largest(const Value& value) {
    const Pair pair = max(max(value.part[0], value.part[1]), value.part[2]);
    return max(half<0>(pair, Indices()), half<1>(pair, Indices()));
  }

private:
  // xsimd converts only between packs with equal lanes, so these use the compiler's own vectors.
  using Indices = std::make_index_sequence<Real::size>;
  using Doubles = typename Real::register_type;
  using Floats = typename Pair::register_type;
  typedef float HalfFloats __attribute__((vector_size(sizeof(Real) / 2)));  // NOLINT(modernize-use-using)

  template <std::size_t... lane>
  SNAPSWEEP_KERNEL static Pair twice(Real value, std::index_sequence<lane...> /*lanes*/) {
    const HalfFloats narrow = __builtin_convertvector(Doubles(value), HalfFloats);
    return Floats(__builtin_shufflevector(narrow, narrow, lane..., lane...));
  }

  template <std::size_t which, std::size_t... lane>
  SNAPSWEEP_KERNEL static Real half(Pair pair, std::index_sequence<lane...> /*lanes*/) {
    const Floats both = pair;
    return __builtin_convertvector(__builtin_shufflevector(both, both, (which * Real::size) + lane...), Doubles);
  }
};

}  // namespace snapsweep::kernels
