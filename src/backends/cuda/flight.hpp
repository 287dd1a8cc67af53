// The host's side of one batch on a device.
#pragma once

#include <thrust/copy.h>
#include <thrust/iterator/counting_iterator.h>

#include <limits>

#include "src/backends/cuda/mover.hpp"
#include "src/backends/cuda/run_cases.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

struct IsRunning {
  SNAPSWEEP_SCALAR bool operator()(SlotState state) const { return state == SlotState::running; }
};

template <class Rounds>
class Flight {
public:
  using Stage = RunCases<Rounds>;
  using Team = typename Rounds::Team;

  /// Each slot needs `other_bytes` for another's work.
  Flight(const typename Rounds::Batch& batch, Station& station, std::size_t other_bytes = 0)
      : queue_(station.queue),
        arena_(station.arena),
        scope_(arena_),
        mover_(station),
        stage_{.batch = batch, .memory_size = Rounds::memory_size(batch), .is_first = true} {
    const std::size_t block_bytes =
        tile_bytes() + (Team::cases * (other_bytes + (static_cast<std::size_t>(stage_.memory_size) * sizeof(float)) +
                                       (static_cast<std::size_t>(batch.knots) * sizeof(kernels::Knot))));
    blocks_ =
        static_cast<int>(std::min<std::size_t>(std::min((batch.count + Team::cases - 1) / Team::cases,
                                                        Rounds::blocks_per_multiprocessor * station.multiprocessors),
                                               station.bytes / block_bytes));
    if (blocks_ == 0) {
      throw MachineError("the GPU has too little free memory for a model of this size. Use --backend cpu");
    }
    stage_.next = arena_.take<int>(1);
    stage_.tiles = arena_.take<double>(blocks_ * stage_.tile_size());
    stage_.knots = arena_.take<kernels::Knot>(std::ptrdiff_t{slots()} * batch.knots);
    stage_.memories = arena_.take<float>(slots() * stage_.memory_size);
    stage_.states = arena_.take<SlotState>(slots());
    stage_.tile_fits =
        Team::cases < Team::threads && tile_bytes() + sizeof(typename Team::Board) <= queue_.device().block_bytes;
    running_ = arena_.take<int>(slots());
    stage_.batch.list_arrays(mover_);
    queue_.clear(stage_.next);
  }

  const Stage& stage() const { return stage_; }
  int slots() const { return blocks_ * Team::cases; }

  void finish() {
    if (queue_.device().has_watchdog) {
      // A round takes time by the size of its slot. This keeps a launch far below the two seconds that a display
      // allows.
      constexpr int most_values = 250'000;
      finish(std::max(most_values / stage_.batch.layout.size, 1), [](const int* /*running*/, int /*count*/) {});
    } else {
      launch(std::numeric_limits<int>::max());
      mover_.bring_back();
    }
  }

  /// After every so many rounds, `between` gets the numbers of the slots that are in the middle of one.
  template <class Between>
  void finish(int rounds, Between between) {
    for (int count = 1; count > 0;) {
      launch(rounds);
      const DeviceArena::Scope scratch(arena_);
      const thrust::counting_iterator<int> first(0);
      count = static_cast<int>(
          thrust::copy_if(queue_.policy(arena_), first, first + slots(), stage_.states, running_, IsRunning()) -
          running_);
      between(running_, count);
    }
    mover_.bring_back();
  }

private:
  std::size_t tile_bytes() const { return static_cast<std::size_t>(stage_.tile_size()) * sizeof(double); }

  void launch(int rounds) {
    stage_.most_rounds = rounds;
    queue_.launch_teams(blocks_, stage_.tile_fits ? tile_bytes() : 0, stage_);
    stage_.is_first = false;
  }

  const Queue& queue_;
  DeviceArena& arena_;
  DeviceArena::Scope scope_;
  Mover mover_;
  Stage stage_;
  int blocks_ = 0;
  int* running_ = nullptr;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
