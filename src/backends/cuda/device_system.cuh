// A real GPU.
#pragma once

#include <cuda_runtime.h>
#include <thrust/system/cuda/execution_policy.h>

#include <cstdint>
#include <string>
#include <utility>

#include "snapsweep/errors.hpp"
#include "src/backends/common/speed.hpp"
#include "src/backends/cuda/arena.hpp"
#include "src/backends/cuda/teams.cuh"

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
  int multiprocessors;
  std::size_t block_bytes;  ///< the most shared memory that a block may ask for
  bool has_watchdog;        ///< as one that drives a display does, which ends a long launch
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

inline int attribute_of(int number, cudaDeviceAttr attribute) {
  int value = 0;
  check(cudaDeviceGetAttribute(&value, attribute, number), "describe a GPU");
  return value;
}

inline Card card_of(int number) {
  constexpr double kilo = 1e3;
  return {.multiprocessors = attribute_of(number, cudaDevAttrMultiProcessorCount),
          .hertz = kilo * attribute_of(number, cudaDevAttrClockRate),
          .single_to_double = attribute_of(number, cudaDevAttrSingleToDoublePrecisionPerfRatio),
          // Two transfers to a cycle, of so many bits.
          .bytes_a_second = kilo * attribute_of(number, cudaDevAttrMemoryClockRate) * 2 *
                            attribute_of(number, cudaDevAttrGlobalMemoryBusWidth) / 8};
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
          properties.multiProcessorCount,
          properties.sharedMemPerBlockOptin,
          attribute_of(number, cudaDevAttrKernelExecTimeout) != 0};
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

/// The device copies to and from it while the host does other work. Any thread may ask for it, and would open a context
/// on the first GPU if it had selected none.
struct PinnedMemory {
  static constexpr bool is_slow_to_free = true;

  int device;

  void* allocate(std::size_t bytes) const {
    void* memory = nullptr;
    check(cudaSetDevice(device), "select a GPU");
    check(cudaMallocHost(&memory, bytes), "pin memory");
    return memory;
  }
  void operator()(void* memory) const { static_cast<void>(cudaFreeHost(memory)); }
};

using DeviceArena = Arena<DeviceMemory>;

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

template <class Stage>
__global__ void __launch_bounds__(Stage::Team::threads, Stage::Team::least_blocks)
    run_teams(const __grid_constant__ Stage stage) {
  __shared__ typename Stage::Team::Board board;
  extern __shared__ __align__(16) double own_memory[];
  stage(typename Stage::Team(board), static_cast<int>(blockIdx.x), own_memory);
}

/// Work that runs in order on one GPU, and beside the work of other queues.
class Queue : Immovable {
public:
  explicit Queue(Device device) : device_(std::move(device)) {
    select();
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "create a stream");
    check(cudaEventCreateWithFlags(&done_, cudaEventBlockingSync | cudaEventDisableTiming), "create an event");
  }
  ~Queue() {  // these fail only after a fault that was reported
    static_cast<void>(cudaEventDestroy(done_));
    static_cast<void>(cudaStreamDestroy(stream_));
  }

  const Device& device() const { return device_; }
  /// For the calling thread.
  void select() const { check(cudaSetDevice(device_.number), "select a GPU"); }
  void select_quietly() const { static_cast<void>(cudaSetDevice(device_.number)); }

  template <class Stage>
  void launch(std::int64_t threads, const Stage& stage) const {
    if (threads > 0) {
      run_stage<<<static_cast<unsigned>((threads + block_threads - 1) / block_threads), block_threads, 0, stream_>>>(
          stage, threads);
      check(cudaGetLastError(), "launch a kernel");
    }
  }

  /// Each block has `own_bytes` of fast memory.
  template <class Stage>
  void launch_teams(int blocks, std::size_t own_bytes, const Stage& stage) const {
    if (own_bytes > 0) {  // all engines ask for the same, since they share this setting
      check(cudaFuncSetAttribute(run_teams<Stage>, cudaFuncAttributeMaxDynamicSharedMemorySize,
                                 static_cast<int>(device_.block_bytes - sizeof(typename Stage::Team::Board))),
            "allow a kernel its shared memory");
    }
    run_teams<<<static_cast<unsigned>(blocks), Stage::Team::threads, own_bytes, stream_>>>(stage);
    check(cudaGetLastError(), "launch a kernel");
  }

  void copy(void* to, const void* from, std::size_t bytes) const {
    if (bytes > 0) {
      check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream_), "copy memory");
    }
  }

  void clear(int* number) const { check(cudaMemsetAsync(number, 0, sizeof(int), stream_), "clear memory"); }

  /// Asleep, so that another thread can have the core.
  void wait() const {
    check(cudaEventRecord(done_, stream_), "finish its work");
    check(cudaEventSynchronize(done_), "finish its work");
  }
  auto policy(DeviceArena& scratch) const { return thrust::cuda::par(scratch).on(stream_); }
  cudaStream_t stream() const { return stream_; }

private:
  Device device_;
  cudaStream_t stream_ = nullptr;
  cudaEvent_t done_ = nullptr;
};

}  // namespace snapsweep::cuda_device
