#include "src/base/cholesky.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// With a corner of 10 it is L Lᵀ for L = [[2, 0], [1, 3]]. Its upper triangle must not be read.
SquareMatrix two_by_two(double corner) {
  SquareMatrix matrix(2, 4);
  matrix(0, 1) = 99;
  matrix(1, 0) = 2;
  matrix(1, 1) = corner;
  return matrix;
}

TEST_CASE("a Cholesky factor solves with its matrix and with its own transpose") {
  const Cholesky factors(two_by_two(10));
  CHECK(factors.factor()(1, 0) == 1);
  CHECK(factors.solve({8, 22}) == Numbers{1, 2});
  CHECK(factors.solve_transposed({4, 6}) == Numbers{1, 2});
  CHECK_THAT(factors.inverse()(0, 1), near(-2.0 / 36, 1e-12));
}

TEST_CASE("a matrix that is not positive definite has no Cholesky factor") {
  const Cholesky factors(two_by_two(0.5));
  CHECK_FALSE(factors.exists());
  CHECK(std::isnan(factors.solve({1, 1}).front()));
}

}  // namespace
}  // namespace snapsweep::test
