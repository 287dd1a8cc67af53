// LDL^T of many small matrices that share one pattern, without pivoting.
#pragma once

#include <array>

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

/// A lower triangle by columns, each starting with its diagonal.
struct SparsePattern {
  int size;
  int entries;
  int update_count;    ///< negative if the pattern has no room for the factor, which is then the back end's work
  const int* starts;   ///< of each column, and one more
  const int* rows;     ///< of each entry
  const int* updates;  ///< the entry that each product of the last column of a group changes, in their order

  SNAPSWEEP_KERNEL bool is_large() const { return update_count < 0; }

  /// The columns from this one on, up to three, of which each has the rows of the one before. Those of a node do.
  SNAPSWEEP_KERNEL int group_at(int column) const {
    int last = column;
    while (last < column + 2 && starts[last + 1] - starts[last] > 1 && rows[starts[last] + 1] == last + 1 &&
           starts[last + 2] - starts[last + 1] == starts[last + 1] - starts[last] - 1) {
      ++last;
    }
    return last + 1 - column;
  }
};

namespace detail {

/// Eliminates a group of columns at once, so that each entry beyond them changes only once.
template <int width, class Real>
SNAPSWEEP_KERNEL void eliminate_group(const SparsePattern& pattern, int first, Table<Real> matrix, const int*& update) {
  const int count = pattern.starts[first + 1] - pattern.starts[first];
  std::array<int, width> origins{};  // where each column would have the group's first row
  std::array<Real, width> inverses;
  SNAPSWEEP_UNROLL
  for (int column = 0; column < width; ++column) {
    origins[column] = pattern.starts[first + column] - column;
    for (int earlier = 0; earlier < column; ++earlier) {
      const Real multiplier = matrix[origins[earlier] + column] * inverses[earlier];
      for (int row = column; row < count; ++row) {
        matrix.set(origins[column] + row, matrix[origins[column] + row] - multiplier * matrix[origins[earlier] + row]);
      }
      matrix.set(origins[earlier] + column, multiplier);
    }
    inverses[column] = 1.0 / matrix[origins[column] + column];
  }
  for (int row = width; row < count; ++row) {
    std::array<Real, width> multipliers;
    SNAPSWEEP_UNROLL
    for (int column = 0; column < width; ++column) {
      multipliers[column] = matrix[origins[column] + row] * inverses[column];
    }
    for (int below = row; below < count; ++below, ++update) {
      Real entry = matrix[*update];
      SNAPSWEEP_UNROLL
      for (int column = 0; column < width; ++column) {
        entry -= multipliers[column] * matrix[origins[column] + below];
      }
      matrix.set(*update, entry);
    }
    SNAPSWEEP_UNROLL
    for (int column = 0; column < width; ++column) {
      matrix.set(origins[column] + row, multipliers[column]);
    }
  }
}

}  // namespace detail

/// Leaves the pivots on the diagonal.
template <class Real>
SNAPSWEEP_KERNEL void factorise(const SparsePattern& pattern, Table<Real> matrix) {
  const int* update = pattern.updates;
  for (int column = 0, width = 0; column < pattern.size; column += width) {
    width = pattern.group_at(column);
    if (width == 3) {
      detail::eliminate_group<3>(pattern, column, matrix, update);
    } else if (width == 2) {
      detail::eliminate_group<2>(pattern, column, matrix, update);
    } else {
      detail::eliminate_group<1>(pattern, column, matrix, update);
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
