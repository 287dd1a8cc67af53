// LDL^T of many small matrices that share one pattern, without pivoting.
#pragma once

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

/// A lower triangle by columns, each starting with its diagonal.
struct SparsePattern {
  int size;
  int entries;
  int update_count;    ///< negative if the pattern has no room for the factor, which is then Eigen's work
  const int* starts;   ///< of each column, and one more
  const int* rows;     ///< of each entry
  const int* updates;  ///< the entry that each product of the elimination changes, in its order

  SNAPSWEEP_KERNEL bool is_large() const { return update_count < 0; }
};

/// Leaves the pivots on the diagonal.
template <class Real>
SNAPSWEEP_KERNEL void factorise(const SparsePattern& pattern, Table<Real> matrix) {
  const int* update = pattern.updates;
  for (int column = 0; column < pattern.size; ++column) {
    const int end = pattern.starts[column + 1];
    const Real inverse = 1.0 / matrix[pattern.starts[column]];
    for (int entry = pattern.starts[column] + 1; entry < end; ++entry) {
      const Real multiplier = matrix[entry] * inverse;
      for (int below = entry; below < end; ++below, ++update) {
        matrix.set(*update, matrix[*update] - multiplier * matrix[below]);
      }
      matrix.set(entry, multiplier);
    }
  }
}

/// Turns a right-hand side into its solution.
template <class Real>
SNAPSWEEP_KERNEL void solve_factorised(const SparsePattern& pattern, Table<Real> factors, Table<Real> vector) {
  for (int column = 0; column < pattern.size; ++column) {
    const Real value = vector[column];
    for (int entry = pattern.starts[column] + 1; entry < pattern.starts[column + 1]; ++entry) {
      vector.set(pattern.rows[entry], vector[pattern.rows[entry]] - factors[entry] * value);
    }
  }
  for (int column = pattern.size - 1; column >= 0; --column) {
    Real value = vector[column] / factors[pattern.starts[column]];
    for (int entry = pattern.starts[column] + 1; entry < pattern.starts[column + 1]; ++entry) {
      value -= factors[entry] * vector[pattern.rows[entry]];
    }
    vector.set(column, value);
  }
}

}  // namespace snapsweep::kernels
