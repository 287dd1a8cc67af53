#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

const Overrides elastic{"material={ law = 'elastic', youngs_modulus = 1e6 }", "path.until=0.01"};
constexpr double bending_stiffness = 16e6;
constexpr double bending_flexibility = 1e6 / (48 * bending_stiffness);

double flexibility_of(const Overrides& overrides) {
  const Answers answers = solve(beam, elastic + overrides);
  return answers("final_deflection") / answers("final_load");
}

TEST_CASE("shear adds Timoshenko's deflection", "[backend]") {
  CHECK_THAT(flexibility_of({"material.shear_modulus=2000"}),
             near(bending_flexibility + (100 / (4 * 2000 * 10.0)), 1e-3));
}

TEST_CASE("a section may be given by its area and inertia") {
  CHECK_THAT(flexibility_of({"section={ shape = 'properties', area = 5, inertia = 8 }"}),
             near(2 * bending_flexibility, 1e-3));
  CHECK_THAT(refusal(beam, {"section={ shape = 'properties', area = 5, inertia = 8 }"}), mentions("elastic law"));
}

TEST_CASE("ground that pulls is Hetenyi's foundation, and ground that does not lets go", "[backend]") {
  constexpr double stiffness = 400;
  const double decay = std::pow(stiffness / (4 * bending_stiffness), 0.25);
  const double span = 100 * decay;
  const double bedded =
      decay / (2 * stiffness) * (std::sinh(span) - std::sin(span)) / (std::cosh(span) + std::cos(span));
  CHECK_THAT(flexibility_of({"ground={ stiffness = 400, pulls = true }"}), near(bedded, 3e-3));
  CHECK_THAT(flexibility_of({"ground.stiffness=400"}), near(bending_flexibility, 1e-3));
  const Answers lifted =
      solve(beam, elastic + Overrides{"ground.stiffness=400", "loads.up={ magnitude = 1, angle = 180 }"});
  CHECK_THAT(lifted("final_deflection") / lifted("final_load"), near(bedded, 3e-3));
  CHECK_THAT(lifted("max_ground_pressure"), near(stiffness * lifted("ultimate_deflection"), 3e-3));
}

TEST_CASE("pressure that follows a slender arch buckles it at Timoshenko's load", "[backend]") {
  const Answers answers = solve(R"(model = "arch"
arch = { radius = 100, opening_angle = [90, 180] }
section = { width = 12, thickness = 0.1 }
material = { law = "elastic", youngs_modulus = 1e9 }
loads.water = { kind = "pressure", magnitude = 1 }
path.stop = "critical"
)");
  CHECK_THAT(answers("critical_load", 0), near(15, 5e-3));
  CHECK_THAT(answers("critical_load", 1), near(3, 5e-3));
}

TEST_CASE("fill weighs by the depth of the axis below its level") {
  // The depth is 0.1 + 0.8 (x / 100)², whose moment at mid-span is 125 + 125 / 3.
  const Answers answers =
      solve(beam, {"loads.soil={ kind = 'fill', magnitude = 1, level = 0.3 }", "path.stop=ultimate"});
  CHECK_THAT(answers("first_yield_load"), near(800 / (125 + (125.0 / 3)), 3e-3));
  CHECK_THAT(refusal(beam, {"loads.soil={ kind = 'fill', magnitude = 1, level = -1 }"}),
             mentions("above the springings"));
}

TEST_CASE("an offset moves a load, and one that is off the span is left out") {
  const Overrides axles{"loads.first={ magnitude = 1, position = -0.2, offset = 20 }",
                        "loads.second={ magnitude = 1, position = -0.2, offset = -40 }"};
  CHECK_THAT(flexibility_of(axles), near(bending_flexibility, 1e-3));
}

}  // namespace
}  // namespace snapsweep::test
