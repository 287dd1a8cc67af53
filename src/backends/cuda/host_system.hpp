// A stand-in for two small GPUs, for testing the back end without one. A launch runs its threads one
// after another in a scrambled order, so a thread that leans on another gives wrong answers.
#pragma once

#include <thrust/execution_policy.h>

#include <cstdint>
#include <cstring>
#include <numeric>
#include <string>

#include "kernels/core/team.hpp"
#include "src/backends/cuda/buffer.hpp"

#define SNAPSWEEP_GPU cuda_host
#define SNAPSWEEP_ON_TEAMS

namespace snapsweep::cuda_host {

inline constexpr const char* backend_name = "cuda-host";

struct Device {
  int number;
  std::string name;
  std::string architecture;
  std::size_t free_bytes;
  std::size_t most_slots;
  int multiprocessors;
  std::size_t shared_bytes;
};

inline int count_devices() { return 2; }

/// Few slots, and not a whole number of tiles, so that small studies refill them.
inline Device describe_device(int number) {
  return {number, "a stand-in", "host", std::size_t{1} << 30, 40, 1, 164 << 10};
}

inline constexpr unsigned char poison = 0xff;  // a NaN, so that reading before writing shows

struct DeviceMemory {
  static void* allocate(std::size_t bytes) { return std::memset(::operator new(bytes), poison, bytes); }
  void operator()(void* memory) const { ::operator delete(memory); }
};

using PinnedMemory = DeviceMemory;
using Buffer = GrowingBuffer<DeviceMemory>;

/// Its loops run backwards.
struct Warp : kernels::Alone {
  static constexpr int size = 32;

  template <class Work>
  void each(int count, Work work) const {
    Alone::each(count, [&](int index) { work(count - 1 - index); });
  }
  static int draw(int* counter) { return (*counter)++; }
};

class Queue {
public:
  explicit Queue(const Device& /*device*/) {}

  void select() const {}

  template <class Stage>
  void launch(std::int64_t threads, const Stage& stage) const {
    if (threads == 0) {
      return;
    }
    std::int64_t stride = 1 + (++launches_ * 7919 % threads);
    while (std::gcd(stride, threads) != 1) {
      ++stride;
    }
    for (std::int64_t count = 0, thread = launches_ % threads; count < threads;
         ++count, thread = (thread + stride) % threads) {
      stage(thread);
    }
  }

  template <class Stage>
  void launch_teams(int teams, std::size_t own_bytes, const Stage& stage) const {
    for (int team = teams; team-- > 0;) {
      typename Stage::Common common{};
      Buffer own_memory;
      stage(Warp(), team, common,
            reinterpret_cast<double*>(own_memory.reserve<char>(static_cast<std::ptrdiff_t>(own_bytes))));
    }
  }

  void copy(void* to, const void* from, std::size_t bytes) const {
    if (bytes > 0) {
      std::memcpy(to, from, bytes);
    }
  }

  void wait() const {}
  auto policy() const { return thrust::device; }

private:
  mutable std::int64_t launches_ = 0;
};

}  // namespace snapsweep::cuda_host
