// Takes a batch of nets or columns through a pool of slots: rounds, then collecting the finished and refilling.
#pragma once

#include <thrust/copy.h>
#include <thrust/iterator/counting_iterator.h>

#include <algorithm>
#include <deque>
#include <new>

#include "src/backends/cuda/mover.hpp"
#include "src/backends/cuda/slots.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

namespace detail {

struct ClearSlot {
  SlotState* states;
  SNAPSWEEP_SCALAR void operator()(std::int64_t slot) const { states[slot] = SlotState::empty; }
};

struct IsIdle {
  SNAPSWEEP_SCALAR bool operator()(SlotState state) const { return state != SlotState::running; }
};

/// The first `count` idle slots get the cases from `first_case` on.
struct Refill {
  const int* idle;
  int count;
  int first_case;
};

template <class Batch>
struct Collect {
  Work<Batch> work;
  const int* idle;

  SNAPSWEEP_SCALAR void operator()(std::int64_t place) const {
    const int slot = idle[place];
    if (work.slots.states[slot] == SlotState::finished) {
      work.cases[slot].finish(work.batch, work.view(slot));
      work.slots.states[slot] = SlotState::empty;
    }
  }
};

/// A thread for each new case and value.
template <class Batch>
struct Load {
  Work<Batch> work;
  Refill refill;

  SNAPSWEEP_SCALAR void operator()(std::int64_t thread) const {
    const auto place = static_cast<int>(thread % refill.count);
    const auto value = static_cast<int>(thread / refill.count);
    const int slot = refill.idle[place];
    Batch::Case::load(work.batch, refill.first_case + place, work.view(slot), value);
    if (value == 0) {
      new (work.cases + slot) typename Batch::Case(work.batch, refill.first_case + place,
                                                   work.knots + (std::ptrdiff_t{slot} * work.batch.knots));
      work.slots.states[slot] = SlotState::running;
    }
  }
};

}  // namespace detail

class SlotPool {
public:
  SlotPool(const Queue& queue, std::size_t budget, std::size_t most_slots)
      : queue_(queue), budget_(budget), most_slots_(most_slots) {}

  /// `round` launches one round, and needs `other_bytes` for each slot.
  template <class Batch, class Round>
  void run(const Batch& batch, std::size_t other_bytes, Round round) {
    // Looking for finished cases waits for the device, so it is not done every round.
    constexpr int rounds_between_refills = 4;
    Work<Batch> work = arrange(batch, other_bytes);
    Mover mover(queue_, arrays_);
    work.batch.list_arrays(mover);

    const Slots& slots = work.slots;
    int* const idle = idle_.reserve<int>(slots.count);
    queue_.launch(slots.count, detail::ClearSlot{slots.states});
    for (int next = 0;;) {
      const thrust::counting_iterator<int> first(0);
      const auto idle_count = static_cast<int>(
          thrust::copy_if(queue_.policy(), first, first + slots.count, slots.states, idle, detail::IsIdle()) - idle);
      queue_.launch(idle_count, detail::Collect<Batch>{work, idle});
      if (idle_count == slots.count && next == batch.count) {
        break;
      }
      const detail::Refill refill{idle, std::min(idle_count, batch.count - next), next};
      queue_.launch(std::int64_t{refill.count} * batch.layout.scratch, detail::Load<Batch>{work, refill});
      next += refill.count;
      for (int count = 0; count < rounds_between_refills; ++count) {
        round(work);
      }
    }
    mover.bring_back();
  }

private:
  template <class Batch>
  Work<Batch> arrange(const Batch& batch, std::size_t other_bytes) {
    using Case = typename Batch::Case;
    const std::size_t slot_bytes = (static_cast<std::size_t>(batch.layout.size) * sizeof(double)) + sizeof(Case) +
                                   (static_cast<std::size_t>(batch.knots) * sizeof(kernels::Knot)) + other_bytes;
    const std::size_t fitting = budget_ / slot_bytes / tile_width * tile_width;
    if (fitting == 0) {
      throw MachineError("the GPU has too little free memory for a model of this size. Use --backend cpu");
    }
    const auto count = static_cast<int>(std::min({static_cast<std::size_t>(batch.count), most_slots_, fitting}));
    Slots slots{states_.reserve<SlotState>(count), nullptr, batch.layout.size, count};
    slots.memory = memory_.reserve<double>(slots.padded_count() * slots.size);
    return {batch, slots, cases_.reserve<Case>(count),
            knots_.reserve<kernels::Knot>(std::ptrdiff_t{count} * batch.knots)};
  }

  const Queue& queue_;
  std::size_t budget_;
  std::size_t most_slots_;
  Buffer states_;
  Buffer idle_;
  Buffer memory_;
  Buffer cases_;
  Buffer knots_;
  std::deque<Buffer> arrays_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
