// Arches, with a warp for each case and its whole path in one launch. The sections are the warp's threads, so cases
// never wait for each other, and a warp that finishes one draws the next.
#pragma once

#include <new>

#include "kernels/arch/case.hpp"
#include "kernels/arch/round.hpp"
#include "src/backends/cuda/four.hpp"
#include "src/backends/cuda/mover.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

struct TraceArches {
  /// What the members of a team share.
  struct Common {
    alignas(kernels::arch::Case) std::array<char, sizeof(kernels::arch::Case)> room;
    int index;
    int goes_on;
  };

  kernels::arch::Batch batch;
  int* next;
  double* slots;  ///< none if each fits in its team's own memory
  float* memories;
  kernels::Knot* knots;

  SNAPSWEEP_KERNEL static kernels::arch::FibreStore empty_store() {
    return {.width = kernels::Lanes<kernels::FourFibres>::count, .abreast = Warp::size};
  }

  SNAPSWEEP_ON_TEAMS void operator()(const Warp& team, int number, Common& common, double* own_memory) const {
    const kernels::arch::Layout& layout = batch.layout;
    const std::ptrdiff_t place = number;
    const kernels::arch::Slot<double> slot{layout, slots == nullptr ? own_memory : slots + (place * layout.size), 0, 1};
    kernels::arch::FibreStore store = empty_store();
    store.memories = memories + (place * store.size(layout));
    auto* const current = reinterpret_cast<kernels::arch::Case*>(common.room.data());
    team.lead([&] { common.index = Warp::draw(next); });
    for (int index = common.index; index < batch.count; index = common.index) {
      store.constants = batch.fibre_constants_of(index);
      team.each(layout.scratch, [&](int value) { kernels::arch::Case::load(batch, index, slot, value); });
      team.lead([&] { new (current) kernels::arch::Case(batch, index, knots + (place * batch.knots)); });
      do {
        kernels::arch::begin_round(slot, team);
        kernels::arch::integrate_fibres<kernels::FourFibres>(slot, store, team);
        kernels::arch::finish_round(slot, team);
        team.lead([&]() SNAPSWEEP_INLINE { common.goes_on = current->decide(batch, slot, store) ? 1 : 0; });
      } while (common.goes_on != 0);
      team.lead([&] {
        current->finish(batch, slot);
        common.index = Warp::draw(next);
      });
    }
  }
};

class ArchSolver {
public:
  /// It may use `budget` bytes.
  ArchSolver(const Queue& queue, const Device& device, std::size_t budget)
      : queue_(queue), device_(device), budget_(budget) {}

  void solve(const kernels::arch::Batch& batch) {
    // Other engines' launches fill the rest of the device, and take the place of each warp that runs out of cases.
    constexpr int warps_per_multiprocessor = 4;
    constexpr std::size_t least_resident = 8;
    constexpr std::size_t most_own_bytes = 40 << 10;
    const std::ptrdiff_t memory_size = TraceArches::empty_store().size(batch.layout);
    const std::size_t slot_bytes = static_cast<std::size_t>(batch.layout.size) * sizeof(double);
    const std::size_t team_bytes = slot_bytes + (static_cast<std::size_t>(memory_size) * sizeof(float)) +
                                   (static_cast<std::size_t>(batch.knots) * sizeof(kernels::Knot));
    const auto teams =
        std::min<std::ptrdiff_t>({batch.count, std::ptrdiff_t{warps_per_multiprocessor} * device_.multiprocessors,
                                  static_cast<std::ptrdiff_t>(budget_ / team_bytes)});
    if (teams == 0) {
      throw MachineError("the GPU has too little free memory for a model of this size. Use --backend cpu");
    }
    const bool slot_fits = slot_bytes <= std::min(most_own_bytes, device_.shared_bytes / least_resident);
    TraceArches stage{
        batch, next_.reserve<int>(1), slot_fits ? nullptr : slots_.reserve<double>(teams * batch.layout.size),
        memories_.reserve<float>(teams * memory_size), knots_.reserve<kernels::Knot>(teams * batch.knots)};
    Mover mover(queue_, arrays_);
    stage.batch.list_arrays(mover);
    constexpr int first = 0;
    queue_.copy(stage.next, &first, sizeof first);
    queue_.launch_teams(static_cast<int>(teams), slot_fits ? slot_bytes : 0, stage);
    mover.bring_back();
  }

private:
  const Queue& queue_;
  const Device& device_;
  std::size_t budget_;
  Buffer next_;
  Buffer slots_;
  Buffer memories_;
  Buffer knots_;
  std::deque<Buffer> arrays_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
