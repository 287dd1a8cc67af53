// The value type of a kernel: `double` on a GPU thread, a SIMD pack of cases on the CPU.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

// SNAPSWEEP_KERNEL code is always inlined, so the linker can never hand a copy built for AVX-512
// to a baseline caller. SNAPSWEEP_SCALAR code handles one case, and is built for the baseline only.
#ifdef __CUDACC__
#define SNAPSWEEP_KERNEL __host__ __device__ __forceinline__
#define SNAPSWEEP_SCALAR __host__ __device__ __forceinline__
#define SNAPSWEEP_UNROLL
#define SNAPSWEEP_ROLLED _Pragma("unroll 1")
#define SNAPSWEEP_UNROLL_ON_HOST SNAPSWEEP_ROLLED
#elif defined(__SANITIZE_ADDRESS__)  // which takes minutes to compile one huge function
#define SNAPSWEEP_KERNEL inline
#define SNAPSWEEP_SCALAR inline
#define SNAPSWEEP_UNROLL
#define SNAPSWEEP_ROLLED
#else
#if defined(SNAPSWEEP_ISA) && !defined(__clang__)  // g++ flattens the rounds anyway, and far sooner in one go
#define SNAPSWEEP_KERNEL inline
#define SNAPSWEEP_INLINE
#else
#define SNAPSWEEP_KERNEL [[gnu::always_inline]] inline
#endif
#define SNAPSWEEP_SCALAR inline
#define SNAPSWEEP_UNROLL _Pragma("GCC unroll 18")
#define SNAPSWEEP_ROLLED _Pragma("GCC unroll 1")
#endif

#ifndef __CUDACC__  // where the loop would take too many registers
#define SNAPSWEEP_UNROLL_ON_HOST SNAPSWEEP_UNROLL
#endif

// Scalar code that is long, and that most rounds skip. Copies of it would slow the build, and crowd the cache.
#ifdef __CUDACC__
#define SNAPSWEEP_SELDOM SNAPSWEEP_SCALAR
#else
#define SNAPSWEEP_SELDOM [[gnu::noinline, gnu::flatten]] inline
#endif

#ifndef SNAPSWEEP_INLINE  // for a lambda that is so long that a compiler would keep it apart
#define SNAPSWEEP_INLINE __attribute__((always_inline))
#endif

namespace snapsweep::kernels {

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double unbounded = std::numeric_limits<double>::max();

/// What a value type supplies besides arithmetic, comparisons, select, any, min, max, abs and sqrt.
template <class Real>
struct Lanes;

struct alignas(double) Halves {
  std::array<float, 2> parts;
};

template <class Number, class Bits>
struct OneLane {
  using Scalar = Number;
  static constexpr int count = 1;

  SNAPSWEEP_KERNEL static Number load(const Number* from) { return *from; }
  SNAPSWEEP_KERNEL static void store(Number* to, Number value) { *to = value; }
  /// See narrow.hpp.
  template <int half>
  SNAPSWEEP_KERNEL static Number load_half(const double* from) {
    return reinterpret_cast<const Halves*>(from)->parts[half];
  }
  SNAPSWEEP_KERNEL static void store_halves(double* to, Number first, Number second) {
    *reinterpret_cast<Halves*>(to) = {{static_cast<float>(first), static_cast<float>(second)}};
  }
  SNAPSWEEP_KERNEL static Bits to_bits(Number value) {
    Bits bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
  }
  SNAPSWEEP_KERNEL static Number from_bits(Bits bits) {
    Number value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }
};

template <>
struct Lanes<double> : OneLane<double, std::uint64_t> {};
template <>
struct Lanes<float> : OneLane<float, std::uint32_t> {};

template <class Real>
using Mask = decltype(Real{} < Real{});

SNAPSWEEP_KERNEL bool any(bool mask) { return mask; }
SNAPSWEEP_KERNEL double select(bool mask, double yes, double no) { return mask ? yes : no; }
SNAPSWEEP_KERNEL double min(double a, double b) { return b < a ? b : a; }
SNAPSWEEP_KERNEL double max(double a, double b) { return a < b ? b : a; }
SNAPSWEEP_KERNEL double abs(double value) { return std::fabs(value); }
SNAPSWEEP_KERNEL double sqrt(double value) { return std::sqrt(value); }
SNAPSWEEP_KERNEL double clamp(double value, double low, double high) { return min(max(value, low), high); }

template <class Real>
SNAPSWEEP_KERNEL Real square(Real value) {
  return value * value;
}

/// For an estimate, to about six digits. A GPU has one instruction for that, and needs a dozen for the rest.
template <class Real>
SNAPSWEEP_KERNEL Real rough_inverse(Real value) {
#ifdef __CUDA_ARCH__
  asm("rcp.approx.ftz.f64 %0, %0;" : "+d"(value));
  return value;
#else
  return 1.0 / value;
#endif
}

/// Or else zero.
template <class Real>
SNAPSWEEP_KERNEL Real only_if(Mask<Real> wanted, Real value) {
  if constexpr (Lanes<Real>::count > 1) {
    return Lanes<Real>::mask(wanted, value);
  } else {
    return select(wanted, value, Real(0.0));
  }
}

/// Between -1 and 1, in no order. As a force or a shape, it has a share in every mode.
SNAPSWEEP_KERNEL double scattered(int index) {
  std::uint32_t bits = static_cast<std::uint32_t>(index + 1) * 0x9e3779b1U;
  bits = (bits ^ (bits >> 15)) * 0x85ebca6bU;
  return ((bits ^ (bits >> 13)) * 0x1p-31) - 1;
}

}  // namespace snapsweep::kernels
