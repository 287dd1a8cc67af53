// LDL^T of a sparse symmetric matrix in blocks of 3 x 3, without pivoting.
//
// A matrix or a vector is a table of *triples*, and a block is three of them, one for each of its columns. A triple is
// a Vector, or a back end's own type with the same operations. An unknown that is held has an infinite diagonal entry,
// which keeps it at zero and out of all other equations.
#pragma once

#include <array>
#include <utility>

#include "kernels/core/table.hpp"
#include "kernels/core/vector.hpp"

namespace snapsweep::kernels {

inline constexpr double held_stiffness = std::numeric_limits<double>::infinity();

/// The blocks of a lower triangle and its factor, by columns. Each column starts with its diagonal block.
struct SparsePattern {
  int size;
  int blocks;
  int target_count;
  bool is_large;             ///< too much so for a pack of cases. A triple then has room for a fourth number
  const int* starts;         ///< of each column, and one more
  const int* rows;           ///< of each block
  const int* first_targets;  ///< of each column
  const int* targets;        ///< the block that each pair of a column's later blocks changes

  SNAPSWEEP_KERNEL int pitch() const { return is_large ? 4 : 3; }
  SNAPSWEEP_KERNEL int below(int column) const { return starts[column + 1] - starts[column] - 1; }
  /// Whether the next column has all the other rows of this one, and no more.
  SNAPSWEEP_KERNEL bool runs_on(int column) const {
    return below(column) > 0 && rows[starts[column] + 1] == column + 1 && below(column + 1) == below(column) - 1;
  }

  template <class Mover>
  void list_arrays(Mover& mover) {
    mover.input(starts, size + 1);
    mover.input(rows, blocks);
    mover.input(first_targets, size);
    mover.input(targets, target_count);
  }
};

template <class Real>
using Triples = Table<Real, Vector<Real>>;

/// How much of an elimination is done in one pass, which depends on the registers that a triple takes.
struct Tiling {
  int columns = 1;
  int rows = 1;
};

template <class Triple>
inline constexpr Tiling tiling_of{};

namespace detail {

template <class Matrix>
using TripleOf = decltype(std::declval<Matrix>()[0]);
template <class Matrix>
using NumberOf = decltype(std::declval<Matrix>()[0][0]);

/// A diagonal block once it is factorised. The pivots stay on its diagonal, and their inverses lie above it.
template <class Real>
struct Pivot {
  Real l10;
  Real l20;
  Real l21;
  Vector<Real> inverses;

  template <class Matrix>
  SNAPSWEEP_KERNEL static Pivot in(Matrix matrix, int block) {
    const auto at = [&](int row, int column) { return matrix.part((3 * block) + column, row); };
    return {at(1, 0), at(2, 0), at(2, 1), {at(0, 1), at(0, 2), at(1, 2)}};
  }
};

/// Factorises a column's diagonal block, and leaves those below it as L times the pivots.
template <class Matrix>
SNAPSWEEP_KERNEL void factorise_column(const SparsePattern& pattern, Matrix matrix, int column) {
  using Real = NumberOf<Matrix>;
  using Triple = TripleOf<Matrix>;
  const int own = 3 * pattern.starts[column];
  const auto at = [&](int row, int of) { return matrix.part(own + of, row); };
  const Real first = 1.0 / at(0, 0);
  const Real l10 = at(1, 0) * first;
  const Real l20 = at(2, 0) * first;
  const Real middle_pivot = at(1, 1) - l10 * at(1, 0);
  const Real middle = 1.0 / middle_pivot;
  const Real coupling = at(2, 1) - l20 * at(1, 0);
  const Real l21 = coupling * middle;
  const Real last_pivot = (at(2, 2) - l20 * at(2, 0)) - l21 * coupling;
  matrix.set(own, Triple(Vector<Real>{at(0, 0), l10, l20}));
  matrix.set(own + 1, Triple(Vector<Real>{first, middle_pivot, l21}));
  matrix.set(own + 2, Triple(Vector<Real>{middle, 1.0 / last_pivot, last_pivot}));
  for (int next = own + 3, end = 3 * pattern.starts[column + 1]; next < end; next += 3) {
    const Triple left = matrix[next];
    const Triple centre = matrix[next + 1] - left * l10;
    matrix.set(next + 1, centre);
    matrix.set(next + 2, (matrix[next + 2] - left * l20) - centre * l21);
  }
}

/// Neighbouring columns with the same last rows, which are counted from their ends.
template <int most_columns, class Matrix>
class Panel {
public:
  SNAPSWEEP_KERNEL Panel(const SparsePattern& pattern, Matrix matrix, int first, int columns)
      : pattern_(pattern), matrix_(matrix), first_(first), columns_(most_columns == 1 ? 1 : columns) {}

