#include <thrust/system_error.h>

#include <new>
#include <numeric>

#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/appetite.hpp"
#include "src/backends/cuda/backend.hpp"
#include "src/backends/cuda/dense_solver.hpp"
#include "src/base/lists.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

namespace {

/// Each has a thread of the host and a stream. While it waits for its batch, others prepare and store theirs.
class GpuEngine final : public Engine {
public:
  GpuEngine(const Device& device, int engines) : station_(device, engines) {}

  Appetite appetite() const override { return gpu_appetite(station_.multiprocessors, station_.bytes); }
  std::pmr::memory_resource* memory() override { return &station_.pinned; }

  void solve(const kernels::arch::Batch& batch) override { run<ArchRounds>(batch); }
  void solve(const kernels::column::Batch& batch) override { run<ColumnRounds>(batch); }

  // A large structure is one long sparse factorisation after another, which this engine's thread does.
  void solve(const kernels::frame::Batch& batch) override {
    batch.layout.topology.pattern.is_large ? cpu::make_backend("", 1).engines.front()->solve(batch)
                                           : run<FrameRounds>(batch);
  }

  void solve(const kernels::net::Batch& batch) override {
    if (const kernels::SparsePattern& pattern = batch.layout.topology.pattern; pattern.is_large) {
      cpu::make_backend("", 1).engines.front()->solve(batch);
    } else if (DenseSolver::suits(pattern)) {
      guarded([&] { dense_solver_.solve(batch, station_); });
    } else {
      run<NetRounds>(batch);
    }
  }

private:
  template <class Rounds>
  void run(const typename Rounds::Batch& batch) {
    guarded([&] { Flight<Rounds>(batch, station_).finish(); });
  }

  template <class Action>
  void guarded(Action action) {
    try {
      station_.queue.select();
      action();
    } catch (const thrust::system_error& error) {
      station_.queue.wait();  // which names a fault of the device, where Thrust may name only what followed from it
      throw MachineError(std::string("the GPU failed: ") + error.what());
    } catch (const std::bad_alloc&) {
      throw MachineError("the GPU ran out of memory");
    }
  }

  Station station_;
  DenseSolver dense_solver_;
};

std::vector<int> chosen_devices(std::optional<int> local_rank) {
  std::vector<int> numbers(static_cast<std::size_t>(count_devices()));
  std::iota(numbers.begin(), numbers.end(), 0);
  return local_rank ? std::vector{*local_rank % static_cast<int>(numbers.size())} : numbers;
}

}  // namespace

std::vector<Card> cards(std::optional<int> local_rank) { return mapped(chosen_devices(local_rank), card_of); }

std::vector<std::string> device_names() {
  std::vector<std::string> names;
  for (const int number : chosen_devices({})) {
    const Device device = describe_device(number);
    names.push_back(device.name + ", " + device.architecture + ", " + std::to_string(device.multiprocessors) +
                    " multiprocessors, " + std::to_string(device.free_bytes / 1000000) + " MB free");
  }
  return names;
}

Backend make_backend(std::optional<int> local_rank, int cores) {
  const std::vector<int> devices = chosen_devices(local_rank);
  // Twice the cores, since each waits for half of its time.
  const int engines = std::clamp(2 * cores / static_cast<int>(devices.size()), 2, 32);
  Backend backend{backend_name, "", {}};
  for (const int number : devices) {
    const Device device = describe_device(number);
    if (backend.instruction_set.find(device.architecture) == std::string::npos) {
      backend.instruction_set += (backend.instruction_set.empty() ? "" : "+") + device.architecture;
    }
    for (int engine = 0; engine < engines; ++engine) {
      backend.engines.push_back(std::make_unique<GpuEngine>(device, engines));
    }
  }
  return backend;
}

}  // namespace snapsweep::SNAPSWEEP_GPU
