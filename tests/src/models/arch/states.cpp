#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// So stiff that statics gives its forces, under a load of 4 on its right half.
const std::string hinged_parabola = R"(model = "arch"
arch = { shape = "parabolic", span = 20, rise = 5 }
section = { width = 0.2, thickness = 0.5 }
hinges.crown.position = 0
material = { law = "elastic", youngs_modulus = 1e12 }
path.stop = "ultimate"
loads.drift = { kind = "uniform", magnitude = 2, from = 0 }
output.snapshots = [{ load = 2 }, "ultimate", { load = 1e12 }]
[watch]
moment = { of = "max_moment", load = 2 }
shear = { of = "max_shear", load = 2 }
force = { of = "max_force", load = 2 }
push = { of = "thrust", load = 2 }
beyond = { of = "max_stress", load = 1e12 }
last = { of = "thrust", load = "ultimate" }
)";

TEST_CASE("the forces at a load are those of statics", "[backend]") {
  const Answers answers = solve(hinged_parabola);
  CHECK_THAT(answers("moment"), near(4 * 400 / 64.0, 2e-3));
  CHECK_THAT(std::abs(answers("place.moment")), within(0.25, 0.015));
  CHECK_THAT(answers("shear"), near(10, 2e-3));
  CHECK_THAT(answers("force"), near(50 / std::numbers::sqrt2, 1e-3));
  CHECK_THAT(answers("push"), near(20, 1e-4));
  CHECK_THAT(answers("snapshots/load"), near(2, 1e-5));
  CHECK_THAT(answers("snapshots/reaction_y", 0), near(10, 1e-4));
  CHECK_THAT(answers("snapshots/reaction_y", 1), near(30, 1e-4));
  CHECK_THAT(answers("snapshots/load", 1), near(answers("ultimate_load"), 1e-3));
  CHECK_THAT(answers("last"), near(answers("critical_thrust"), 0.01));
}

TEST_CASE("the moments balance at a load under which a hinge flows without hardening") {
  const Answers answers = solve(R"(model = "arch"
arch = { span = 7819.160497, rise = 990.090441, imperfection = -0.00263046 }
section = { shape = "circle", thickness = 300.690171 }
supports = { left_stiffness = 111153095980, right = "fixed" }
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0 }
hinges.joint = { position = -0.330220837, stiffness = 61108520300 }
imperfections = { one = { half_waves = 5, amplitude = -6.332571 }, other = { half_waves = 3, amplitude = 2.752028 } }
loads.snow = { kind = "uniform", magnitude = 6119.145979, from = 0.385282473 }
mesh.bars = 100
path.stop = "ultimate"
output.snapshots = [{ load = 1 }]
)");
  const Numbers places = answers["snapshots/x"];
  const Numbers loads = answers["snapshots/growing_load_y"];
  double moment = answers("snapshots/reaction_moment", 0) + answers("snapshots/reaction_moment", 1) +
                  (answers("snapshots/reaction_y", 0) * places.front()) +
                  (answers("snapshots/reaction_y", 1) * places.back());
  for (std::size_t node = 0; node < places.size(); ++node) {
    moment += places[node] * loads[node] * answers("snapshots/load");
  }
  CHECK_THAT(moment, within(0, 1e-6 * 7819 * answers("snapshots/reaction_y", 1)));
}

TEST_CASE("a load that is never reached gives no value, and a note") {
  const Answers answers = solve(hinged_parabola);
  CHECK(std::isnan(answers("beyond")));
  CHECK_THAT(answers.summary(), mentions("Entry 3 of output.snapshots was never reached in 1 case"));
}

TEST_CASE("a load that an arch reaches only after its snap is not reached") {
  const Answers answers = solve(
      usual_arch, {"material.law=elastic", "path.until=4", "watch.sag={ of = \"max_displacement\", load = 2e-5 }"});
  REQUIRE(answers("ultimate_load") < 2e-5);
  REQUIRE(answers("final_load") > 2e-5);
  CHECK(std::isnan(answers("sag")));
}

TEST_CASE("a watch at a load changes no other result") {
  CHECK(solve(usual_arch, {"watch.bending={ of = \"max_moment\", load = 7e-7 }"})["paths/load"] ==
        solve(usual_arch)["paths/load"]);
}

TEST_CASE("the stress at a support is that of the force there") {
  const Answers answers = solve(hinged_parabola, {"loads.drift.from=-0.5", "watch.beyond.load=2"});
  CHECK_THAT(answers("beyond"), near(40 * std::numbers::sqrt2 / 0.1, 1e-3));
}

TEST_CASE("half an arch has the reactions of the whole") {
  const Overrides even{"loads.drift.from=-0.5", R"(supports={ left = "fixed", right = "fixed" })",
                       "material.youngs_modulus=1e6"};
  const Answers whole = solve(hinged_parabola, even);
  const Answers half = solve(hinged_parabola, even + Overrides{"path.mode=symmetric"});
  for (const std::string name : {"snapshots/reaction_x", "snapshots/reaction_y", "snapshots/reaction_moment"}) {
    CHECK_THAT(half(name, 1), near(whole(name, 1), 0.01));
  }
}

TEST_CASE("an arch's own weight follows its section and its taper") {
  const Answers answers = solve(hinged_parabola, {"arch={ radius = 10, opening_angle = 180 }",
                                                  "section={ shape = \"circle\", thickness = 0.4, taper = 2 }",
                                                  "material.unit_weight=25", "loads.drift={ kind = \"self_weight\" }"});
  const double weight = 25 * 10 * pi * 0.04 * pi * 7 / 3;
  CHECK_THAT(answers("weight"), near(weight, 2e-3));
  CHECK_THAT(answers("snapshots/reaction_y"), near(weight, 2e-3));
  CHECK_THAT(refusal(hinged_parabola, {"loads.drift={ kind = \"self_weight\" }"}), mentions("material.unit_weight"));
}

TEST_CASE("only the fields that are picked are stored") {
  const Answers answers = solve(hinged_parabola, {R"(output.snapshot_fields=["x", "y"])"});
  CHECK(answers.csv("snapshots").starts_with("case,snapshot,node,load,deflection,x,y,event,deflection_ratio\n"));
}

}  // namespace
}  // namespace snapsweep::test
