// A real GPU.
#pragma once

#include <cuda_runtime.h>
#include <thrust/device_vector.h>
#include <thrust/system/cuda/execution_policy.h>

#include <cstdint>
#include <deque>
#include <string>
#include <utility>

#include "snapsweep/errors.hpp"

#define SNAPSWEEP_GPU cuda_device

namespace snapsweep::cuda_device {

inline constexpr const char* backend_name = "cuda";

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess) {
    throw MachineError(std::string("CUDA could not ") + action + ": " + cudaGetErrorString(status));
  }
}

struct Device {
  int number;
  std::string architecture;
  std::size_t free_bytes;
  std::size_t most_slots;  ///< more cases at once would fill it no better
};

inline int count_devices() {
  int count = 0;  // which the call leaves unwritten without a driver
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaErrorInsufficientDriver) {
    throw MachineError("no usable GPU, since the NVIDIA driver is missing or too old");
  }
  check(count == 0 && status == cudaSuccess ? cudaErrorNoDevice : status, "find a GPU");
  return count;
}

inline Device describe_device(int number) {
  cudaDeviceProp properties{};
  std::size_t free_bytes = 0;
  std::size_t total_bytes = 0;
  check(cudaSetDevice(number), "open a GPU");
  check(cudaGetDeviceProperties(&properties, number), "describe a GPU");
  check(cudaMemGetInfo(&free_bytes, &total_bytes), "measure a GPU's memory");
  return {number, "sm_" + std::to_string((10 * properties.major) + properties.minor), free_bytes,
          128 * static_cast<std::size_t>(properties.multiProcessorCount)};
}

/// Thrust fills new memory on the default stream, which the queues do not wait for.
inline void wait_for_allocation() { check(cudaStreamSynchronize(nullptr), "allocate memory"); }

inline constexpr int block_threads = 64;

/// Asking for one resident block keeps the compiler from spilling registers to gain occupancy.
template <class Stage>
__global__ void __launch_bounds__(block_threads, 1)
    run_stage(const __grid_constant__ Stage stage, std::int64_t threads) {
  const std::int64_t thread = (std::int64_t{blockIdx.x} * block_threads) + threadIdx.x;
  if (thread < threads) {
    stage(thread);
  }
}

/// Scratch memory for Thrust's algorithms, kept from call to call.
class Scratch {
public:
  using value_type = char;

  char* allocate(std::ptrdiff_t bytes) {
    if (used_ == blocks_.size()) {
      blocks_.emplace_back();
    }
    thrust::device_vector<char>& block = blocks_[used_++];
    if (block.size() < static_cast<std::size_t>(bytes)) {
      block.resize(static_cast<std::size_t>(bytes));
      wait_for_allocation();
    }
    return thrust::raw_pointer_cast(block.data());
  }

  void deallocate(char* /*block*/, std::size_t /*bytes*/) { used_ -= ++freed_ == used_ ? std::exchange(freed_, 0) : 0; }

private:
  std::deque<thrust::device_vector<char>> blocks_;
  std::size_t used_ = 0;
  std::size_t freed_ = 0;
};

/// Work that runs in order on one GPU, and beside the work of other queues.
class Queue {
public:
  explicit Queue(const Device& device) : device_(device.number) {
    select();
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "create a stream");
  }
  Queue(const Queue&) = delete;
  Queue& operator=(const Queue&) = delete;
  ~Queue() { static_cast<void>(cudaStreamDestroy(stream_)); }  // fails only after a fault that was reported

  /// For the calling thread.
  void select() const { check(cudaSetDevice(device_), "select a GPU"); }

  template <class Stage>
  void launch(std::int64_t threads, const Stage& stage) const {
    if (threads > 0) {
      run_stage<<<static_cast<unsigned>((threads + block_threads - 1) / block_threads), block_threads, 0, stream_>>>(
          stage, threads);
      check(cudaGetLastError(), "launch a kernel");
    }
  }

  void copy(void* to, const void* from, std::size_t bytes) const {
    if (bytes > 0) {
      check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream_), "copy memory");
    }
  }

  void wait() const { check(cudaStreamSynchronize(stream_), "finish its work"); }
  auto policy() const { return thrust::cuda::par(scratch_).on(stream_); }
  cudaStream_t stream() const { return stream_; }

private:
  int device_;
  cudaStream_t stream_ = nullptr;
  mutable Scratch scratch_;
};

}  // namespace snapsweep::cuda_device