  /// Takes itself out of the columns that its first `count` later rows stand for.
  template <int tile>
  SNAPSWEEP_KERNEL void eliminate(int count) {
    const int last = first_ + columns_ - 1;
    const int* target = pattern_.targets + pattern_.first_targets[last];
    for (int row = pattern_.below(last); count > 0; --row, --count) {
      take_multipliers(row);
      int rest = row;
      for (; tile > 1 && rest >= tile; rest -= tile, target += tile) {
        change<tile>(rest, target);
      }
      for (; rest > 0; --rest, ++target) {
        change<1>(rest, target);
      }
    }
  }

private:
  using Triple = TripleOf<Matrix>;

  SNAPSWEEP_KERNEL int block_at(int row, int column) const { return 3 * (pattern_.starts[first_ + column + 1] - row); }

  SNAPSWEEP_KERNEL void take_multipliers(int row) {
    for (int column = 0; column < (most_columns == 1 ? 1 : columns_); ++column) {
      const auto inverses = Pivot<NumberOf<Matrix>>::in(matrix_, pattern_.starts[first_ + column]).inverses;
      const int block = block_at(row, column);
      multipliers_[column] = {matrix_[block] * inverses.x, matrix_[block + 1] * inverses.y,
                              matrix_[block + 2] * inverses.z};
    }
  }

  template <int tile>
  SNAPSWEEP_KERNEL void change(int row, const int* targets) const {
    std::array<Triple, std::size_t{3} * tile> sums;
    SNAPSWEEP_UNROLL
    for (int index = 0; index < 3 * tile; ++index) {
      sums[index] = matrix_[(3 * targets[index / 3]) + (index % 3)];
    }
    for (int column = 0; column < (most_columns == 1 ? 1 : columns_); ++column) {
      const Matrix blocks = matrix_.from(block_at(row, column));
      SNAPSWEEP_UNROLL
      for (int term = 0; term < 3; ++term) {
        SNAPSWEEP_UNROLL
        for (int index = 0; index < 3 * tile; ++index) {
          sums[index] = sums[index] - blocks[(index / 3 * 3) + term] * multipliers_[column][term][index % 3];
        }
      }
    }
    SNAPSWEEP_UNROLL
    for (int index = 0; index < 3 * tile; ++index) {
      matrix_.set((3 * targets[index / 3]) + (index % 3), sums[index]);
    }
  }

