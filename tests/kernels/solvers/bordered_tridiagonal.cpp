#include "kernels/solvers/bordered_tridiagonal.hpp"

#include <Eigen/Dense>

#include "kernels/core/team.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a bordered band gives Eigen's solution, and counts its negative eigenvalues") {
  using Row = kernels::BandRow<double>;
  constexpr int rows = 11;
  using Matrix = Eigen::Matrix<double, rows + 3, rows + 3>;
  Dice dice;
  for (int trial = 0; trial < 50; ++trial) {
    Matrix matrix = Matrix::Zero();
    Eigen::Vector<double, rows + 3> side;
    for (int row = 0; row < rows + 3; ++row) {
      side[row] = dice.between(-1, 1);
      for (int column = row; column < rows + 3; ++column) {
        matrix(row, column) = matrix(column, row) = column < row + 2 || column >= rows ? dice.between(-1, 1) : 0;
      }
    }
    const auto border_of = [&](int row) {
      return kernels::Border<double>{matrix(row, rows), matrix(row, rows + 1), matrix(row, rows + 2)};
    };
    Numbers memory(std::size_t{rows} * kernels::fields_in<Row>);
    const kernels::Table<double, Row> band(memory.data(), 1);
    for (int row = 0; row < rows; ++row) {
      band.set(row, {matrix(row, row), row + 1 < rows ? matrix(row, row + 1) : 0, border_of(row), side[row]});
    }
    kernels::Corner<double> corner{.rhs = {side[rows], side[rows + 1], side[rows + 2]}};
    for (int entry = 0; entry < 9; entry += entry % 3 == 2 ? (entry / 3) + 2 : 1) {
      corner.at(entry / 3, entry % 3) = matrix(rows + (entry / 3), rows + (entry % 3));
    }
    kernels::reduce_band(band, rows, corner, kernels::Alone());
    const auto solved = kernels::solve_tail(band[0], corner);
    std::array<double, rows + 1> unknowns{solved.solution.first_row};
    kernels::for_rows_backwards(rows, kernels::Alone(), [&](int row, int before, int after) {
      unknowns.at(row) = kernels::unknown_of(band[row], band[row].rhs, unknowns.at(before), unknowns.at(after),
                                             solved.solution.border);
    });
    const Eigen::SelfAdjointEigenSolver<Matrix> modes(matrix);
    const Eigen::Vector<double, rows + 3> expected =
        modes.eigenvectors() * (modes.eigenvectors().transpose() * side).cwiseQuotient(modes.eigenvalues());
    for (int row = 0; row < rows; ++row) {
      REQUIRE_THAT(unknowns.at(row), near(expected[row], 1e-7));
    }
    REQUIRE_THAT(solved.solution.border[2], near(expected[rows + 2], 1e-7));
    REQUIRE(solved.negatives == static_cast<double>((modes.eigenvalues().array() < 0).count()));
  }
}

}  // namespace
}  // namespace snapsweep::test
