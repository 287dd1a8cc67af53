#include "src/backends/cpu/engine.hpp"

#include <algorithm>
#include <memory>
#include <optional>

#include "kernels/arch/case.hpp"
#include "kernels/column/case.hpp"
#include "kernels/frame/case.hpp"
#include "kernels/net/case.hpp"

namespace snapsweep::cpu {

/// Lanes fall idle as each batch runs out, so shorter blocks would waste a tenth of the time on long paths.
Appetite CpuEngine::appetite() const {
  return {.least_cases = 1, .most_cases = 4096, .most_bytes = std::size_t{2} << 20, .seconds = 1};
}

namespace {

/// Aligned for the widest pack.
template <class Number>
Number* room_in(std::vector<Number>& memory, std::size_t count) {
  constexpr std::size_t alignment = 64;
  memory.resize(std::max(memory.size(), count + (alignment / sizeof(Number))));
  void* first = memory.data();
  std::size_t room = memory.size() * sizeof(Number);
  return static_cast<Number*>(std::align(alignment, count * sizeof(Number), first, room));
}

/// It takes copies, which no store to the slot can alias.
template <class Batch>
void load_case(const Batch batch, int index, const typename Batch::Slot slot) {
  for (int value = 0; value < batch.layout.scratch; ++value) {
    Batch::Case::load(batch, index, slot, value);
  }
}

/// A model whose slots hold all that its cases have.
template <class Round>
struct PlainSlots {
  Round round;

  void start(int /*lane*/, int /*index*/) const {}
  template <class Case, class Batch>
  bool decide(Case& current, const Batch& batch, const typename Batch::Slot& slot) const {
    return current.decide(batch, slot);
  }
};

template <class Round>
PlainSlots(Round) -> PlainSlots<Round>;

class ArchSlots {
public:
  ArchSlots(const kernels::arch::Batch& batch, const Stages& stages, std::vector<float>& memory)
      : batch_(batch),
        stages_(stages),
        stores_(static_cast<std::size_t>(stages.lanes),
                {.width = stages.fibre_width, .abreast = stages.sections_abreast}) {
    const std::ptrdiff_t size = stores_.front().size(batch.layout);
    float* next = room_in(memory, stores_.size() * static_cast<std::size_t>(size));
    for (kernels::arch::FibreStore& store : stores_) {
      store.memories = std::exchange(next, next + size);
    }
  }

  void round(const kernels::arch::Layout& layout, double* tile) const {
    stages_.arch_round(layout, tile, stores_.data());
  }
  void start(int lane, int index) {
    stores_[lane].constants = index < batch_.count ? batch_.fibre_constants_of(index) : nullptr;
  }
  bool decide(kernels::arch::Case& current, const kernels::arch::Batch& batch,
              const kernels::arch::Slot<double>& slot) const {
    return current.decide(batch, slot, stores_[slot.lane]);
  }

private:
  const kernels::arch::Batch& batch_;
  const Stages& stages_;
  std::vector<kernels::arch::FibreStore> stores_;
};

struct FrameSlots : PlainSlots<decltype(Stages::frame_round)> {
  const kernels::frame::Batch& batch;
  float* memories;
  std::vector<kernels::frame::FibreStore> stores;

  void round(const kernels::frame::Layout& layout, double* tile) const {
    PlainSlots::round(layout, tile, stores.data());
  }
  void start(int lane, int index) {
    float* const own = memories + (std::ptrdiff_t{lane} * batch.layout.topology.memory_size);
    stores[lane] = index < batch.count && batch.modes == 0 ? batch.store_of(index, own) : kernels::frame::FibreStore{};
  }
};

}  // namespace

template <class Batch, class Slots>
void CpuEngine::run(const Batch& batch, int width, Slots slots) {
  using Case = typename Batch::Case;
  struct Lane {
    typename Batch::Slot slot;
    std::unique_ptr<kernels::Knot[]> knots;  // NOLINT(*-avoid-c-arrays): most stay untouched, so they are not cleared
    std::optional<Case> current;
  };
  double* const first = room_in(memory_, static_cast<std::size_t>(batch.layout.size) * static_cast<std::size_t>(width));
  std::vector<Lane> lanes;
  int next = 0;
  const auto refill = [&](Lane& lane) {
    // A lane with nothing left to do idles on a copy of the last case.
    load_case(batch, std::min(next, batch.count - 1), lane.slot);
    slots.start(lane.slot.lane, next);
    lane.current.reset();
    if (next < batch.count) {
      lane.current.emplace(batch, next++, lane.knots.get());
    }
  };
  for (int lane = 0; lane < width; ++lane) {
    auto knots = std::make_unique_for_overwrite<kernels::Knot[]>(batch.knots);  // NOLINT(*-avoid-c-arrays)
    lanes.push_back({{batch.layout, first, lane, width}, std::move(knots), {}});
    refill(lanes.back());
  }
  for (int finished = 0; finished < batch.count;) {
    slots.round(batch.layout, first);
    for (Lane& lane : lanes) {
      if (lane.current && !slots.decide(*lane.current, batch, lane.slot)) {
        lane.current->finish(batch, lane.slot, kernels::Alone());
        ++finished;
        refill(lane);
      }
    }
  }
}

// The tracer is many small functions, which run in every round.
[[gnu::flatten]] void CpuEngine::solve(const kernels::arch::Batch& batch) {
  run(batch, stages_.lanes, ArchSlots(batch, stages_, fibre_memory_));
}

void CpuEngine::solve(const kernels::column::Batch& batch) {
  run(batch, stages_.lanes, PlainSlots{stages_.column_round});
}

void CpuEngine::solve(const kernels::frame::Batch& batch) {
  const int width = batch.layout.topology.dimensions == 2 ? stages_.lanes : 1;
  const auto count = static_cast<std::size_t>(width);
  float* const memories = room_in(fibre_memory_, count * static_cast<std::size_t>(batch.layout.topology.memory_size));
  run(batch, width, FrameSlots{{stages_.frame_round}, batch, memories, std::vector<kernels::frame::FibreStore>(count)});
}

void CpuEngine::solve(const kernels::net::Batch& batch) {
  const bool is_large = batch.layout.topology.pattern.is_large;
  run(batch, is_large ? 1 : stages_.lanes, PlainSlots{is_large ? stages_.large_net_round : stages_.net_round});
}

}  // namespace snapsweep::cpu
