// The equations of small nets, by batched Cholesky. A tangent that is not positive definite gets
// the kernels' own LDL^T instead, which also counts its unstable modes.
#pragma once

#include <optional>

#include "kernels/net/advance.hpp"
#include "kernels/net/case.hpp"
#include "src/backends/cuda/slots.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

using NetWork = Work<kernels::net::Batch>;

/// Each slot's matrix, followed by its two right-hand sides.
struct DenseSystems {
  double* values;
  double** pointers;  ///< to each slot's matrix, then to each one's first side, then second
  int* info;          ///< of each slot, and one more for the solves
  std::ptrdiff_t size;

  SNAPSWEEP_SCALAR double* column(int slot, std::ptrdiff_t index) const {
    return values + (((slot * (size + 2)) + index) * size);
  }
};

/// A thread for each slot and column. An idle slot gets the identity.
struct SpreadColumn {
  NetWork work;
  DenseSystems dense;

  SNAPSWEEP_SCALAR void operator()(std::int64_t thread) const {
    const int slot = work.slots.slot_of(thread);
    const int index = work.slots.part_of(thread);
    if (slot >= work.slots.count) {
      return;
    }
    const kernels::SparsePattern& pattern = work.batch.layout.topology.pattern;
    const kernels::net::Slot<double> view = work.view(slot);
    const bool running = work.slots.is_running(slot);
    double* const column = dense.column(slot, index);
    for (int row = index; row < pattern.size; ++row) {
      column[row] = row == index ? 1 : 0;
    }
    for (int entry = pattern.starts[index]; running && entry < pattern.starts[index + 1]; ++entry) {
      column[pattern.rows[entry]] = view.matrix()[entry];
    }
    for (int side = 0; side < 2; ++side) {
      dense.column(slot, dense.size + side)[index] = running ? view.side(side)[index] : 0;
    }
    for (int part = 0; index == 0 && part < 3; ++part) {
      dense.pointers[(part * work.slots.count) + slot] = dense.column(slot, part == 0 ? 0 : dense.size + part - 1);
    }
  }
};

struct GatherSolution {
  DenseSystems dense;

  SNAPSWEEP_SCALAR void run(const NetWork& work, int slot, int /*part*/) const {
    const kernels::net::Slot<double> view = work.view(slot);
    if (dense.info[slot] != 0) {
      kernels::net::solve_equations(view);
      return;
    }
    for (int equation = 0; equation < dense.size; ++equation) {
      view.matrix().set(view.layout.topology.pattern.starts[equation],
                        kernels::square(dense.column(slot, equation)[equation]));
      for (int side = 0; side < view.side_count(); ++side) {
        view.side(side).set(equation, dense.column(slot, dense.size + side)[equation]);
      }
    }
  }
};

class NetSolver {
public:
  explicit NetSolver(const Queue& queue) : queue_(queue) {}

  static std::size_t bytes_per_slot(const kernels::net::Layout& layout) {
    const auto size = static_cast<std::size_t>(layout.topology.pattern.size);
    return ((size * (size + 2)) + 4) * sizeof(double);
  }

  void solve(const NetWork& work) {
    const BatchedCholesky& cholesky = cholesky_ ? *cholesky_ : cholesky_.emplace(queue_);
    const int size = work.batch.layout.topology.pattern.size;
    const int count = work.slots.count;
    const std::ptrdiff_t slots = count;
    const DenseSystems dense{values_.reserve<double>(slots * size * (size + 2)), pointers_.reserve<double*>(3 * slots),
                             info_.reserve<int>(slots + 1), size};
    queue_.launch(work.slots.threads_for(size), SpreadColumn{work, dense});
    cholesky.factorise(size, dense.pointers, dense.info, count);
    for (int side = 0; side < work.view(0).side_count(); ++side) {
      cholesky.solve(size, dense.pointers, dense.pointers + ((side + 1) * slots), dense.info + count, count);
    }
    launch_stage(queue_, work, 1, GatherSolution{dense});
  }

private:
  const Queue& queue_;
  std::optional<BatchedCholesky> cholesky_;
  Buffer values_;
  Buffer pointers_;
  Buffer info_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
