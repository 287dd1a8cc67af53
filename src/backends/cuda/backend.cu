#include <thrust/system_error.h>

#include <new>

#include "kernels/column/case.hpp"
#include "src/backends/common/recycler.hpp"
#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/appetite.hpp"
#include "src/backends/cuda/arch_solver.hpp"
#include "src/backends/cuda/backend.hpp"
#include "src/backends/cuda/net_solver.hpp"
#include "src/backends/cuda/pool.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

namespace {

struct FindModes {
  SNAPSWEEP_SCALAR static void run(const Work<kernels::column::Batch>& work, int slot, int /*part*/) {
    kernels::column::find_modes(work.view(slot));
  }
};

struct AssembleNet {
  SNAPSWEEP_SCALAR static void run(const NetWork& work, int slot, int /*part*/) {
    kernels::net::move_and_assemble(work.view(slot));
  }
};

struct AdvanceNet {
  SNAPSWEEP_SCALAR static void run(const NetWork& work, int slot, int /*part*/) {
    kernels::net::advance(work.view(slot));
  }
};

/// Each has a thread of the host and a stream. While it waits for its batch, others prepare and store theirs.
class GpuEngine final : public Engine {
public:
  /// Half of an engine's share of the memory goes to its cases in flight, and the rest to inputs and results.
  GpuEngine(Device device, std::size_t share)
      : device_(std::move(device)),
        share_(share),
        queue_(device_),
        pool_(queue_, share / 2, device_.most_slots),
        arch_solver_(queue_, device_, share / 2) {}

  Appetite appetite() const override { return gpu_appetite(device_.multiprocessors, share_); }

  std::pmr::memory_resource* memory() override { return &arrays_; }

  void solve(const kernels::arch::Batch& batch) override {
    guarded([&] { arch_solver_.solve(batch); });
  }

  void solve(const kernels::column::Batch& batch) override {
    run(batch, 0, [this](const Work<kernels::column::Batch>& work) {
      launch_stage<FindModes>(queue_, work);
      launch_stage<Decide>(queue_, work);
    });
  }

  /// A large net is one long sparse factorisation after another, which this engine's thread does.
  void solve(const kernels::net::Batch& batch) override {
    if (batch.layout.topology.pattern.is_large()) {
      cpu::make_backend("", 1).engines.front()->solve(batch);
      return;
    }
    run(batch, NetSolver::bytes_per_slot(batch.layout), [this](const NetWork& work) {
      launch_stage<AssembleNet>(queue_, work);
      net_solver_.solve(work);
      launch_stage<AdvanceNet>(queue_, work);
      launch_stage<Decide>(queue_, work);
    });
  }

private:
  template <class Batch, class Round>
  void run(const Batch& batch, std::size_t other_bytes, Round round) {
    guarded([&] { pool_.run(batch, other_bytes, round); });
  }

  template <class Action>
  void guarded(Action action) {
    try {
      queue_.select();
      action();
    } catch (const thrust::system_error& error) {
      queue_.wait();  // which names a fault of the device, where Thrust may name only what followed from it
      throw MachineError(std::string("the GPU failed: ") + error.what());
    } catch (const std::bad_alloc&) {
      throw MachineError("the GPU ran out of memory");
    }
  }

  Device device_;
  std::size_t share_;
  Recycler<PinnedMemory> arrays_;
  Queue queue_;
  SlotPool pool_;
  ArchSolver arch_solver_;
  NetSolver net_solver_{queue_};
};

}  // namespace

std::vector<std::string> device_names() {
  std::vector<std::string> names;
  for (int number = 0; number < count_devices(); ++number) {
    const Device device = describe_device(number);
    names.push_back(device.name + ", " + device.architecture + ", " + std::to_string(device.multiprocessors) +
                    " multiprocessors, " + std::to_string(device.free_bytes / 1000000) + " MB free");
  }
  return names;
}

Backend make_backend(std::optional<int> local_rank, int cores) {
  const int devices = count_devices();
  // Twice the cores, since each waits for half of its time.
  const auto engines = static_cast<std::size_t>(std::clamp(2 * cores / (local_rank ? 1 : devices), 2, 32));
  Backend backend{backend_name, "", {}};
  for (int number = 0; number < devices; ++number) {
    if (local_rank && *local_rank % devices != number) {
      continue;
    }
    const Device device = describe_device(number);
    if (backend.instruction_set.find(device.architecture) == std::string::npos) {
      backend.instruction_set += (backend.instruction_set.empty() ? "" : "+") + device.architecture;
    }
    for (std::size_t engine = 0; engine < engines; ++engine) {
      backend.engines.push_back(std::make_unique<GpuEngine>(device, device.free_bytes / engines));
    }
  }
  return backend;
}

}  // namespace snapsweep::SNAPSWEEP_GPU
