// Small systems of positive definite equations. Eigen solves them behind this header, since each of its expressions
// takes seconds to compile.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace snapsweep {

class SquareMatrix {
public:
  explicit SquareMatrix(std::size_t size = 0, double diagonal = 0);

  std::size_t size() const { return size_; }
  double& operator()(std::size_t row, std::size_t column) { return entries_[(row * size_) + column]; }
  double operator()(std::size_t row, std::size_t column) const { return entries_[(row * size_) + column]; }
  std::span<const double> row(std::size_t index) const { return entries().subspan(index * size_, size_); }
  /// Row after row.
  std::span<const double> entries() const { return entries_; }

private:
  std::size_t size_;
  std::vector<double> entries_;
};

/// The factor L of a symmetric matrix L Lᵀ. If that is not positive definite, all of L and of each solution is NaN.
class Cholesky {
public:
  Cholesky() = default;
  /// Only the lower triangle is read.
  explicit Cholesky(SquareMatrix matrix);

  bool exists() const { return exists_; }
  /// Only its lower triangle belongs to L.
  const SquareMatrix& factor() const { return factor_; }

  std::vector<double> solve(std::vector<double> right) const;
  /// With Lᵀ alone.
  std::vector<double> solve_transposed(std::vector<double> right) const;
  SquareMatrix inverse() const;

private:
  SquareMatrix factor_;
  bool exists_ = false;
};

}  // namespace snapsweep
