#include <Eigen/Dense>

#include "src/backends/cpu/rounds/wide_triple.hpp"
#include "src/models/net/structure/block_pattern.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEMPLATE_TEST_CASE("the sparse factors of an indefinite matrix give Eigen's solution, and keep held unknowns at zero",
                   "", kernels::Triples<double>, kernels::WideTriples) {
  constexpr int nodes = 40;
  constexpr int held = 7;
  Dice dice;
  net::BlockPattern::Pairs pairs;
  for (int pair = 0; pair < 5 * nodes; ++pair) {
    pairs.emplace_back(pair % nodes, pair < nodes ? pair : static_cast<int>(dice.between(0, nodes)));
  }
  const net::BlockPattern order(std::vector<bool>(nodes, true), pairs);
  const kernels::SparsePattern pattern = order.view();
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(3L * nodes, 3L * nodes);
  for (const auto& [first, second] : pairs) {
    for (int entry = 0; entry < 9; ++entry) {
      const int row = (3 * order.place_of(first)) + (entry / 3);
      const int column = (3 * order.place_of(second)) + (entry % 3);
      const double diagonal = row % 5 == 0 ? -20 : 20;
      dense(row, column) = dense(column, row) = dice.between(-1, 1) + (row == column ? diagonal : 0);
    }
  }
  dense(held, held) = kernels::held_stiffness;
  Numbers memory(std::size_t{12} * (pattern.blocks + nodes));
  const TestType matrix(memory.data(), 1);
  const TestType side = matrix.from(3 * pattern.blocks);
  const auto triple_of = [](const auto& column, int node) {
    return decltype(matrix[0])(
        kernels::Vector<double>{column[3 * node], column[(3 * node) + 1], column[(3 * node) + 2]});
  };
  Eigen::VectorXd forces = Eigen::VectorXd::LinSpaced(3L * nodes, -1, 2);
  for (int column = 0; column < 3 * nodes; ++column) {
    for (int block = pattern.starts[column / 3]; block < pattern.starts[(column / 3) + 1]; ++block) {
      matrix.set((3 * block) + (column % 3), triple_of(dense.col(column), pattern.rows[block]));
    }
    side.set(column / 3, triple_of(forces, column / 3));
  }
  kernels::factorise(pattern, matrix);
  kernels::solve_factorised<1>(pattern, matrix, side);

  dense.row(held).setZero();
  dense(held, held) = 1;
  forces[held] = 0;
  const Eigen::VectorXd expected = dense.partialPivLu().solve(forces);
  for (int row = 0; row < 3 * nodes; ++row) {
    CHECK_THAT(side.part(row / 3, row % 3), within(expected[row], 1e-12));
  }
}

}  // namespace
}  // namespace snapsweep::test
