// A few symmetric equations, by Gauss and Jordan's method without pivoting.
#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

/// Each row has its coefficients, and then its part of each right-hand side.
template <class Real, int size, int sides>
struct SmallSystem : std::array<std::array<Real, size + sides>, size> {
  SNAPSWEEP_KERNEL Real& side(int row, int which) { return (*this)[row][size + which]; }

  /// Turns the sides into their solutions, and returns the number of negative pivots.
  SNAPSWEEP_KERNEL Real solve() {
    auto& rows = *this;
    Real negatives(0.0);
    SNAPSWEEP_UNROLL_ON_HOST
    for (int pivot = 0; pivot < size; ++pivot) {
      negatives += only_if(rows[pivot][pivot] < Real(0.0), Real(1.0));
      const Real inverse = 1.0 / rows[pivot][pivot];
      SNAPSWEEP_UNROLL
      for (int column = pivot + 1; column < size + sides; ++column) {
        rows[pivot][column] *= inverse;
      }
      SNAPSWEEP_UNROLL_ON_HOST
      for (int step = 1; step < size; ++step) {
        auto& row = rows[step <= pivot ? step - 1 : step];
        const Real factor = row[pivot];
        SNAPSWEEP_UNROLL
        for (int column = pivot + 1; column < size + sides; ++column) {
          row[column] -= factor * rows[pivot][column];
        }
      }
    }
    return negatives;
  }
};

}  // namespace snapsweep::kernels
