#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("an elastic cycle does no work, and leaves no set", "[backend]") {
  const Overrides outwards{"material.law=elastic", "path.until=0.2"};
  const Answers cycle = solve(usual_arch, outwards + Overrides{R"(path.then=[-0.05, 0.1, "unload"])"});
  CHECK_THAT(cycle("work"), within(0, 2e-3 * solve(usual_arch, outwards)("work")));
  CHECK_THAT(cycle("final_deflection"), within(0, 1e-4 * cycle("height")));
}

TEST_CASE("a beam that has yielded springs back along its elastic slope", "[backend]") {
  constexpr double compliance = 1e6 / (48 * 16e6);
  const double load = solve(beam, {"path.until=0.5"})("final_load");
  const Answers unloaded = solve(beam, {"path.until=0.5", R"(path.then=["unload"])"});
  // The work that comes back is that of a spring, so the unloading ran all the way to no load.
  CHECK_THAT(solve(beam, {"path.until=0.5"})("work") - unloaded("work"), near(0.5 * compliance * load * load, 0.01));
  CHECK_THAT(unloaded("final_deflection"), near(0.1 - (compliance * load), 0.01));
}

TEST_CASE("by Masing's rule, a beam pushed as far the other way carries the opposite load", "[backend]") {
  const Overrides outwards{"material.hardening_ratio=0.05", "path.until=1"};
  CHECK_THAT(solve(beam, outwards + Overrides{"path.then=[-1]"})("final_load"),
             near(-solve(beam, outwards)("final_load"), 5e-3));
}

TEST_CASE("the work of a small cycle does not depend on the steps") {
  const std::string cycle = R"(model = "arch"
arch = { span = 20000, rise = 3000 }
section = { width = 200, thickness = 300 }
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0.01 }
supports = { left = "fixed", right = "fixed" }
load.kind = "uniform"
path = { until = 0.02, then = [-0.02, 0.02, "unload"] }
)";
  CHECK_THAT(solve(cycle)("work"), near(solve(cycle, {"path.steps=400", "mesh.tolerance=1e-4"})("work"), 0.01));
}

TEST_CASE("the ultimate load is that of the first leg") {
  CHECK_THAT(solve(usual_arch, {"path.then=[-0.1, 3]"})("ultimate_load"),
             near(solve(usual_arch)("ultimate_load"), 1e-4));
}

}  // namespace
}  // namespace snapsweep::test
