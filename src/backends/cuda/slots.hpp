// The cases in flight on a GPU: which slot holds which, and where its memory lies.
#pragma once

#include <cstdint>

#include "kernels/path/knot.hpp"
#include "src/backends/cuda/system.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// A warp. The same value of its 32 cases lies side by side, so each access is coalesced.
inline constexpr int tile_width = 32;

// NOLINTNEXTLINE(performance-enum-size): a word, so that no two threads write to one
enum class SlotState : std::uint32_t { empty, running, finished };

/// The device's view of the slots.
struct Slots {
  SlotState* states;
  double* memory;
  std::ptrdiff_t size;  ///< values of one slot
  int count;

  SNAPSWEEP_SCALAR double* tile_of(int slot) const { return memory + ((slot / tile_width) * size * tile_width); }
  SNAPSWEEP_SCALAR static int lane_of(int slot) { return slot % tile_width; }

  /// A launch over each slot's `parts` gives every warp one part of one tile.
  SNAPSWEEP_SCALAR int padded_count() const { return (count + tile_width - 1) / tile_width * tile_width; }
  SNAPSWEEP_SCALAR std::int64_t threads_for(int parts) const { return std::int64_t{padded_count()} * parts; }
  SNAPSWEEP_SCALAR int slot_of(std::int64_t thread) const { return static_cast<int>(thread % padded_count()); }
  SNAPSWEEP_SCALAR int part_of(std::int64_t thread) const { return static_cast<int>(thread / padded_count()); }
  SNAPSWEEP_SCALAR bool is_running(int slot) const { return slot < count && states[slot] == SlotState::running; }
};

/// A batch on the device, with its cases in flight.
template <class Batch>
struct Work {
  Batch batch;
  Slots slots;
  typename Batch::Case* cases;
  kernels::Knot* knots;

  SNAPSWEEP_SCALAR typename Batch::Slot view(int slot) const {
    return {batch.layout, slots.tile_of(slot), Slots::lane_of(slot), tile_width};
  }
};

/// Runs `Stage::run(work, slot, part)` for each part of each slot that has a running case.
template <class Stage, class Batch>
struct EachRunning {
  Work<Batch> work;
  Stage stage;

  SNAPSWEEP_SCALAR void operator()(std::int64_t thread) const {
    if (const int slot = work.slots.slot_of(thread); work.slots.is_running(slot)) {
      stage.run(work, slot, work.slots.part_of(thread));
    }
  }
};

template <class Stage, class Batch>
void launch_stage(const Queue& queue, const Work<Batch>& work, int parts = 1, Stage stage = {}) {
  queue.launch(work.slots.threads_for(parts), EachRunning<Stage, Batch>{work, stage});
}

struct Decide {
  template <class Batch>
  SNAPSWEEP_SCALAR static void run(const Work<Batch>& work, int slot, int /*part*/) {
    if (!work.cases[slot].decide(work.batch, work.view(slot))) {
      work.slots.states[slot] = SlotState::finished;
    }
  }
};

}  // namespace snapsweep::SNAPSWEEP_GPU
