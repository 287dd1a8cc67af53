// The command with a GPU that takes no time, so that what is left is the host's work.
#include <algorithm>
#include <map>
#include <optional>

#include "kernels/arch/case.hpp"
#include "kernels/frame/case.hpp"
#include "kernels/net/case.hpp"
#include "snapsweep/errors.hpp"
#include "src/backends/common/recycler.hpp"
#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/appetite.hpp"
#include "src/backends/cuda/backend.hpp"

namespace snapsweep {
namespace {

/// Gives every arch or frame the outcome of the first, so that the host has all of its usual results to store.
class InstantEngine final : public Engine {
public:
  Appetite appetite() const override { return gpu_appetite(27, std::size_t{1} << 30); }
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
  void solve(const kernels::net::Batch& batch) override {
    for (int index = 0; index < batch.count; ++index) {
      batch.outcomes[index] = {};
    }
  }
  void solve(const kernels::frame::Batch& batch) override {
    const auto [known, is_new] = frames_.try_emplace({batch.layout.kept_size, batch.modes});
    FrameAnswer& answer = known->second;
    if (is_new) {
      kernels::frame::Batch first = batch;
      first.count = 1;
      cpu::make_backend("", 1).engines.front()->solve(first);
      answer = {batch.outcomes[0],
                {batch.slot_of(0) + batch.layout.model_size, batch.slot_of(1)},
                {batch.buckling_loads, batch.buckling_loads + batch.modes},
                {batch.shapes, batch.shapes + batch.shapes_size()}};
    }
    for (int index = 0; index < batch.count; ++index) {
      batch.outcomes[index] = answer.outcome;
      std::ranges::copy(answer.state, batch.slot_of(index) + batch.layout.model_size);
      std::ranges::copy(answer.loads, batch.buckling_loads + (std::ptrdiff_t{index} * batch.modes));
      std::ranges::copy(answer.shapes, batch.shapes + (index * batch.shapes_size()));
    }
  }
  void solve(const kernels::column::Batch& /*batch*/) override { throw MachineError("this device solves no columns"); }

private:
  struct FrameAnswer {
    kernels::frame::Outcome outcome;
    std::vector<double> state;
    std::vector<double> loads;
    std::vector<double> shapes;
  };

  std::map<std::pair<int, int>, FrameAnswer> frames_;  ///< by their meshes' sizes and their numbers of modes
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

std::vector<Card> cuda_device::cards(std::optional<int> /*local_rank*/) { return {}; }

std::vector<std::string> cuda_device::device_names() { return {"a device that takes no time"}; }

}  // namespace snapsweep
