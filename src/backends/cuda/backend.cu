#include <thrust/system_error.h>

#include <new>

#include "kernels/arch/case.hpp"
#include "kernels/arch/integrate.hpp"
#include "kernels/arch/solve.hpp"
#include "kernels/column/case.hpp"
#include "src/backends/cpu/engine.hpp"
#include "src/backends/cuda/backend.hpp"
#include "src/backends/cuda/net_solver.hpp"
#include "src/backends/cuda/pool.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

namespace {

/// While one engine copies its results and the driver writes them, the other keeps the GPU busy.
constexpr std::size_t engines_per_device = 2;

/// A thread for each case and section.
struct IntegrateArch {
  SNAPSWEEP_SCALAR static void run(const Work<kernels::arch::Batch>& work, int slot, int section) {
    kernels::arch::integrate(work.view(slot), section);
  }
};

struct SolveArch {
  SNAPSWEEP_SCALAR static void run(const Work<kernels::arch::Batch>& work, int slot, int /*part*/) {
    kernels::arch::solve(work.view(slot));
  }
};

struct MoveArch {
  SNAPSWEEP_SCALAR static void run(const Work<kernels::arch::Batch>& work, int slot, int /*part*/) {
    kernels::apply_move(work.view(slot).move()[0], work.view(slot).vectors());
  }
};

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

class GpuEngine final : public Engine {
public:
  /// Half of an engine's share of the memory goes to its slots, and the rest to inputs and results.
  explicit GpuEngine(const Device& device)
      : device_(device),
        queue_(device),
        pool_(queue_, device.free_bytes / (2 * engines_per_device), device.most_slots) {}

  Appetite appetite() const override {
    return {.least_cases = device_.most_slots,
            .most_cases = 4 * device_.most_slots,
            .most_bytes = std::min(device_.free_bytes / (8 * engines_per_device), std::size_t{256} << 20),
            .seconds = 2};
  }

  void solve(const kernels::arch::Batch& batch) override {
    run(batch, 0, [this](const Work<kernels::arch::Batch>& work) {
      launch_stage<IntegrateArch>(queue_, work, work.batch.layout.sections);
      launch_stage<SolveArch>(queue_, work);
      launch_stage<Decide>(queue_, work);
      launch_stage<MoveArch>(queue_, work);
    });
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
      cpu::CpuEngine(cpu::scalar_stages).solve(batch);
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
    try {
      queue_.select();
      pool_.run(batch, other_bytes, round);
    } catch (const thrust::system_error& error) {
      throw MachineError(std::string("the GPU failed: ") + error.what());
    } catch (const std::bad_alloc&) {
      throw MachineError("the GPU ran out of memory");
    }
  }

  Device device_;
  Queue queue_;
  SlotPool pool_;
  NetSolver net_solver_{queue_};
};

}  // namespace

Backend make_backend(std::optional<int> local_rank) {
  const int devices = count_devices();
  Backend backend{backend_name, "", {}};
  for (int number = 0; number < devices; ++number) {
    if (local_rank && *local_rank % devices != number) {
      continue;
    }
    const Device device = describe_device(number);
    if (backend.instruction_set.find(device.architecture) == std::string::npos) {
      backend.instruction_set += (backend.instruction_set.empty() ? "" : "+") + device.architecture;
    }
    for (std::size_t engine = 0; engine < engines_per_device; ++engine) {
      backend.engines.push_back(std::make_unique<GpuEngine>(device));
    }
  }
  return backend;
}

}  // namespace snapsweep::SNAPSWEEP_GPU
