#include "kernels/solvers/bordered_tridiagonal.hpp"

#include <Eigen/Dense>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a bordered band gives Eigen's solution, and counts its negative eigenvalues") {
  using Row = kernels::BandRow<double>;
  constexpr int rows = 5;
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
    Numbers memory(std::size_t{2} * rows * kernels::fields_in<Row>);
    const kernels::Table<double, Row> band(memory.data(), 1);
    for (int row = 0; row < rows; ++row) {
      band.set(rows + row, {matrix(row, row), matrix(row, row + 1), border_of(row), side[row]});
    }
    const kernels::Corner<double> corner{{border_of(rows), border_of(rows + 1), border_of(rows + 2)},
                                         {side[rows], side[rows + 1], side[rows + 2]}};
    const auto solved = kernels::eliminate(band, band.from(rows), rows, corner, [](auto&, auto&) {});
    double unknown = solved.solution.last_row;
    for (int row = rows - 2; row >= 0; --row) {
      unknown = kernels::substitute(band[row], band[row].rhs, unknown, solved.solution.border);
    }
    const Eigen::SelfAdjointEigenSolver<Matrix> modes(matrix);
    const Eigen::Vector<double, rows + 3> expected =
        modes.eigenvectors() * (modes.eigenvectors().transpose() * side).cwiseQuotient(modes.eigenvalues());
    REQUIRE_THAT(unknown, near(expected[0], 1e-7));
    REQUIRE_THAT(solved.solution.border[2], near(expected[rows + 2], 1e-7));
    REQUIRE(solved.negatives == static_cast<double>((modes.eigenvalues().array() < 0).count()));
  }
}

}  // namespace
}  // namespace snapsweep::test
