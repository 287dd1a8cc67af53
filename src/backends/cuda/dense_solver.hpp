// The equations of small nets whose factors are nearly full, by batched Cholesky. A tangent that is not positive
// definite is left to the kernels' own LDL^T, which also counts its unstable modes.
#pragma once

#include <optional>

#include "src/backends/cuda/flight.hpp"
#include "src/backends/cuda/rounds.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// One for each running slot: its matrix, followed by its right-hand sides.
struct DenseSystems {
  RunCases<NetRounds> nets;
  const int* running;
  int count;
  double* values;
  double** pointers;  ///< to each matrix, then to each first side, then to each second
  int* info;          ///< of each, and one more for the solves

  static constexpr int most_sides = 2;

  SNAPSWEEP_SCALAR int size() const { return 3 * nets.batch.layout.topology.pattern.size; }
  SNAPSWEEP_SCALAR double* column(int system, std::ptrdiff_t index) const {
    return values + (((std::ptrdiff_t{system} * (size() + most_sides)) + index) * size());
  }
  SNAPSWEEP_KERNEL kernels::net::Slot<double> slot_of(int system) const {
    return nets.slot_in(nets.tiles + (running[system] / Solo::cases * nets.tile_size()), running[system] % Solo::cases);
  }
};

/// A thread for each system and column. A held unknown gets a row of the identity.
struct SpreadColumn {
  DenseSystems dense;

  SNAPSWEEP_SCALAR void operator()(std::int64_t thread) const {
    const auto system = static_cast<int>(thread % dense.count);
    const auto index = static_cast<int>(thread / dense.count);
    const kernels::net::Slot<double> slot = dense.slot_of(system);
    const kernels::SparsePattern& pattern = slot.layout.topology.pattern;
    const auto is_held = [&](int row) {
      return slot.matrix().part((3 * pattern.starts[row / 3]) + (row % 3), row % 3) == kernels::held_stiffness;
    };
    double* const column = dense.column(system, index);
    for (int row = index; row < dense.size(); ++row) {
      column[row] = row == index ? 1 : 0;
    }
    for (int block = pattern.starts[index / 3]; !is_held(index) && block < pattern.starts[(index / 3) + 1]; ++block) {
      for (int row = 3 * pattern.rows[block]; row < 3 * (pattern.rows[block] + 1); ++row) {
        column[row] = is_held(row) ? 0 : slot.matrix().part((3 * block) + (index % 3), row % 3);
      }
    }
    for (int side = 0; side < slot.layout.side_count; ++side) {
      dense.column(system, dense.size() + side)[index] =
          is_held(index) ? 0 : slot.sides().part((index / 3 * slot.layout.side_count) + side, index % 3);
    }
    for (int part = 0; index == 0 && part <= DenseSystems::most_sides; ++part) {
      dense.pointers[(part * dense.count) + system] = dense.column(system, part == 0 ? 0 : dense.size() + part - 1);
    }
  }
};

/// A thread for each system. cuSOLVER may report success for a factor that holds NaN, so the pivots are looked at too.
struct GatherSolution {
  DenseSystems dense;

  SNAPSWEEP_SCALAR void operator()(std::int64_t thread) const {
    const auto system = static_cast<int>(thread);
    bool is_definite = dense.info[system] == 0;
    for (int row = 0; is_definite && row < dense.size(); ++row) {
      is_definite = dense.column(system, row)[row] > 0;
    }
    if (!is_definite) {
      return;
    }
    const kernels::net::Slot<double> slot = dense.slot_of(system);
    for (int row = 0; row < dense.size(); ++row) {
      const std::size_t offset = static_cast<std::size_t>(row % 3) * sizeof(double);
      slot.matrix().set((3 * slot.layout.topology.pattern.starts[row / 3]) + (row % 3), offset,
                        kernels::square(dense.column(system, row)[row]));
      for (int side = 0; side < slot.layout.side_count; ++side) {
        slot.sides().set((row / 3 * slot.layout.side_count) + side, offset,
                         dense.column(system, dense.size() + side)[row]);
      }
    }
    slot.progress().set(0, offsetof(kernels::net::Progress<double>, is_solved), 1);
  }
};

class DenseSolver {
public:
  /// A thread's sparse factors move less memory unless they are nearly full, and a tiny system is not worth a launch.
  static bool suits(const kernels::SparsePattern& pattern) {
    constexpr int least_nodes = 6;
    return pattern.size >= least_nodes && 8 * pattern.blocks >= 3 * pattern.size * (pattern.size + 1);
  }

  void solve(const kernels::net::Batch& batch, Station& station) {
    const Queue& queue = station.queue;
    DeviceArena& arena = station.arena;
    const BatchedCholesky& cholesky = cholesky_ ? *cholesky_ : cholesky_.emplace(queue);
    const int size = 3 * batch.layout.topology.pattern.size;
    const std::ptrdiff_t values = std::ptrdiff_t{size} * (size + DenseSystems::most_sides);
    Flight<NetRounds> flight(batch, station, static_cast<std::size_t>(values) * sizeof(double));
    const std::ptrdiff_t slots = flight.slots();
    DenseSystems dense{.nets = flight.stage(),
                       .values = arena.take<double>(slots * values),
                       .pointers = arena.take<double*>(slots * (1 + DenseSystems::most_sides)),
                       .info = arena.take<int>(slots + 1)};
    flight.finish(1, [&](const int* running, int count) {
      if (count == 0) {
        return;
      }
      dense.running = running;
      dense.count = count;
      queue.launch(std::int64_t{count} * size, SpreadColumn{dense});
      cholesky.factorise(size, dense.pointers, dense.info, count);
      for (std::ptrdiff_t side = 1; side <= batch.layout.side_count; ++side) {
        cholesky.solve(size, dense.pointers, dense.pointers + (side * count), dense.info + count, count);
      }
      queue.launch(count, GatherSolution{dense});
    });
  }

private:
  std::optional<BatchedCholesky> cholesky_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
