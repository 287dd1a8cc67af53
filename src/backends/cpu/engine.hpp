#pragma once

#include <vector>

#include "src/backends/common/engine.hpp"
#include "src/backends/common/recycler.hpp"
#include "src/backends/cpu/stages.hpp"

namespace snapsweep::cpu {

/// Runs one pack of cases at a time, which stays in the cache from start to end.
class CpuEngine final : public Engine {
public:
  explicit CpuEngine(const Stages& stages) : stages_(stages) {}

  Appetite appetite() const override;
  std::pmr::memory_resource* memory() override { return &arrays_; }
  void solve(const kernels::arch::Batch& batch) override;
  void solve(const kernels::column::Batch& batch) override;
  void solve(const kernels::frame::Batch& batch) override;
  void solve(const kernels::net::Batch& batch) override;

private:
  template <class Batch, class Slots>
  void run(const Batch& batch, int width, Slots slots);

  const Stages& stages_;
  Recycler<PlainMemory> arrays_;
  std::vector<double> memory_;
  std::vector<float> fibre_memory_;
};

}  // namespace snapsweep::cpu
