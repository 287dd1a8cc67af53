// The one way in which cases run on a device. Each team takes a case through all of its rounds, and then draws the
// next.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>

#include "kernels/path/knot.hpp"
#include "src/backends/cuda/system.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

// NOLINTNEXTLINE(performance-enum-size): a word, so that no two threads write to one
enum class SlotState : std::uint32_t { empty, running, finished, idle };

/// What a round works on.
template <class Batch>
struct View {
  typename Batch::Slot slot;
  int index;  ///< of the case
  float* memories;
};

/// A launch may stop after so many rounds, and the next takes its cases up from where it left them.
template <class Rounds>
struct RunCases {
  using Batch = typename Rounds::Batch;
  using Case = typename Batch::Case;
  using Team = typename Rounds::Team;

  /// What a slot has besides its values.
  struct alignas(16) Seat {
    std::array<char, sizeof(Case)> room;
    int index;
    SlotState state;

    SNAPSWEEP_SCALAR Case& current() { return *reinterpret_cast<Case*>(room.data()); }
  };
  static constexpr std::ptrdiff_t seat_size = sizeof(Seat) / sizeof(double);

  Batch batch;
  int* next;             ///< case to be drawn
  double* tiles;         ///< one for each block: the seats of its slots, and then their values
  kernels::Knot* knots;  ///< of each slot, like the next two
  float* memories;
  SlotState* states;           ///< as the last launch left them
  std::ptrdiff_t memory_size;  ///< of a slot. Worked out on the device, it would hold registers through every round
  int most_rounds;
  bool is_first;
  bool tile_fits;  ///< the block's own memory, where it then lies during a launch

  SNAPSWEEP_SCALAR std::ptrdiff_t tile_size() const {
    return ((Team::cases * (seat_size + Rounds::slot_size(batch))) + 1) / 2 * 2;  // which keeps the next seats aligned
  }
  SNAPSWEEP_SCALAR static Seat& seat_in(double* tile, int lane) { return reinterpret_cast<Seat*>(tile)[lane]; }
  SNAPSWEEP_KERNEL typename Batch::Slot slot_in(double* tile, int lane) const {
    return Rounds::slot_in(batch, tile + (Team::cases * seat_size), lane);
  }

  SNAPSWEEP_ON_TEAMS void operator()(const Team& team, int block, double* own_memory) const {
    double* const home = tiles + (block * tile_size());
    double* const tile = Team::cases < Team::threads && tile_fits ? own_memory : home;
    Seat& seat = seat_in(tile, team.lane());
    const typename Batch::Slot slot = slot_in(tile, team.lane());
    float* const block_memories = memories + (block * Team::cases * memory_size);
    const auto view_of = [&](int lane) SNAPSWEEP_INLINE {
      return View<Batch>{slot_in(tile, lane), seat_in(tile, lane).index, block_memories + (lane * memory_size)};
    };
    if (is_first) {
      team.lead([&] { seat.state = SlotState::empty; });
    } else {
      move_tile(team, home, tile);
    }
    for (int round = 0; round < most_rounds; ++round) {
      team.lead([&]() SNAPSWEEP_INLINE {
        if (seat.state == SlotState::running && !Rounds::end(seat.current(), batch, view_of(team.lane()))) {
          seat.state = SlotState::finished;
        }
      });
      if (team.needs(seat.state == SlotState::empty || seat.state == SlotState::finished)) {
        team.apart([&](const auto& crew, int lane) SNAPSWEEP_INLINE { refill(crew, tile, block, lane); });
      }
      if (!team.needs(seat.state == SlotState::running)) {
        break;
      }
      Rounds::begin(batch, slot, team, view_of);
    }
    team.lead([&] { states[(block * Team::cases) + team.lane()] = seat.state; });
    move_tile(team, tile, home);
  }

private:
  /// A slot with nothing left to do keeps in step on a copy of the last case.
  template <class Crew>
  SNAPSWEEP_ON_TEAMS void refill(const Crew& crew, double* tile, int block, int lane) const {
    Seat& seat = seat_in(tile, lane);
    const typename Batch::Slot slot = slot_in(tile, lane);
    const SlotState state = seat.state;
    if (state == SlotState::running || state == SlotState::idle) {
      return;
    }
    if (state == SlotState::finished) {
      seat.current().finish(batch, slot, crew);
    }
    crew.meet();
    crew.lead([&]() SNAPSWEEP_INLINE {
      const int index = draw(next);
      seat.index = std::min(index, batch.count - 1);
      seat.state = index < batch.count ? SlotState::running : SlotState::idle;
      if (index < batch.count) {
        new (seat.room.data()) Case(batch, index, knots + (std::ptrdiff_t{(block * Team::cases) + lane} * batch.knots));
      }
    });
    const int index = seat.index;
    crew.each(Team::cases < Team::threads || seat.state == SlotState::running ? batch.layout.scratch : 0,
              [&](int value) { Case::load(batch, index, slot, value); });
  }

  SNAPSWEEP_ON_TEAMS void move_tile(const Team& team, const double* from, double* to) const {
    const auto copy = [&](std::ptrdiff_t start, std::ptrdiff_t size) {
      team.each(static_cast<int>(size), [&](int index) { to[start + index] = from[start + index]; });
    };
    if (from != to) {
      copy(team.lane() * seat_size, seat_size);
      copy((Team::cases * seat_size) + (team.lane() * Rounds::slot_size(batch)), Rounds::slot_size(batch));
    }
  }
};

}  // namespace snapsweep::SNAPSWEEP_GPU
