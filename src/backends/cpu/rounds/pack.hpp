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
};

}  // namespace snapsweep::kernels
