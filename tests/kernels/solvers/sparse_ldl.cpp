#include "tests/kernels/net/dome.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the sparse factors give back the vector that the matrix was multiplied by") {
  const Dome dome;
  dome.forces_at();
  const Numbers expected = dome.random_vector();
  Numbers side = dome.times(expected);
  kernels::factorise(dome.layout.topology.pattern, dome.slot.matrix());
  kernels::solve_factorised(dome.layout.topology.pattern, dome.slot.matrix(), {side.data(), 1});
  CHECK_THAT(side, Catch::Matchers::Approx(expected).epsilon(1e-9));
}

}  // namespace
}  // namespace snapsweep::test
