#include "src/base/cholesky.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <limits>

namespace snapsweep {

namespace {

/// Eigen reads column after column, so it sees Lᵀ.
Eigen::Map<const Eigen::MatrixXd> transposed_view(const SquareMatrix& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.size());
  return {matrix.entries().data(), size, size};
}

}  // namespace

SquareMatrix::SquareMatrix(std::size_t size, double diagonal) : size_(size), entries_(size * size) {
  for (std::size_t index = 0; index < size; ++index) {
    (*this)(index, index) = diagonal;
  }
}

Cholesky::Cholesky(SquareMatrix matrix) : factor_(std::move(matrix)), exists_(true) {
  if (const auto size = static_cast<Eigen::Index>(factor_.size()); size > 0) {
    Eigen::Map<Eigen::MatrixXd> view(&factor_(0, 0), size, size);
    exists_ = Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>, Eigen::Upper>(view).info() == Eigen::Success;
    std::fill_n(view.data(), exists_ ? 0 : view.size(), std::numeric_limits<double>::quiet_NaN());
  }
}

std::vector<double> Cholesky::solve(std::vector<double> right) const {
  Eigen::Map<Eigen::VectorXd> view(right.data(), std::ssize(right));
  transposed_view(factor_).transpose().triangularView<Eigen::Lower>().solveInPlace(view);
  return solve_transposed(std::move(right));
}

std::vector<double> Cholesky::solve_transposed(std::vector<double> right) const {
  Eigen::Map<Eigen::VectorXd> view(right.data(), std::ssize(right));
  transposed_view(factor_).triangularView<Eigen::Upper>().solveInPlace(view);
  return right;
}

SquareMatrix Cholesky::inverse() const {
  SquareMatrix inverse(factor_.size(), 1);
  for (std::size_t row = 0; row < inverse.size(); ++row) {
    const std::vector<double> solved = solve({inverse.row(row).begin(), inverse.row(row).end()});
    std::ranges::copy(solved, &inverse(row, 0));
  }
  return inverse;
}

}  // namespace snapsweep
