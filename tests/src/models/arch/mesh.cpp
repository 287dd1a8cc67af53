#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("mirroring the load changes no answer", "[backend]") {
  const Answers mirrored = solve(usual_arch, {"load.position=[0.2, -0.2]"});
  CHECK_THAT(mirrored("critical_load", 1), near(mirrored("critical_load"), 1e-4));
  CHECK_THAT(mirrored("minimum_load", 1), near(mirrored("minimum_load"), 1e-3));
}

TEST_CASE("changing the units changes no answer", "[backend]") {
  const Answers plain = solve(usual_arch);
  const Answers steel = solve(
      usual_arch, {"material.youngs_modulus=2e11", "material.yield_stress=2e8", "arch.radius=7", "section.width=0.3"});
  CHECK_THAT(steel("critical_load"), near(plain("critical_load") * 2e11 * 7 * 0.3, 1e-5));
}

TEST_CASE("the critical load converges with the square of the mesh", "[backend]") {
  const Numbers loads =
      solve(usual_arch, {"mesh.bars=[56, 112, 224]", "path.stop=critical", "path.steps=80"})["critical_load"];
  CHECK_THAT((loads[0] - loads[1]) / (loads[1] - loads[2]), within(4, 1));
  CHECK_THAT(loads[2] + ((loads[2] - loads[1]) / 3), near(7.9505863e-07, 5e-4));
}

}  // namespace
}  // namespace snapsweep::test
