// LDL^T of a symmetric tridiagonal matrix with a dense border of three, by cyclic reduction: every other row is
// eliminated, then every other of those that are left, and so on. The rows of one pass do not wait for each other.
//
// The tridiagonal part may be singular by itself, as an unloaded pinned chain is. So its first row, which is left over,
// joins the border and is eliminated after the first two border unknowns. With that order no pivot vanishes except by
// coincidence, and the pivots' signs give the inertia of the matrix both without and with its last unknown.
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

/// Elimination divides all but the diagonal by it, in place.
template <class Real>
struct BandRow {
  Real diagonal;
  Real upper;  ///< couples this row's unknown with the next that is left. It is 0 in the last row
  Border<Real> border;
  Real rhs;
  Real lower;  ///< likewise with the one before, once the row is eliminated

  /// Takes out an eliminated neighbour, to which `coupling` ties it. `back` is that neighbour's entry for this row.
  SNAPSWEEP_KERNEL void take_out(const BandRow& other, Real coupling, Real back) {
    diagonal -= coupling * back;
    add_scaled(border, -coupling, other.border);
    rhs -= coupling * other.rhs;
  }
};

/// The border's own rows.
template <class Real>
struct Corner {
  std::array<Real, 6> upper_triangle;
  Border<Real> rhs;
  Real negatives;  ///< among the pivots of the band

  SNAPSWEEP_KERNEL Real& at(int row, int column) { return upper_triangle[(row * (5 - row) / 2) + column]; }

  /// Takes out an unknown that the border sees through `column`. `scaled` is that over the unknown's pivot.
  SNAPSWEEP_KERNEL void eliminate(const Border<Real>& column, const Border<Real>& scaled, Real column_rhs) {
    at(0, 0) -= column[0] * scaled[0];
    at(0, 1) -= column[0] * scaled[1];
    at(0, 2) -= column[0] * scaled[2];
    at(1, 1) -= column[1] * scaled[1];
    at(1, 2) -= column[1] * scaled[2];
    at(2, 2) -= column[2] * scaled[2];
    add_scaled(rhs, -column_rhs, scaled);
  }
};

/// The unknowns that back substitution starts from.
template <class Real>
struct Tail {
  Real first_row;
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

}  // namespace detail

/// Eliminates all rows but the first. Each member of the team adds what it finds to its own `corner`.
template <class Real, class Rows, class Team>
SNAPSWEEP_KERNEL void reduce_band(Rows rows, int count, Corner<Real>& corner, const Team& team) {
  for (int level = 0, gap = 1; gap < count; ++level, gap *= 2) {
    team.each((count + gap - 1) >> (level + 1), [&](int pair) SNAPSWEEP_INLINE {
      const int index = gap * ((2 * pair) + 1);
      const BandRow<Real> row = rows[index];
      BandRow<Real> before = rows[index - gap];
      const Real inverse = 1.0 / row.diagonal;
      const BandRow<Real> scaled{row.diagonal, row.upper * inverse, times(inverse, row.border), row.rhs * inverse,
                                 before.upper * inverse};
      corner.negatives += detail::count_if_negative(row.diagonal);
      corner.eliminate(row.border, scaled.border, row.rhs);
      before.take_out(scaled, before.upper, scaled.lower);
      before.upper *= -scaled.upper;
      rows.set(index, scaled);
      rows.set(index - gap, before);
    });
    team.each((count - 1) >> (level + 1), [&](int pair) SNAPSWEEP_INLINE {
      const int index = gap * ((2 * pair) + 1);
      const BandRow<Real> scaled = rows[index];
      BandRow<Real> after = rows[index + gap];
      after.take_out(scaled, scaled.upper * scaled.diagonal, scaled.upper);
      rows.set(index + gap, after);
    });
  }
}

/// Solves what is then left.
template <class Real>
SNAPSWEEP_KERNEL Elimination<Real> solve_tail(const BandRow<Real>& row_left, Corner<Real> corner) {
  constexpr int size = border_size + 1;
  const auto& [diagonal, upper, border, rhs, lower] = row_left;
  std::array<std::array<Real, size + 1>, size> rows{{
      {corner.at(0, 0), corner.at(0, 1), border[0], corner.at(0, 2), corner.rhs[0]},
      {corner.at(0, 1), corner.at(1, 1), border[1], corner.at(1, 2), corner.rhs[1]},
      {border[0], border[1], diagonal, border[2], rhs},
      {corner.at(0, 2), corner.at(1, 2), border[2], corner.at(2, 2), corner.rhs[2]},
  }};
  Real negatives = corner.negatives;
  Real leading_negatives = negatives;
  Real inverse(0.0);
  for (int pivot = 0; pivot < size; ++pivot) {
    leading_negatives = negatives;
    negatives += detail::count_if_negative(rows[pivot][pivot]);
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

/// Calls `substitute(index, before, after)` for each row but the first, once the unknowns of those two neighbours are
/// known. Where no row follows, `after` is `count`.
template <class Team, class Substitute>
SNAPSWEEP_KERNEL void for_rows_backwards(int count, const Team& team, Substitute substitute) {
  int level = 0;
  while (2 << level < count) {
    ++level;
  }
  for (; level >= 0; --level) {
    const int gap = 1 << level;
    team.each((count + gap - 1) >> (level + 1), [&](int pair) SNAPSWEEP_INLINE {
      const int index = gap * ((2 * pair) + 1);
      substitute(index, index - gap, index + gap < count ? index + gap : count);
    });
  }
}

/// An eliminated row's unknown, from those of its neighbours.
template <class Real>
SNAPSWEEP_KERNEL Real unknown_of(const BandRow<Real>& row, Real rhs, Real before, Real after,
                                 const Border<Real>& border) {
  return ((rhs - dot(row.border, border)) - row.lower * before) - row.upper * after;
}

}  // namespace snapsweep::kernels
