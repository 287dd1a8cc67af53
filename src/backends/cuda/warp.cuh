// A warp as a team. See kernels/core/team.hpp.
#pragma once

#include <cstring>

#include "kernels/core/table.hpp"

namespace snapsweep::cuda_device {

class Warp {
public:
  static constexpr int size = 32;

  /// In shared memory, where the members add up what they have found.
  struct alignas(16) Board {
    static constexpr int most_totals = 21;

    double shares[most_totals][size + 2];  // the spare ones spread a column over the banks
    double totals[most_totals];
  };

  __device__ explicit Warp(Board& board) : board_(board) {}

  template <class Work>
  __device__ __forceinline__ void each(int count, Work work) const {
    share_out(count, work);
    meet();
  }

  /// The totals stay on the board until the next call.
  template <class Totals, class Work>
  __device__ __forceinline__ const Totals& gather(int count, Work work) const {
    constexpr int fields = kernels::fields_in<Totals>;
    static_assert(fields <= Board::most_totals);
    Totals own{};
    share_out(count, [&](int index) SNAPSWEEP_INLINE { work(index, own); });
    double values[fields];
    std::memcpy(values, &own, sizeof own);
#pragma unroll
    for (int field = 0; field < fields; ++field) {
      board_.shares[field][member()] = values[field];
    }
    meet();
    if (member() < Totals::sums) {
      fold([](double a, double b) { return a + b; });
    } else if (member() < fields) {
      fold([](double a, double b) { return fmax(a, b); });
    }
    meet();
    return *reinterpret_cast<const Totals*>(board_.totals);
  }

  template <class Work>
  __device__ __forceinline__ void lead(Work work) const {
    if (member() == 0) {
      work();
    }
    meet();
  }

  __device__ void meet() const { __syncthreads(); }

  /// The next of the numbers that all teams draw from `counter`.
  __device__ static int draw(int* counter) { return atomicAdd(counter, 1); }

private:
  __device__ static int member() { return static_cast<int>(threadIdx.x); }

  /// Most loops make one pass, and this form has nothing to prepare for a loop that makes none.
  template <class Work>
  __device__ __forceinline__ static void share_out(int count, Work work) {
    int index = member();
    SNAPSWEEP_ROLLED
    do {
      if (index < count) {
        work(index);
      }
      index += size;
    } while (index < count);
  }

  template <class Combine>
  __device__ __forceinline__ void fold(Combine combine) const {
    double total = board_.shares[member()][0];
#pragma unroll
    for (int other = 1; other < size; ++other) {
      total = combine(total, board_.shares[member()][other]);
    }
    board_.totals[member()] = total;
  }

  Board& board_;
};

}  // namespace snapsweep::cuda_device
