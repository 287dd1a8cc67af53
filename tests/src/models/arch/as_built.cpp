// Named loads, joints and imposed movement, against the closed forms of the linear theory.
#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

/// R = 100 and EI = 1000. The first point of its path is where the constant actions leave it.
const std::string semicircle = R"(model = "arch"
arch = { radius = 100, opening_angle = 180 }
section = { width = 12, thickness = 1 }
material = { law = "elastic", youngs_modulus = 1000 }
path.until = 0.01
mesh.bars = 120
)";

double first_thrust(const Overrides& overrides) { return solve(semicircle, overrides)("paths/thrust"); }

Overrides constant_load(const std::string& kind, double magnitude) {
  return {"loads.a.constant=true", "loads.a.kind=" + kind, fmt::format("loads.a.magnitude={}", magnitude)};
}

TEST_CASE("a two-hinged semicircle has the thrust of each kind of load", "[backend]") {
  const auto [kind, magnitude, thrust] = GENERATE(table<std::string, double, double>(
      {{"point", 1e-5, 1e-5 / pi}, {"uniform", 1e-7, 4e-5 / (3 * pi)}, {"self_weight", 1e-7, 0.5e-5}}));
  CHECK_THAT(first_thrust(constant_load(kind, magnitude)), near(thrust, 1e-3));
}

TEST_CASE("a radial load leaves a semicircle without thrust") {
  CHECK_THAT(first_thrust(constant_load("radial", 1e-7)), within(0, 1e-3 * 1e-5));
}

TEST_CASE("a three-hinged arch has the thrust of statics, wherever its hinge is", "[backend]") {
  const double x = GENERATE(0.0, 1e-7, 30.0, -70.0);
  const double moment = 0.5e-7 * (1e4 - (x * x));
  CHECK_THAT(first_thrust(constant_load("uniform", 1e-7) + Overrides{fmt::format("hinges.h.position={}", x / 200)}),
             near(moment / std::sqrt(1e4 - (x * x)), 1e-3));
}

TEST_CASE("a load on half of the span gives half of the thrust") {
  CHECK_THAT(first_thrust(constant_load("uniform", 1e-7) + Overrides{"loads.a.to=0"}), near(2e-5 / (3 * pi), 1e-3));
}

TEST_CASE("each support takes half of a sideways force on the crown") {
  CHECK_THAT(first_thrust(constant_load("point", 1e-5) + Overrides{"loads.a.angle=90"}), near(0.5e-5, 1e-3));
}

TEST_CASE("heat gives a semicircle the thrust 4 EI e / (pi R^2)", "[backend]") {
  CHECK_THAT(first_thrust({"arch.free_strain=1e-5"}), near(4 * 1000 * 1e-5 / (pi * 1e4), 1e-3));
}

TEST_CASE("spread gives a semicircle the pull 2 EI d / (pi R^3)", "[backend]") {
  CHECK_THAT(first_thrust({"supports.spread=1e-3"}), near(-2 * 1000 * 1e-3 / (pi * 1e6), 1e-3));
}

TEST_CASE("heat, spread and settlement leave a three-hinged arch without thrust") {
  CHECK_THAT(
      first_thrust({"hinges.h.position=0", "arch.free_strain=1e-3", "supports.spread=1", "supports.settlement=1"}),
      within(0, 1e-6));
}

TEST_CASE("springs take a beam from pinned to fixed", "[backend]") {
  constexpr double bending_stiffness = 16e6;
  const double spring = GENERATE(1e-12, 1e-3, 2.0, 1e3, 1e6, 1e15) * bending_stiffness / 100;
  const double end_moment = 100.0 / 8 / (1 + (2 * bending_stiffness / (100 * spring)));
  const double compliance = ((1e6 / 48) - (end_moment * 1e4 / 8)) / bending_stiffness;
  const Answers answers = solve(beam, {"material.law=elastic", fmt::format("supports.left_stiffness={}", spring),
                                       fmt::format("supports.right_stiffness={}", spring), "watch.w.load_at=0.01"});
  CHECK_THAT(answers("w"), near(0.01 / compliance, 2e-3));
}

TEST_CASE("a named point load gives the factor on its magnitude") {
  const std::string unloaded = usual_arch.substr(0, usual_arch.find("load.position"));
  CHECK_THAT(solve(unloaded, {"loads.a.position=0.2", "loads.a.magnitude=1e-6"})("ultimate_load"),
             near(1e6 * solve(usual_arch)("ultimate_load"), 1e-4));
}

TEST_CASE("a constant load takes its share of a beam's plastic strength", "[backend][long]") {
  // Mp = 1200, of which a uniform load of 0.48 takes half.
  CHECK_THAT(
      solve(beam, constant_load("uniform", 0.48) + Overrides{"path.until=5", "limits.deflection=1"})("ultimate_load"),
      near(24, 0.02));
}

TEST_CASE("an arch that cannot carry its constant loads is collapsed", "[backend]") {
  CHECK(solve(semicircle, constant_load("point", 10)).word("status") == "collapsed");
}

