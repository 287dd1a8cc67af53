// LDL^T of many small matrices that share one pattern, without pivoting.
#pragma once

#include <array>
#include <type_traits>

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

  /// Whether the next column has all the other rows of this one, and no more. Those of a node do.
  SNAPSWEEP_KERNEL bool runs_on(int column) const {
    const int count = starts[column + 1] - starts[column];
    return count > 1 && rows[starts[column] + 1] == column + 1 && starts[column + 2] - starts[column + 1] == count - 1;
  }
  /// The columns of such a run from this one on, up to three.
  SNAPSWEEP_KERNEL int group_at(int column) const {
    int last = column;
    while (last < column + 2 && runs_on(last)) {
      ++last;
    }
    return last + 1 - column;
  }
  /// Likewise, of those before this one.
  SNAPSWEEP_KERNEL int group_before(int column) const {
    int first = column - 1;
    while (first > 0 && first > column - 3 && runs_on(first - 1)) {
      --first;
    }
    return column - first;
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

template <int width, class Real>
SNAPSWEEP_KERNEL void carry_forward(const SparsePattern& pattern, int first, Table<Real> factors, Table<Real> vector) {
  const auto factor = [&](int row, int column) { return factors[pattern.starts[first + column] + row - column]; };
  std::array<Real, width> values;
  SNAPSWEEP_UNROLL
  for (int column = 0; column < width; ++column) {
    values[column] = vector[first + column];
    for (int earlier = 0; earlier < column; ++earlier) {
      values[column] -= factor(column, earlier) * values[earlier];
    }
    vector.set(first + column, values[column] / factor(column, column));
  }
  for (int row = width; row < pattern.starts[first + 1] - pattern.starts[first]; ++row) {
    const int equation = pattern.rows[pattern.starts[first] + row];
    Real value = vector[equation];
    SNAPSWEEP_UNROLL
    for (int column = 0; column < width; ++column) {
      value -= factor(row, column) * values[column];
    }
    vector.set(equation, value);
  }
}

template <int width, class Real>
SNAPSWEEP_KERNEL void substitute_back(const SparsePattern& pattern, int first, Table<Real> factors,
                                      Table<Real> vector) {
  const auto factor = [&](int row, int column) { return factors[pattern.starts[first + column] + row - column]; };
  std::array<Real, width> values;
  SNAPSWEEP_UNROLL
  for (int column = 0; column < width; ++column) {
    values[column] = vector[first + column];
  }
  for (int row = pattern.starts[first + 1] - pattern.starts[first] - 1; row >= width; --row) {
    const Real known = vector[pattern.rows[pattern.starts[first] + row]];
    SNAPSWEEP_UNROLL
    for (int column = 0; column < width; ++column) {
      values[column] -= factor(row, column) * known;
    }
  }
  SNAPSWEEP_UNROLL
  for (int column = width - 1; column >= 0; --column) {
    for (int later = column + 1; later < width; ++later) {
      values[column] -= factor(later, column) * values[later];
    }
    vector.set(first + column, values[column]);
  }
}

/// Gives `work` the width as a constant.
template <class Work>
SNAPSWEEP_KERNEL void with_width(int width, Work work) {
  if (width == 3) {
    work(std::integral_constant<int, 3>());
  } else if (width == 2) {
    work(std::integral_constant<int, 2>());
  } else {
    work(std::integral_constant<int, 1>());
  }
}

}  // namespace detail

/// Leaves the pivots on the diagonal.
template <class Real>
SNAPSWEEP_KERNEL void factorise(const SparsePattern& pattern, Table<Real> matrix) {
  const int* update = pattern.updates;
  for (int column = 0; column < pattern.size;) {
    detail::with_width(pattern.group_at(column), [&](auto width) SNAPSWEEP_INLINE {
      detail::eliminate_group<width()>(pattern, column, matrix, update);
      column += width();
    });
  }
}

/// Turns a right-hand side into its solution.
template <class Real>
SNAPSWEEP_KERNEL void solve_factorised(const SparsePattern& pattern, Table<Real> factors, Table<Real> vector) {
  int column = 0;
  while (column < pattern.size) {
    detail::with_width(pattern.group_at(column), [&](auto width) SNAPSWEEP_INLINE {
      detail::carry_forward<width()>(pattern, column, factors, vector);
      column += width();
    });
  }
  while (column > 0) {
    detail::with_width(pattern.group_before(column), [&](auto width) SNAPSWEEP_INLINE {
      column -= width();
      detail::substitute_back<width()>(pattern, column, factors, vector);
    });
  }
}

}  // namespace snapsweep::kernels
