// LDL^T of one large sparse matrix, without pivoting. A supernode is a run of columns with the same rows, which is
// kept as a dense panel so that its loops fill the vectors. CHOLMOD does that only for positive definite matrices.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "kernels/solvers/sparse_ldl.hpp"

namespace snapsweep::cpu {

/// The plan of a factorisation, and its memory.
struct Supernodes {
  static constexpr int sides = 2;           ///< right-hand ones, which every panel has as its last rows
  static constexpr int group = 3;           ///< columns that are changed together, as many as a node has
  static constexpr int longest_strip = 16;  ///< of rows likewise

  struct Panel {
    int first_column;
    int width;
    int height;
    std::size_t rows;    ///< where its own start
    std::size_t values;  ///< likewise, by columns
  };

  /// The columns of one later panel that some of a panel's rows change.
  struct Update {
    int width;
    std::array<std::size_t, group> targets;  ///< where each starts among the values, or the spare column does
    std::size_t places;                      ///< where those of the rows start, from the first of these on
  };

  explicit Supernodes(const kernels::SparsePattern& pattern);

  std::vector<Panel> panels;
  std::vector<int> rows;
  std::vector<Update> updates;     ///< in their order
  std::vector<int> places;         ///< of a panel's rows in a later one
  std::vector<std::size_t> homes;  ///< of the matrix's entries among the values
  std::vector<double> values;      ///< with the pivots on the diagonal, nothing of use above it, and a spare column
  std::vector<double> factors;     ///< room for a group of the widest panel's rows
  std::vector<double> changes;     ///< and for a group of the tallest's columns
};

}  // namespace snapsweep::cpu
