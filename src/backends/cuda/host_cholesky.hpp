// A stand-in for cuSOLVER's batched Cholesky, with its documented layout, failures and side effects.
#pragma once

#include <cmath>
#include <limits>

#include "src/backends/cuda/host_system.hpp"

namespace snapsweep::cuda_host {

class BatchedCholesky {
public:
  explicit BatchedCholesky(const Queue& /*queue*/) {}

  static void factorise(int size, double** matrices, int* info, int count) {
    for (int index = 0; index < count; ++index) {
      info[index] = factorise_one(size, matrices[index]);
    }
  }

  static void solve(int size, double** factors, double** sides, int* info, int count) {
    *info = 0;
    for (int index = 0; index < count; ++index) {
      solve_one(size, factors[index], sides[index]);
    }
  }

private:
  static int factorise_one(std::ptrdiff_t size, double* matrix) {
    for (std::ptrdiff_t column = 0; column < size; ++column) {
      double* const own = matrix + (column * size);
      for (std::ptrdiff_t before = 0; before < column; ++before) {
        const double* earlier = matrix + (before * size);
        for (std::ptrdiff_t row = column; earlier[column] != 0 && row < size; ++row) {
          own[row] -= earlier[row] * earlier[column];
        }
        own[before] = std::numeric_limits<double>::quiet_NaN();  // the other triangle is workspace
      }
      // cuSOLVER can miss a pivot that is not positive, and go on with NaN. Here it does so in every other column.
      if (!(own[column] > 0) && column % 2 == 0 && !std::isnan(own[column])) {
        return static_cast<int>(column + 1);
      }
      const double root = std::sqrt(own[column]);
      for (std::ptrdiff_t row = column; row < size; ++row) {
        own[row] /= root;
      }
    }
    return 0;
  }

  static void solve_one(std::ptrdiff_t size, const double* factor, double* side) {
    for (std::ptrdiff_t column = 0; column < size; ++column) {
      side[column] /= factor[(column * size) + column];
      for (std::ptrdiff_t row = column + 1; row < size; ++row) {
        side[row] -= factor[(column * size) + row] * side[column];
      }
    }
    for (std::ptrdiff_t column = size - 1; column >= 0; --column) {
      for (std::ptrdiff_t row = column + 1; row < size; ++row) {
        side[column] -= factor[(column * size) + row] * side[row];
      }
      side[column] /= factor[(column * size) + column];
    }
  }
};

}  // namespace snapsweep::cuda_host
