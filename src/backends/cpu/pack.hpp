// An xsimd pack as the value type of the kernels.
#pragma once

#include <cstdint>
#include <type_traits>
#include <xsimd/xsimd.hpp>

#include "kernels/core/single.hpp"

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

template <class Number, std::size_t lanes>
using CompilerVector [[gnu::vector_size(lanes * sizeof(Number))]] = Number;

/// A pack of floats is twice as wide as one of doubles, so it holds two neighbouring fibres of each case.
template <class Architecture>
struct Fibres<xsimd::batch<double, Architecture>> {
  using Real = xsimd::batch<double, Architecture>;
  using Value = xsimd::batch<float, Architecture>;
  static constexpr int width = 2;
  static constexpr int run = 12;

  SNAPSWEEP_KERNEL static Value spread(Real value) { return twice(value, Indices()); }
  SNAPSWEEP_KERNEL static Real sum(Value pair) { return half<0>(pair, Indices()) + half<1>(pair, Indices()); }
  SNAPSWEEP_KERNEL static Real largest(Value pair) { return max(half<0>(pair, Indices()), half<1>(pair, Indices())); }

private:
  // xsimd converts only between packs with equal lanes, so these use the compiler's own vectors.
  using Indices = std::make_index_sequence<Real::size>;
  using Doubles = typename Real::register_type;
  using Floats = typename Value::register_type;

  template <std::size_t... lane>
  SNAPSWEEP_KERNEL static Value twice(Real value, std::index_sequence<lane...> /*lanes*/) {
    const auto narrow = __builtin_convertvector(Doubles(value), CompilerVector<float, Real::size>);
    return Floats(__builtin_shufflevector(narrow, narrow, lane..., lane...));
  }

  template <std::size_t which, std::size_t... lane>
  SNAPSWEEP_KERNEL static Real half(Value pair, std::index_sequence<lane...> /*lanes*/) {
    const auto both = __builtin_convertvector(Floats(pair), CompilerVector<double, 2 * Real::size>);
    return Doubles(__builtin_shufflevector(both, both, (which * Real::size) + lane...));
  }
};

}  // namespace snapsweep::kernels
