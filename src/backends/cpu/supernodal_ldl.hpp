// The arithmetic of supernodes.hpp, which is built for each instruction set.
#pragma once

#include "src/backends/cpu/supernodes.hpp"

namespace snapsweep::cpu {

namespace detail {

/// Takes from `target`, in the rows from `row` on, what the first `count` columns of a panel give to the column of that
/// row.
SNAPSWEEP_KERNEL void subtract_columns(const double* panel, std::ptrdiff_t height, int count, int row,
                                       double* __restrict target) {
  const auto factor_of = [&](int column) { return panel[(column * height) + row] * panel[(column * height) + column]; };
  int column = 0;
  for (; column + 3 <= count; column += 3) {
    const double* const first = panel + (column * height);
    const double a = factor_of(column);
    const double b = factor_of(column + 1);
    const double c = factor_of(column + 2);
    for (std::ptrdiff_t below = row; below < height; ++below) {
      target[below] =
          target[below] - (a * first[below]) - (b * first[height + below]) - (c * first[(2 * height) + below]);
    }
  }
  for (; column < count; ++column) {
    const double factor = factor_of(column);
    for (std::ptrdiff_t below = row; below < height; ++below) {
      target[below] -= factor * panel[(column * height) + below];
    }
  }
}

SNAPSWEEP_KERNEL void factorise_panel(double* values, std::ptrdiff_t height, int width) {
  for (int index = 0; index < width; ++index) {
    double* const column = values + (index * height);
    subtract_columns(values, height, index, index, column);
    const double inverse = 1 / column[index];
    for (std::ptrdiff_t row = index + 1; row < height; ++row) {
      column[row] *= inverse;
    }
  }
}

}  // namespace detail

/// Leaves the pivots on the diagonal of `matrix`.
SNAPSWEEP_KERNEL void factorise(const kernels::SparsePattern& pattern, double* matrix, Supernodes& plan) {
  double* const values = plan.values.data();
  double* const change = plan.column.data();
  std::memset(values, 0, plan.values.size() * sizeof(double));
  for (int entry = 0; entry < pattern.entries; ++entry) {
    values[plan.homes[entry]] = matrix[entry];
  }
  const int* next_places = plan.places.data();
  for (const Supernodes::Panel& panel : plan.panels) {
    const int* const rows = &plan.rows[panel.rows];
    detail::factorise_panel(values + panel.values, panel.height, panel.width);
    const int* places = nullptr;
    for (int row = panel.width; row < panel.height; ++row) {
      if (plan.panel_of[rows[row]] != plan.panel_of[rows[row - 1]]) {
        places = next_places + (panel.height - row);  // their end
        next_places = places;
      }
      detail::subtract_columns(values + panel.values, panel.height, panel.width, row, change);
      const Supernodes::Panel& later = plan.panels[plan.panel_of[rows[row]]];
      double* const target = values + later.values + (std::ptrdiff_t{rows[row] - later.first_column} * later.height);
      for (int below = row; below < panel.height; ++below) {
        target[places[below - panel.height]] += change[below];
        change[below] = 0;
      }
    }
  }
  for (int column = 0; column < pattern.size; ++column) {
    matrix[pattern.starts[column]] = values[plan.homes[pattern.starts[column]]];
  }
}

/// Turns a right-hand side into its solution.
SNAPSWEEP_KERNEL void solve_factorised(Supernodes& plan, double* vector) {
  double* __restrict const own = plan.column.data();
  const auto take_rows = [&](const Supernodes::Panel& panel) {
    for (int row = 0; row < panel.height; ++row) {
      own[row] = vector[plan.rows[panel.rows + row]];
    }
  };
  for (const Supernodes::Panel& panel : plan.panels) {
    take_rows(panel);
    for (int index = 0; index < panel.width; ++index) {
      const double* const column = &plan.values[panel.values + (std::size_t{1} * index * panel.height)];
      const double value = own[index];
      for (int row = index + 1; row < panel.height; ++row) {
        own[row] -= column[row] * value;
      }
      own[index] /= column[index];
    }
    for (int row = 0; row < panel.height; ++row) {
      vector[plan.rows[panel.rows + row]] = own[row];
    }
  }
  for (auto panel = plan.panels.rbegin(); panel != plan.panels.rend(); ++panel) {
    take_rows(*panel);
    for (int index = panel->width - 1; index >= 0; --index) {
      const double* const column = &plan.values[panel->values + (std::size_t{1} * index * panel->height)];
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (int row = index + 1; row < panel->height; ++row) {
        sum += column[row] * own[row];
      }
      own[index] -= sum;
      vector[panel->first_column + index] = own[index];
    }
  }
  std::memset(own, 0, plan.column.size() * sizeof(double));
}

}  // namespace snapsweep::cpu
