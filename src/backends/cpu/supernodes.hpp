// LDL^T of one large sparse matrix, without pivoting. A supernode is a run of columns with the same rows, which is
// kept as a dense panel so that its loops fill the vectors. CHOLMOD does that only for positive definite matrices.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/solvers/sparse_ldl.hpp"

namespace snapsweep::cpu {

/// The plan of a factorisation, and its memory.
struct Supernodes {
  struct Panel {
    int first_column;
    int width;
    int height;
    std::size_t rows;    ///< where its own start
    std::size_t values;  ///< likewise, by columns
  };

  explicit Supernodes(const kernels::SparsePattern& pattern);

  std::vector<Panel> panels;
  std::vector<int> panel_of;  ///< each column
  std::vector<int> rows;
  /// For each panel and each later one that it changes: where its rows, from that one's first, lie there.
  std::vector<int> places;
  std::vector<std::size_t> homes;  ///< of the matrix's entries among the values
  std::vector<double> values;      ///< with the pivots on the diagonal
  std::vector<double> column;      ///< room for the tallest, which is left zero
};

}  // namespace snapsweep::cpu
