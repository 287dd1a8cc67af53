// A real GPU.
#pragma once

#include <cuda_runtime.h>
#include <thrust/system/cuda/execution_policy.h>

#include <cstdint>
#include <deque>
#include <string>
#include <utility>

#include "snapsweep/errors.hpp"
#include "src/backends/cuda/buffer.hpp"
#include "src/backends/cuda/warp.cuh"

#define SNAPSWEEP_GPU cuda_device
#define SNAPSWEEP_ON_TEAMS __device__ __forceinline__

namespace snapsweep::cuda_device {

inline constexpr const char* backend_name = "cuda";

inline void check(cudaError_t status, const char* action) {
  if (status != cudaSuccess) {
    throw MachineError(std::string("CUDA could not ") + action + ": " + cudaGetErrorString(status));
  }
}

struct Device {
  int number;
  std::string name;
  std::string architecture;
  std::size_t free_bytes;
  std::size_t most_slots;  ///< more cases at once would fill it no better, with a thread for each
  int multiprocessors;
  std::size_t shared_bytes;  ///< of each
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
  return {number,
          properties.name,
          "sm_" + std::to_string((10 * properties.major) + properties.minor),
          free_bytes,
          128 * static_cast<std::size_t>(properties.multiProcessorCount),
          properties.multiProcessorCount,
          properties.sharedMemPerMultiprocessor};
}

// Freeing fails only after a fault, which has been reported. Thrust's vectors would throw then, and end the process.
struct DeviceMemory {
  static void* allocate(std::size_t bytes) {
    void* memory = nullptr;
    check(cudaMalloc(&memory, bytes), "allocate memory");
    return memory;
  }
  void operator()(void* memory) const { static_cast<void>(cudaFree(memory)); }
};

/// The device copies to and from it while the host does other work.
struct PinnedMemory {
  static void* allocate(std::size_t bytes) {
    void* memory = nullptr;
    check(cudaMallocHost(&memory, bytes), "pin memory");
    return memory;
  }
  void operator()(void* memory) const { static_cast<void>(cudaFreeHost(memory)); }
};

using Buffer = GrowingBuffer<DeviceMemory>;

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

/// A block is one warp.
template <class Stage>
__global__ void __launch_bounds__(Warp::size, 1) run_teams(const __grid_constant__ Stage stage) {
  __shared__ Warp::Board board;
  __shared__ typename Stage::Common common;
  extern __shared__ __align__(16) double own_memory[];
  stage(Warp(board), static_cast<int>(blockIdx.x), common, own_memory);
}

/// Scratch memory for Thrust's algorithms, kept from call to call.
class Scratch {
public:
  using value_type = char;

  char* allocate(std::ptrdiff_t bytes) {
    if (used_ == blocks_.size()) {
      blocks_.emplace_back();
    }
    return blocks_[used_++].reserve<char>(bytes);
  }

  void deallocate(char* /*block*/, std::size_t /*bytes*/) { used_ -= ++freed_ == used_ ? std::exchange(freed_, 0) : 0; }

private:
  std::deque<Buffer> blocks_;
  std::size_t used_ = 0;
  std::size_t freed_ = 0;
};

/// Work that runs in order on one GPU, and beside the work of other queues.
class Queue {
public:
  explicit Queue(const Device& device) : device_(device.number) {
    select();
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "create a stream");
    check(cudaEventCreateWithFlags(&done_, cudaEventBlockingSync | cudaEventDisableTiming), "create an event");
  }
  Queue(const Queue&) = delete;
  Queue& operator=(const Queue&) = delete;
  ~Queue() {  // these fail only after a fault that was reported
    static_cast<void>(cudaEventDestroy(done_));
    static_cast<void>(cudaStreamDestroy(stream_));
  }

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

  /// Each team has `own_bytes` of fast memory.
  template <class Stage>
  void launch_teams(int teams, std::size_t own_bytes, const Stage& stage) const {
    run_teams<<<static_cast<unsigned>(teams), Warp::size, own_bytes, stream_>>>(stage);
    check(cudaGetLastError(), "launch a kernel");
  }

  void copy(void* to, const void* from, std::size_t bytes) const {
    if (bytes > 0) {
      check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream_), "copy memory");
    }
  }

  /// Asleep, so that another thread can have the core.
  void wait() const {
    check(cudaEventRecord(done_, stream_), "finish its work");
    check(cudaEventSynchronize(done_), "finish its work");
  }
  auto policy() const { return thrust::cuda::par(scratch_).on(stream_); }
  cudaStream_t stream() const { return stream_; }

private:
  int device_;
  cudaStream_t stream_ = nullptr;
  cudaEvent_t done_ = nullptr;
  mutable Scratch scratch_;
};

}  // namespace snapsweep::cuda_device