TEST_CASE("four free joints make a mechanism") {
  CHECK(solve(semicircle, {"hinges.a.position=-0.2", "hinges.b.position=0.2"}).word("status") == "mechanism");
}

TEST_CASE("two half waves are the arch's own imperfection") {
  CHECK_THAT(solve(semicircle, {"imperfections.a.half_waves=2", "imperfections.a.amplitude=2"})("final_load"),
             near(solve(semicircle, {"arch.imperfection=0.01"})("final_load"), 1e-6));
}

TEST_CASE("loads and hinges that describe no arch are refused with the cause") {
  const auto [overrides, cause] = GENERATE(table<Overrides, std::string>({
      {{"loads.a.magnitude=1", "loads.b.magnitude=-1"}, "cancel"},
      {{"loads.a.magnitude=0"}, "no load grows"},
      {{"loads.a.magnitude=1", "loads.a.kind=uniform", "loads.a.from=0.2", "loads.a.to=0.1"},
       "from must not exceed to"},
      {{"loads.a.magnitude=1", "load.position=0.1"}, "so does [load]"},
      {{"hinges.a.position=0", "hinges.b.position=0.001", "supports.left=fixed"}, "half the section's depth"},
      {{"hinges.a.position=0.1", "path.mode=symmetric"}, "hinges.a.position"},
      {{"path.then=[\"back\"]"}, "unload"},
  }));
  CHECK_THAT(refusal(semicircle, overrides), mentions(cause));
}

// The next two loads are those of OpenSees models.
TEST_CASE("an arch that its weight has pulled into a cable does not take the noise of that state for a peak") {
  const Answers answers = solve(R"(model = "arch"
arch = { span = 22284.5979, rise = 461.874871, imperfection = -0.00281784507 }
section = { thickness = 1064.74162, width = 625.392732 }
supports.right = "fixed"
hinges.joint.position = -0.254754998
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0.01 }
loads.weight = { kind = "self_weight", magnitude = 740.548756, constant = true }
loads.wind = { kind = "self_weight", magnitude = 0.9417658, angle = 58.40439, to = 0.03259177 }
path.stop = "ultimate"
)");
  CHECK_THAT(answers("ultimate_load"), near(11146, 5e-3));
}

TEST_CASE("a hinge that rolls along a slender arch in the wind is followed closely") {
  const Answers answers = solve(R"(model = "arch"
arch = { span = 7218.88, rise = 2236.781, imperfection = 0.001 }
imperfections.wave = { half_waves = 3, amplitude = -6.500375 }
section = { shape = "circle", thickness = 68.48577 }
supports = { left_stiffness = 880164432, right = "fixed" }
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0.01 }
loads.weight = { kind = "self_weight", magnitude = 2.082007, constant = true }
loads.snow = { kind = "uniform", magnitude = 0.749533, from = 0.25, to = 0.401194 }
loads.wind = { kind = "self_weight", magnitude = 0.551466, angle = 86.57008, to = 0.265044 }
path.stop = "ultimate"
)");
  CHECK_THAT(answers("ultimate_load"), near(57.01, 5e-3));
}

TEST_CASE("a small spread of a three-hinged arch hardly changes its strength", "[backend]") {
  const std::string arch = R"(model = "arch"
arch = { span = 30000, rise = 6000 }
section = { width = 200, thickness = 300, residual_stress = 0.2 }
material = { youngs_modulus = 210000, yield_stress = 355, hardening_exponent = 0.1 }
hinges.crown.position = 0
load.kind = "uniform"
path.stop = "ultimate"
)";
  const double unmoved = solve(arch)("ultimate_load");
  for (const double load : solve(arch, {"supports.spread=[0.25, 0.5, 1, 2]"})["ultimate_load"]) {
    CHECK_THAT(load, near(unmoved, 2e-3));
  }
}

TEST_CASE("finer settings finish where coarse ones do, with the same ultimate load") {
  const std::string arch = R"(model = "arch"
arch = { span = 30808.2852, rise = 7351.48748 }
section = { shape = "box", thickness = 511.69091, width = 350.230502, wall_thickness = 20.7216137, residual_stress = -0.212811706, taper = 1.44682359 }
material = { law = "table", curve = [[0.00169047619, 355], [0.02, 362.5], [0.06, 455], [0.15, 510]] }
supports.spread = -1.60724864
loads.own = { kind = "self_weight", magnitude = 0.745522475, constant = true }
loads.soil = { kind = "radial", magnitude = 1 }
loads.drift = { kind = "uniform", magnitude = 0.92135974, from = -0.18113468 }
path.stop = "ultimate"
)";
  CHECK_THAT(solve(arch, {"path.steps=100", "mesh.tolerance=3e-4", "mesh.refinement=4"})("ultimate_load"),
             near(solve(arch)("ultimate_load"), 5e-3));
}

}  // namespace
}  // namespace snapsweep::test
