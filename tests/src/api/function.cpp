#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a function gives the results of the study at each row") {
  const Function function =
      Function::parse(usual_arch, ".", {"section.width"}, {"critical_load"}, run_options().compute);
  const Numbers loads = function(Numbers{1, 3});
  CHECK_THAT(loads.at(1), near(3 * usual_load, 1e-2));
  CHECK_THAT(refusal([&] { function(Numbers{1, -3}); }), mentions("row 1: inputs: section.width: must be"));
}

TEST_CASE("a function's derivatives are those of a closed form, at zero and at a bound too") {
  const Function load = Function::parse("model = \"column\"\ncolumn.bending_stiffness = 3", ".",
                                        {"column.length", "column.foundation_modulus"}, {"critical_load"});
  const Numbers slopes = load.jacobian(Numbers{2, 0, 1, 1e-3});  // of pi^2 EI / l^2 + k l^2 / pi^2
  CHECK_THAT(slopes.at(0), near(-6 * pi * pi / 8, 2e-3));
  CHECK_THAT(slopes.at(1), near(4 / (pi * pi), 2e-3));
  CHECK_THAT(slopes.at(3), near(1 / (pi * pi), 2e-3));
}

TEST_CASE("an arch's derivatives rise clear of the solver's noise", "[backend]") {
  const std::vector<std::string> keys{"section.thickness_ratio", "load.position", "arch.imperfection"};
  const Function load = Function::parse(usual_arch, ".", keys, {"ultimate_load"}, run_options().compute);
  const Function fine = Function::parse(usual_arch, ".", keys, {"ultimate_load"}, {},
                                        {"mesh.refinement=4", "path.steps=160", "mesh.tolerance=1e-4"});
  const Numbers at{0.01, 0.1, 0};
  const Numbers steps{1e-4, 2e-3, 1e-4};
  const Numbers slopes = load.jacobian(at);
  for (std::size_t input = 0; input < at.size(); ++input) {
    Numbers ahead = at;
    Numbers behind = at;
    ahead[input] += steps[input];
    behind[input] -= steps[input];
    CHECK_THAT(slopes[input], near((fine(ahead)[0] - fine(behind)[0]) / (2 * steps[input]), 0.02));
  }
}

}  // namespace
}  // namespace snapsweep::test
