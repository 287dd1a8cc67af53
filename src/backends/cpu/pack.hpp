// An xsimd pack as the value type of the kernels.
#pragma once

#include <cstdint>
#include <xsimd/xsimd.hpp>

#include "kernels/core/value.hpp"

template <class Architecture>
struct snapsweep::kernels::Lanes<xsimd::batch<double, Architecture>> {
  using Pack = xsimd::batch<double, Architecture>;
  using Bits = xsimd::batch<std::uint64_t, Architecture>;

  static constexpr int count = Pack::size;
  SNAPSWEEP_KERNEL static Pack load(const double* from) { return Pack::load_aligned(from); }
  SNAPSWEEP_KERNEL static void store(double* to, Pack value) { value.store_aligned(to); }
#if XSIMD_VERSION_MAJOR < 10
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<Bits>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<Pack>(bits); }
#else
  SNAPSWEEP_KERNEL static Bits to_bits(Pack value) { return xsimd::bitwise_cast<std::uint64_t>(value); }
  SNAPSWEEP_KERNEL static Pack from_bits(Bits bits) { return xsimd::bitwise_cast<double>(bits); }
#endif
};
