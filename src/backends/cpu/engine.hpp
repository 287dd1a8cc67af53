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
  void solve(const kernels::column::Batch& batch) override;
  void solve(const kernels::net::Batch& batch) override;

private:
  /// Aligned for the widest pack.
  double* tile(std::size_t count);

  template <class Batch, class Round>
  void run(const Batch& batch, int width, const Round& round);

  const Stages& stages_;
  std::vector<double> memory_;
};

}  // namespace snapsweep::cpu
