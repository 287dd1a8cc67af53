// The arithmetic of supernodes.hpp, which is built for each instruction set.
#pragma once

#include "src/backends/cpu/supernodes.hpp"

namespace snapsweep::cpu {

namespace detail {

/// The columns of one panel.
struct Columns {
  double* values;
  std::ptrdiff_t height;

  SNAPSWEEP_KERNEL double* operator[](int column) const { return values + (column * height); }
};

/// Two packs of rows, which keep enough sums in flight.
template <class Pack>
struct Strip {
  static constexpr int size = 2 * kernels::Lanes<Pack>::count;
  static_assert(size <= Supernodes::longest_strip);

  Pack upper = Pack(0.0);
  Pack lower = Pack(0.0);

  SNAPSWEEP_KERNEL void load(const double* from) {
    std::memcpy(static_cast<void*>(&upper), from, sizeof upper);
    std::memcpy(static_cast<void*>(&lower), from + (size / 2), sizeof lower);
  }
  SNAPSWEEP_KERNEL void store(double* to) const {
    std::memcpy(to, &upper, sizeof upper);
    std::memcpy(to + (size / 2), &lower, sizeof lower);
  }
  SNAPSWEEP_KERNEL void add(double factor, const Strip& other) {
    upper += factor * other.upper;
    lower += factor * other.lower;
  }
};

/// What a panel's first `count` columns take from the group of columns that starts with that of `row`, in the rows from
/// there on. It fills a whole group and whole strips, of which the caller uses what it needs.
template <class Pack>
SNAPSWEEP_KERNEL Columns changes_by(Columns panel, int count, int row, Supernodes& plan) {
  static_assert(Supernodes::group == 3);
  const Columns factors{plan.factors.data(), Supernodes::group};
  for (int column = 0; column < count; ++column) {
    for (int member = 0; member < Supernodes::group; ++member) {
      factors[column][member] = panel[column][row + member] * panel[column][column];
    }
  }
  const Columns changes{plan.changes.data(), panel.height + Strip<Pack>::size};
  for (std::ptrdiff_t below = row; below < panel.height; below += Strip<Pack>::size) {
    Strip<Pack> first;
    Strip<Pack> second;
    Strip<Pack> third;
    for (int column = 0; column < count; ++column) {
      Strip<Pack> entries;
      entries.load(panel[column] + below);
      first.add(factors[column][0], entries);
      second.add(factors[column][1], entries);
      third.add(factors[column][2], entries);
    }
    first.store(changes[0] + below);
    second.store(changes[1] + below);
    third.store(changes[2] + below);
  }
  return changes;
}

template <class Pack>
SNAPSWEEP_KERNEL void factorise_panel(Columns panel, int width, Supernodes& plan) {
  for (int first = 0; first < width; first += Supernodes::group) {
    const Columns changes = changes_by<Pack>(panel, first, first, plan);
    for (int index = first; index < width && index < first + Supernodes::group; ++index) {
      double* __restrict const column = panel[index];
      double* __restrict const change = changes[index - first];
      for (int earlier = first; earlier < index; ++earlier) {
        const double factor = panel[earlier][index] * panel[earlier][earlier];
        for (std::ptrdiff_t row = index; row < panel.height; ++row) {
          change[row] += factor * panel[earlier][row];
        }
      }
      column[index] -= change[index];
      const double inverse = 1 / column[index];
      for (std::ptrdiff_t row = index + 1; row < panel.height; ++row) {
        column[row] = (column[row] - change[row]) * inverse;
      }
    }
  }
}

template <class Pack>
SNAPSWEEP_KERNEL void factorise(Supernodes& plan) {
  const Supernodes::Update* update = plan.updates.data();
  for (const Supernodes::Panel& panel : plan.panels) {
    const Columns columns{&plan.values[panel.values], panel.height};
    factorise_panel<Pack>(columns, panel.width, plan);
    for (int row = panel.width; row < panel.height - Supernodes::sides; row += update++->width) {
      const Columns changes = changes_by<Pack>(columns, panel.width, row, plan);
      const int* const places = &plan.places[update->places];
      for (int below = row; below < panel.height; ++below) {
        for (int member = 0; member < Supernodes::group; ++member) {
          plan.values[update->targets[member] + places[below - row]] -= changes[member][below];
        }
      }
    }
  }
}

/// The factorisation has already carried the sides, which are the panels' last rows, forwards.
SNAPSWEEP_KERNEL void substitute_back(Supernodes& plan, Columns solutions) {
  static_assert(Supernodes::sides == 2);
  for (auto panel = plan.panels.rbegin(); panel != plan.panels.rend(); ++panel) {
    const Columns columns{&plan.values[panel->values], panel->height};
    const Columns own{plan.changes.data(), panel->height};
    const int end = panel->height - Supernodes::sides;
    for (int row = panel->width; row < end; ++row) {
      own[0][row] = solutions[0][plan.rows[panel->rows + row]];
      own[1][row] = solutions[1][plan.rows[panel->rows + row]];
    }
    for (int index = panel->width - 1; index >= 0; --index) {
      double first = 0;
      double second = 0;
#pragma omp simd reduction(+ : first, second)
      for (int row = index + 1; row < end; ++row) {
        first += columns[index][row] * own[0][row];
        second += columns[index][row] * own[1][row];
      }
      solutions[0][panel->first_column + index] = own[0][index] = columns[index][end] - first;
      solutions[1][panel->first_column + index] = own[1][index] = columns[index][end + 1] - second;
    }
  }
}

}  // namespace detail

/// Turns the right-hand sides, which lie `side_size` apart, into their solutions. Leaves the pivots on the diagonal of
/// `matrix`.
template <class Pack>
SNAPSWEEP_KERNEL void solve_large(const kernels::SparsePattern& pattern, double* matrix, double* sides, int side_size,
                                  Supernodes& plan) {
  double* const values = plan.values.data();
  std::memset(values, 0, plan.values.size() * sizeof(double));
  for (int entry = 0; entry < pattern.entries; ++entry) {
    values[plan.homes[entry]] = matrix[entry];
  }
  const detail::Columns vectors{sides, side_size};
  for (const Supernodes::Panel& panel : plan.panels) {
    const detail::Columns ends{values + panel.values + panel.height - Supernodes::sides, panel.height};
    for (int index = 0; index < panel.width; ++index) {
      for (int side = 0; side < Supernodes::sides; ++side) {
        ends[index][side] = vectors[side][panel.first_column + index];
      }
    }
  }
  detail::factorise<Pack>(plan);
  detail::substitute_back(plan, vectors);
  for (int column = 0; column < pattern.size; ++column) {
    matrix[pattern.starts[column]] = values[plan.homes[pattern.starts[column]]];
  }
}

}  // namespace snapsweep::cpu
