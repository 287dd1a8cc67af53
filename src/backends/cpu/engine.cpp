#include "src/backends/cpu/engine.hpp"

#include <algorithm>
#include <memory>
#include <optional>

#include "kernels/arch/case.hpp"

namespace snapsweep::cpu {

Appetite CpuEngine::appetite() const {
  return {.least_cases = 1, .most_cases = 4096, .most_bytes = std::size_t{2} << 20, .seconds = 0.2};
}

double* CpuEngine::tile(std::size_t values) {
  constexpr std::size_t alignment = 64;
  const std::size_t count = values * static_cast<std::size_t>(stages_.lanes);
  memory_.resize(std::max(memory_.size(), count + (alignment / sizeof(double))));
  void* first = memory_.data();
  std::size_t room = memory_.size() * sizeof(double);
  return static_cast<double*>(std::align(alignment, count * sizeof(double), first, room));
}

void CpuEngine::solve(const kernels::arch::Batch& batch) {
  namespace arch = kernels::arch;
  struct Lane {
    arch::Slot<double> slot;
    std::vector<kernels::Knot> knots;
    std::optional<kernels::Tracer> tracer;
    int index = 0;
  };
  double* const first = tile(static_cast<std::size_t>(batch.layout.size));
  std::vector<Lane> lanes;
  int next = 0;
  const auto refill = [&batch, &next](Lane& lane) {
    // A lane with nothing left to do idles on an unloaded arch.
    lane.index = std::min(next, batch.count - 1);
    for (int value = 0; value < batch.layout.scratch; ++value) {
      arch::load_value(batch, lane.index, lane.slot, value);
    }
    lane.tracer.reset();
    if (next < batch.count) {
      lane.tracer.emplace(batch.settings[next++], lane.knots.data(), batch.plan);
    }
  };
  for (int lane = 0; lane < stages_.lanes; ++lane) {
    lanes.push_back({{batch.layout, first, lane, stages_.lanes}, std::vector<kernels::Knot>(batch.knots), {}});
    refill(lanes.back());
  }
  for (int finished = 0; finished < batch.count;) {
    stages_.arch_round(batch.layout, first);
    for (Lane& lane : lanes) {
      if (!lane.tracer) {
        continue;
      }
      arch::decide(batch, lane.index, *lane.tracer, lane.slot);
      if (!lane.tracer->running()) {
        arch::finish_case(batch, lane.index, *lane.tracer);
        ++finished;
        refill(lane);
      }
    }
  }
}

}  // namespace snapsweep::cpu
