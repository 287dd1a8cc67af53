// The command with a GPU that takes no time, so that what is left is the host's work. As it ends, it prints the
// processor time that only one thread can spend: the main thread's, and that of the others while they hold a lock.
#include <fmt/format.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <ctime>
#include <optional>

#include "kernels/arch/case.hpp"
#include "snapsweep/errors.hpp"
#include "src/backends/common/recycler.hpp"
#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/appetite.hpp"
#include "src/backends/cuda/backend.hpp"

namespace snapsweep {
namespace {

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + (1e-9 * static_cast<double>(now.tv_nsec));
}

class SerialTime {
public:
  SerialTime() = default;
  SerialTime(const SerialTime&) = delete;
  SerialTime& operator=(const SerialTime&) = delete;
  ~SerialTime() { fmt::print("{} {}\n", thread_seconds(), locked_.load()); }  // NOLINT(bugprone-exception-escape)

  static void enter() {
    if (depth++ == 0) {
      entered = thread_seconds();
    }
  }

  void leave() {
    if (--depth == 0 && gettid() != getpid()) {
      locked_ += thread_seconds() - entered;
    }
  }

private:
  static inline thread_local int depth = 0;
  static inline thread_local double entered = 0;
  std::atomic<double> locked_ = 0;
} serial_time;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): the wrapped calls have no other way to it

/// Gives every arch the outcome of the first, so that the host has all of its usual results to store.
class InstantEngine final : public Engine {
public:
  Appetite appetite() const override { return gpu_appetite(108, std::size_t{1} << 30); }
  std::pmr::memory_resource* memory() override { return &arrays_; }

  void solve(const kernels::arch::Batch& batch) override {
    if (!outcome_) {
      kernels::arch::Batch first = batch;
      first.count = 1;
      cpu::make_backend("", 1).engines.front()->solve(first);
      outcome_ = batch.outcomes[0];
    }
    std::fill_n(batch.outcomes, batch.count, *outcome_);
  }
  void solve(const kernels::column::Batch& /*batch*/) override { throw MachineError("this device solves only arches"); }
  void solve(const kernels::net::Batch& /*batch*/) override { throw MachineError("this device solves only arches"); }

private:
  Recycler<PlainMemory> arrays_;
  std::optional<kernels::arch::Outcome> outcome_;
};

}  // namespace

Backend cuda_device::make_backend(std::optional<int> /*local_rank*/, int cores) {
  Backend backend{"cuda", "instant", {}};
  for (int engine = 0; engine < cores; ++engine) {
    backend.engines.push_back(std::make_unique<InstantEngine>());
  }
  return backend;
}

std::vector<std::string> cuda_device::device_names() { return {"a device that takes no time"}; }

}  // namespace snapsweep

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's --wrap gives these names
extern "C" {

int __real_pthread_mutex_lock(pthread_mutex_t* mutex);
int __real_pthread_mutex_unlock(pthread_mutex_t* mutex);

int __wrap_pthread_mutex_lock(pthread_mutex_t* mutex) {
  const int status = __real_pthread_mutex_lock(mutex);
  snapsweep::SerialTime::enter();
  return status;
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t* mutex) {
  snapsweep::serial_time.leave();
  return __real_pthread_mutex_unlock(mutex);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
