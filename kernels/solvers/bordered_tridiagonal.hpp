// LDL^T of a symmetric tridiagonal matrix with a dense border of three, in O(rows).
//
// The tridiagonal part may be singular by itself, as an unloaded pinned chain is, so its last row
// joins the border and is eliminated after the first two border unknowns. With that order no
// pivot vanishes except by coincidence, and the pivots' signs give the inertia of the matrix both
// without and with its last unknown.
#pragma once

#include <array>

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

inline constexpr int border_size = 3;

template <class Real>
using Border = std::array<Real, border_size>;

template <class Real>
SNAPSWEEP_KERNEL Real dot(const Border<Real>& a, const Border<Real>& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class Real>
SNAPSWEEP_KERNEL Border<Real> times(Real factor, const Border<Real>& border) {
  return {factor * border[0], factor * border[1], factor * border[2]};
}

template <class Real>
SNAPSWEEP_KERNEL void add_scaled(Border<Real>& sum, Real factor, const Border<Real>& term) {
  sum = {sum[0] + factor * term[0], sum[1] + factor * term[1], sum[2] + factor * term[2]};
}

/// Elimination divides a row by its pivot, in place.
template <class Real>
struct BandRow {
  Real diagonal;
  Real upper;  ///< couples this row's unknown with the next
  Border<Real> border;
  Real rhs;
};

/// The border's own rows, of which only the upper triangle is used.
template <class Real>
struct Corner {
  std::array<Border<Real>, border_size> matrix;
  Border<Real> rhs;

  /// Takes out an unknown that the border sees through `column`.
  SNAPSWEEP_KERNEL void eliminate(const Border<Real>& column, Real inverse_pivot, Real column_rhs) {
    const Border<Real> scaled = times(inverse_pivot, column);
    add_scaled(matrix[0], -column[0], scaled);
    matrix[1][1] -= column[1] * scaled[1];
    matrix[1][2] -= column[1] * scaled[2];
    matrix[2][2] -= column[2] * scaled[2];
    add_scaled(rhs, -column_rhs, scaled);
  }
};

/// The unknowns that back substitution starts from.
template <class Real>
struct Tail {
  Real last_row;
  Border<Real> border;
};

template <class Real>
struct Elimination {
  Tail<Real> solution;       ///< for the right-hand side in the rows
  Tail<Real> unit_solution;  ///< for a right-hand side of -1 in the last border row alone
  Real leading_negatives;    ///< negative eigenvalues without the last border unknown
  Real negatives;            ///< and with it
};

namespace detail {

template <class Real>
SNAPSWEEP_KERNEL Real count_if_negative(Real pivot) {
  return only_if(pivot < Real(0.0), Real(1.0));
}

template <class Real>
SNAPSWEEP_KERNEL Elimination<Real> solve_tail(const BandRow<Real>& last, const Corner<Real>& corner, Real negatives) {
  constexpr int size = border_size + 1;
  const auto& [first, second, third] = corner.matrix;
  std::array<std::array<Real, size + 1>, size> rows{{
      {first[0], first[1], last.border[0], first[2], corner.rhs[0]},
      {first[1], second[1], last.border[1], second[2], corner.rhs[1]},
      {last.border[0], last.border[1], last.diagonal, last.border[2], last.rhs},
      {first[2], second[2], last.border[2], third[2], corner.rhs[2]},
  }};
  Real leading_negatives = negatives;
  Real inverse(0.0);
  for (int pivot = 0; pivot < size; ++pivot) {
    leading_negatives = negatives;
    negatives += count_if_negative(rows[pivot][pivot]);
    inverse = 1.0 / rows[pivot][pivot];
    for (int column = pivot + 1; column <= size; ++column) {
      rows[pivot][column] *= inverse;
      for (int row = pivot + 1; row < size; ++row) {
        rows[row][column] -= rows[row][pivot] * rows[pivot][column];
      }
    }
  }
  std::array<Real, size> x{rows[0][size], rows[1][size], rows[2][size], rows[3][size]};
  std::array<Real, size> unit{Real(0.0), Real(0.0), Real(0.0), -inverse};
  for (int row = size - 2; row >= 0; --row) {
    for (int column = row + 1; column < size; ++column) {
      x[row] -= rows[row][column] * x[column];
      unit[row] -= rows[row][column] * unit[column];
    }
  }
  return {{x[2], {x[0], x[1], x[3]}}, {unit[2], {unit[0], unit[1], unit[3]}}, leading_negatives, negatives};
}

}  // namespace detail

/// Takes the sum of two tables of rows, of which the second has the upper entries, and leaves the first eliminated.
/// `finish` may change the last row and the corner before they are solved.
template <class Real, class Rows, class Finish>
SNAPSWEEP_KERNEL Elimination<Real> eliminate(Rows rows, Rows more, int count, Corner<Real> corner, Finish finish) {
  const auto row_at = [&](int index) {
    const BandRow<Real> own = rows[index];
    BandRow<Real> sum = more[index];
    add_scaled(sum.border, Real(1.0), own.border);
    return BandRow<Real>{sum.diagonal + own.diagonal, sum.upper, sum.border, sum.rhs + own.rhs};
  };
  Real negatives(0.0);
  BandRow<Real> row = row_at(0);
  for (int index = 0; index + 1 < count; ++index) {
    const Real inverse = 1.0 / row.diagonal;
    negatives += detail::count_if_negative(row.diagonal);
    corner.eliminate(row.border, inverse, row.rhs);
    const BandRow<Real> scaled{row.diagonal, row.upper * inverse, times(inverse, row.border), row.rhs * inverse};
    rows.set(index, scaled);

    BandRow<Real> next = row_at(index + 1);
    next.diagonal -= square(row.upper) * inverse;
    add_scaled(next.border, -row.upper, scaled.border);
    next.rhs -= row.upper * scaled.rhs;
    row = next;
  }
  finish(row, corner);
  return detail::solve_tail(row, corner, negatives);
}

/// An eliminated row's unknown, from the unknown after it.
template <class Real>
SNAPSWEEP_KERNEL Real substitute(const BandRow<Real>& row, Real rhs, Real next, const Border<Real>& border) {
  return (rhs - dot(row.border, border)) - row.upper * next;
}

}  // namespace snapsweep::kernels
