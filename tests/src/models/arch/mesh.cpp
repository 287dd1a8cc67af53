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

TEST_CASE("the default mesh is close to the converged load", "[backend]") {
  CHECK_THAT(solve(usual_arch)("critical_load"), near(usual_load, 1.5e-3));
}

TEST_CASE("a fine mesh gives the converged load", "[backend]") {
  CHECK_THAT(solve(usual_arch, {"mesh.bars=224", "path.stop=critical", "path.steps=80"})("critical_load"),
             near(usual_load, 5e-4));
}

TEST_CASE("a coarse mesh is refined to the accuracy that is asked for", "[backend]") {
  const Answers refined = solve(usual_arch, {"mesh.bars=8", "mesh.accuracy=0.002", "path.stop=ultimate"});
  CHECK(refined.word("status") == "ok");
  CHECK(refined("discretisation_error") <= 0.002);
  CHECK_THAT(refined("critical_load"), near(usual_load, 2 * refined("discretisation_error")));
}

TEST_CASE("an accuracy that is out of reach is not converged, and the summary says why") {
  const Answers refined = solve(usual_arch, {"mesh.bars=4", "mesh.accuracy=1e-9", "path.stop=ultimate"});
  CHECK(refined.word("status") == "not_converged");
  CHECK_THAT(refined.summary(), mentions("mesh.accuracy is not reached"));
}

}  // namespace
}  // namespace snapsweep::test
