#include "src/backends/cpu/engine.hpp"

#include <algorithm>
#include <memory>
#include <optional>

#include "kernels/arch/case.hpp"
#include "kernels/column/case.hpp"
#include "kernels/net/case.hpp"
#include "src/backends/cpu/large_net.hpp"

namespace snapsweep::cpu {

Appetite CpuEngine::appetite() const {
  return {.least_cases = 1, .most_cases = 4096, .most_bytes = std::size_t{2} << 20, .seconds = 0.2};
}

double* CpuEngine::tile(std::size_t count) {
  constexpr std::size_t alignment = 64;
  memory_.resize(std::max(memory_.size(), count + (alignment / sizeof(double))));
  void* first = memory_.data();
  std::size_t room = memory_.size() * sizeof(double);
  return static_cast<double*>(std::align(alignment, count * sizeof(double), first, room));
}

template <class Batch, class Round>
void CpuEngine::run(const Batch& batch, int width, const Round& round) {
  using Case = typename Batch::Case;
  struct Lane {
    typename Batch::Slot slot;
    std::vector<kernels::Knot> knots;
    std::optional<Case> current;
  };
  double* const first = tile(static_cast<std::size_t>(batch.layout.size) * static_cast<std::size_t>(width));
  std::vector<Lane> lanes;
  int next = 0;
  const auto refill = [&batch, &next](Lane& lane) {
    // A lane with nothing left to do idles on a copy of the last case.
    for (int value = 0; value < batch.layout.scratch; ++value) {
      Case::load(batch, std::min(next, batch.count - 1), lane.slot, value);
    }
    lane.current.reset();
    if (next < batch.count) {
      lane.current.emplace(batch, next++, lane.knots.data());
    }
  };
  for (int lane = 0; lane < width; ++lane) {
    lanes.push_back({{batch.layout, first, lane, width}, std::vector<kernels::Knot>(batch.knots), {}});
    refill(lanes.back());
  }
  for (int finished = 0; finished < batch.count;) {
    round(batch.layout, first);
    for (Lane& lane : lanes) {
      if (lane.current && !lane.current->decide(batch, lane.slot)) {
        lane.current->finish(batch, lane.slot);
        ++finished;
        refill(lane);
      }
    }
  }
}

// The tracer is many small functions, which run in every round.
[[gnu::flatten]] void CpuEngine::solve(const kernels::arch::Batch& batch) {
  run(batch, stages_.lanes, stages_.arch_round);
}

void CpuEngine::solve(const kernels::column::Batch& batch) { run(batch, stages_.lanes, stages_.column_round); }

void CpuEngine::solve(const kernels::net::Batch& batch) {
  if (batch.layout.topology.pattern.is_large()) {
    run(batch, 1, large_net_round(batch.layout));
  } else {
    run(batch, stages_.lanes, stages_.net_round);
  }
}

}  // namespace snapsweep::cpu
