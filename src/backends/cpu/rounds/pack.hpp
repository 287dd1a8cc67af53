// An xsimd pack as the value type of the kernels.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>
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
  template <int half>
  SNAPSWEEP_KERNEL static Pack load_half(const double* from) {
    const auto* const floats = reinterpret_cast<const Floats*>(from);
    return widened(every_other<half>(floats[0], floats[1], every_lane));
  }
  SNAPSWEEP_KERNEL static void store_halves(double* to, Pack first, Pack second) {
    const Floats firsts = __builtin_convertvector(Doubles(first.data), Floats);
    const Floats seconds = __builtin_convertvector(Doubles(second.data), Floats);
    reinterpret_cast<Floats*>(to)[0] = in_turn<0>(firsts, seconds, every_lane);
    reinterpret_cast<Floats*>(to)[1] = in_turn<count / 2>(firsts, seconds, every_lane);
  }
  SNAPSWEEP_KERNEL static Pack mask(typename Pack::batch_bool_type wanted, Pack value) {
    if constexpr (sizeof wanted == sizeof value) {
      return value & Pack(typename Pack::register_type(wanted.data));  // cheaper than a blend
    } else {
      return select(wanted, value, Pack(0));
    }
  }
#if XSIMD_VERSION_MAJOR < 10
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<Bits>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<Pack>(bits); }
#else
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<Word>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<Number>(bits); }
#endif

private:
  // xsimd has no packs of half the width, so these are the compiler's own vectors.
  using Doubles [[gnu::vector_size(sizeof(Pack))]] = Number;
  using Floats [[gnu::vector_size(sizeof(Pack) / 2)]] = std::conditional_t<count != 0, float, Number>;
  static constexpr std::make_index_sequence<Pack::size> every_lane{};

  template <int start, std::size_t... lane>
  SNAPSWEEP_KERNEL static Floats every_other(Floats low, Floats high, std::index_sequence<lane...> /*lanes*/) {
    return __builtin_shufflevector(low, high, (start + (2 * lane))...);
  }
  template <int start, std::size_t... lane>
  SNAPSWEEP_KERNEL static Floats in_turn(Floats first, Floats second, std::index_sequence<lane...> /*lanes*/) {
    return __builtin_shufflevector(first, second, (start + (lane / 2) + (lane % 2 * Pack::size))...);
  }
  SNAPSWEEP_KERNEL static Pack widened(Floats floats) {
#ifdef __AVX512F__  // g++ 12 would convert each half by itself
    return _mm512_cvtps_pd(floats);
#elif defined(__AVX2__)
    return _mm256_cvtps_pd(floats);
#else
    return typename Pack::register_type(__builtin_convertvector(floats, Doubles));
#endif
  }
};

}  // namespace snapsweep::kernels
