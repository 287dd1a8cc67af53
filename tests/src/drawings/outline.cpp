#include "tests/src/drawings/texts.hpp"

namespace snapsweep::test {
namespace {

const std::string unshaped_arch = R"(model = "arch"
section = { width = 1, thickness = 0.01 }
material = { youngs_modulus = 1, yield_ratio = 0.001, hardening_exponent = 0.1 }
load.position = 0.2
path.stop = "ultimate"
)";

Overrides drawn_axis(const std::string& entities) {
  return {"arch.shape=points", fmt::format("arch.points='{}'", write_file(dxf_of(entities), ".DXF").string())};
}

TEST_CASE("an arc that is drawn in plan or in elevation is the circular arch") {
  const std::string plane = GENERATE("", " 210 0 220 -1 230 0", " 210 1 220 0 230 0");
  const Overrides drawn = drawn_axis("0 ARC 8 axis 10 700 20 -3 40 1 50 75 51 105" + plane + " 0 LINE 8 sizes 11 9");
  CHECK_THAT(solve(unshaped_arch, drawn + Overrides{"arch.layer=axis"})("ultimate_load"),
             near(solve(unshaped_arch, {"arch.radius=1", "arch.opening_angle=30"})("ultimate_load"), 3e-3));
  CHECK_THAT(refusal(unshaped_arch, drawn), mentions("To choose among them, give arch.layer"));
}

TEST_CASE("an axis that lies in no upright plane is refused") {
  CHECK_THAT(refusal(unshaped_arch, drawn_axis("0 LINE 11 1 21 1 31 1 0 LINE 10 1 20 1 30 1 11 2")),
             mentions("must lie in a plane in which y or z points up"));
}

}  // namespace
}  // namespace snapsweep::test
