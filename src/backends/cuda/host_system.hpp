// A stand-in for two small GPUs, for testing the back end without one. A launch runs its threads one
// after another in a scrambled order, so a thread that leans on another gives wrong answers.
#pragma once

#include <thrust/execution_policy.h>

#include <cstdint>
#include <cstring>
#include <numeric>
#include <string>

#define SNAPSWEEP_GPU cuda_host

namespace snapsweep::cuda_host {

inline constexpr const char* backend_name = "cuda-host";

struct Device {
  int number;
  std::string architecture;
  std::size_t free_bytes;
  std::size_t most_slots;
};

inline int count_devices() { return 2; }

/// Few slots, and not a whole number of tiles, so that small studies refill them.
inline Device describe_device(int number) { return {number, "host", std::size_t{1} << 30, 40}; }

inline void wait_for_allocation() {}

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
