// A stand-in for two small GPUs, for testing the back end without one. A launch runs its threads one
// after another in a scrambled order, so a thread that leans on another gives wrong answers.
#pragma once

#include <thrust/execution_policy.h>

#include <cstdint>
#include <cstring>
#include <numeric>
#include <string>

#include "kernels/core/team.hpp"
#include "src/backends/common/speed.hpp"
#include "src/backends/cuda/arena.hpp"

#define SNAPSWEEP_GPU cuda_host
#define SNAPSWEEP_ON_TEAMS

namespace snapsweep::cuda_host {

inline constexpr const char* backend_name = "cuda-host";

struct Device {
  int number;
  std::string name;
  std::string architecture;
  std::size_t free_bytes;
  int multiprocessors;
  std::size_t block_bytes;
  bool has_watchdog;
};

inline int count_devices() { return 2; }

/// With few slots, so that small studies refill them. The second drives a display.
inline Device describe_device(int number) {
  return {number, "a stand-in", "host", std::size_t{1} << 30, 1, 163 << 10, number == 1};
}

inline Card card_of(int /*number*/) { return {1, 1e9, 2, 1e10}; }

inline constexpr unsigned char poison = 0xff;  // a NaN, so that reading before writing shows

struct DeviceMemory {
  static void* allocate(std::size_t bytes) { return std::memset(::operator new(bytes), poison, bytes); }
  void operator()(void* memory) const { ::operator delete(memory); }
};

struct PinnedMemory {
  static constexpr bool is_slow_to_free = true;

  int device;

  static void* allocate(std::size_t bytes) { return DeviceMemory::allocate(bytes); }
  void operator()(void* memory) const { DeviceMemory()(memory); }
};

using DeviceArena = Arena<DeviceMemory>;

/// The team of one of a block's slots. Its loops run backwards.
template <int slots, int members>
struct StandIn : kernels::Alone {
  static constexpr int cases = slots;
  static constexpr int abreast = 8;
  static constexpr int threads = slots * members;

  struct Board {};

  int own_lane;

  int lane() const { return own_lane; }
  template <class Work>
  void each(int count, Work work) const {
    Alone::each(count, [&](int index) { work(count - 1 - index); });
  }
  template <class Test, class Work>
  void pool(int count, Test wanted, Work work) const {
    each(count, [&](int index) { wanted(own_lane, index) ? work(own_lane, index) : void(); });
  }
  template <class Work>
  void apart(Work work) const {
    work(*this, own_lane);
  }
};

using Solo = StandIn<5, 1>;
using Squad = StandIn<4, 32>;

inline int draw(int* counter) { return (*counter)++; }

class Queue {
public:
  explicit Queue(Device device) : device_(std::move(device)) {}

  const Device& device() const { return device_; }
  void select() const {}
  void select_quietly() const {}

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
  void launch_teams(int blocks, std::size_t own_bytes, const Stage& stage) const {
    for (int slot = blocks * Stage::Team::cases; slot-- > 0;) {
      const std::unique_ptr<void, DeviceMemory> own_memory(DeviceMemory::allocate(own_bytes));
      stage({{}, slot % Stage::Team::cases}, slot / Stage::Team::cases, static_cast<double*>(own_memory.get()));
    }
  }

  void clear(int* number) const { *number = 0; }

  void copy(void* to, const void* from, std::size_t bytes) const {
    if (bytes > 0) {
      std::memcpy(to, from, bytes);
    }
  }

  void wait() const {}
  auto policy(DeviceArena& /*scratch*/) const { return thrust::device; }

private:
  Device device_;
  mutable std::int64_t launches_ = 0;
};

}  // namespace snapsweep::cuda_host
