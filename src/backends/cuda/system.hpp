// Chooses between a real device and Thrust's host system, which differ in nothing else.
#pragma once

#include <thrust/device_vector.h>

#include <cstddef>

#include "snapsweep/errors.hpp"

#ifdef __CUDACC__
#include "src/backends/cuda/device_cholesky.cuh"
#else
#include "src/backends/cuda/host_cholesky.hpp"
#endif

namespace snapsweep::SNAPSWEEP_GPU {

/// Device memory that only grows, since allocating it stalls every stream.
class Buffer {
public:
  template <class Value>
  Value* reserve(std::ptrdiff_t count) {
    if (const std::size_t size = static_cast<std::size_t>(count) * sizeof(Value); size > bytes_.size()) {
      bytes_.clear();
      bytes_.shrink_to_fit();
      bytes_.resize(size, poison);
      wait_for_allocation();
    }
    return reinterpret_cast<Value*>(thrust::raw_pointer_cast(bytes_.data()));
  }

private:
  static constexpr unsigned char poison = 0xff;  // a NaN, so that reading before writing shows
  thrust::device_vector<unsigned char> bytes_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
