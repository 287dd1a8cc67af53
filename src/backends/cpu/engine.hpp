#pragma once

#include <vector>

#include "src/backends/cpu/stages.hpp"
#include "src/backends/engine.hpp"

namespace snapsweep::cpu {

/// Runs one pack of cases at a time, which stays in the cache from start to end.
class CpuEngine final : public Engine {
public:
  explicit CpuEngine(const Stages& stages) : stages_(stages) {}

  Appetite appetite() const override;
  void solve(const kernels::arch::Batch& batch) override;

private:
  /// Room for `values` of each lane, aligned for the widest pack.
  double* tile(std::size_t values);

  const Stages& stages_;
  std::vector<double> memory_;
};

}  // namespace snapsweep::cpu