  const SparsePattern& pattern_;
  Matrix matrix_;
  int first_;
  int columns_;
  std::array<std::array<Triple, 3>, most_columns> multipliers_;
};

template <int count, class Matrix>
SNAPSWEEP_KERNEL void carry_forward(const SparsePattern& pattern, Matrix factors, Matrix sides, int column) {
  using Real = NumberOf<Matrix>;
  const auto pivot = Pivot<Real>::in(factors, pattern.starts[column]);
  std::array<Vector<Real>, count> scaled;
  SNAPSWEEP_UNROLL
  for (int side = 0; side < count; ++side) {
    const auto at = [&](int axis) { return sides.part((count * column) + side, axis); };
    const Real second = at(1) - pivot.l10 * at(0);
    scaled[side] = {at(0) * pivot.inverses.x, second * pivot.inverses.y,
                    ((at(2) - pivot.l20 * at(0)) - pivot.l21 * second) * pivot.inverses.z};
    sides.set((count * column) + side, TripleOf<Matrix>(scaled[side]));
  }
  for (int block = pattern.starts[column] + 1, end = pattern.starts[column + 1]; block < end; ++block) {
    SNAPSWEEP_UNROLL
    for (int side = 0; side < count; ++side) {
      const int row = (count * pattern.rows[block]) + side;
      sides.set(row, ((sides[row] - factors[3 * block] * scaled[side].x) - factors[(3 * block) + 1] * scaled[side].y) -
                         factors[(3 * block) + 2] * scaled[side].z);
    }
  }
}

template <int count, class Matrix>
SNAPSWEEP_KERNEL void substitute_back(const SparsePattern& pattern, Matrix factors, Matrix sides, int column) {
  using Real = NumberOf<Matrix>;
  std::array<typename TripleOf<Matrix>::Products, std::size_t{3} * count> sums{};
  for (int block = pattern.starts[column + 1] - 1; block > pattern.starts[column]; --block) {
    SNAPSWEEP_UNROLL
    for (int index = 0; index < 3 * count; ++index) {
      sums[index].add(factors[(3 * block) + (index % 3)], sides[(count * pattern.rows[block]) + (index / 3)]);
    }
  }
  const auto pivot = Pivot<Real>::in(factors, pattern.starts[column]);
  SNAPSWEEP_UNROLL
  for (int side = 0; side < count; ++side) {
    const auto at = [&](int axis) {
      return sides.part((count * column) + side, axis) - sums[(3 * side) + axis].total() * pivot.inverses[axis];
    };
    const Real last = at(2);
    const Real middle = at(1) - pivot.l21 * last;
    sides.set((count * column) + side,
              TripleOf<Matrix>(Vector<Real>{(at(0) - pivot.l20 * last) - pivot.l10 * middle, middle, last}));
  }
}

}  // namespace detail

/// Leaves the pivots on the diagonal.
template <class Matrix>
SNAPSWEEP_KERNEL void factorise(const SparsePattern& pattern, Matrix matrix) {
  constexpr Tiling tiling = tiling_of<detail::TripleOf<Matrix>>;
  for (int first = 0, columns = 1; first < pattern.size; first += std::exchange(columns, 1)) {
    while (columns < tiling.columns && pattern.runs_on(first + columns - 1)) {
      ++columns;
    }
    for (int column = first; column < first + columns; ++column) {
      detail::factorise_column(pattern, matrix, column);
      detail::Panel<1, Matrix>(pattern, matrix, column, 1)
          .template eliminate<1>(columns == 1 ? pattern.below(column) : first + columns - 1 - column);
    }
    if (tiling.columns > 1 && columns > 1) {
      detail::Panel<tiling.columns, Matrix>(pattern, matrix, first, columns)
          .template eliminate<tiling.rows>(pattern.below(first + columns - 1));
    }
  }
}

/// Turns `count` right-hand sides into their solutions. Their triples of one row follow each other.
template <int count, class Matrix>
SNAPSWEEP_KERNEL void solve_factorised(const SparsePattern& pattern, Matrix factors, Matrix sides) {
  for (int column = 0; column < pattern.size; ++column) {
    detail::carry_forward<count>(pattern, factors, sides, column);
  }
  for (int column = pattern.size - 1; column >= 0; --column) {
    detail::substitute_back<count>(pattern, factors, sides, column);
  }
}

/// Adds a block, given by its columns.
template <class Matrix, class Triple>
SNAPSWEEP_KERNEL void add_block(Matrix matrix, int block, const std::array<Triple, 3>& columns, double sign = 1) {
  SNAPSWEEP_UNROLL
  for (int column = 0; column < 3; ++column) {
    matrix.set((3 * block) + column, matrix[(3 * block) + column] + columns[column] * detail::NumberOf<Matrix>(sign));
  }
}

}  // namespace snapsweep::kernels
