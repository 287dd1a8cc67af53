#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

const std::string three_hinges = R"(model = "arch"
arch = { shape = "parabolic", span = 100, rise = 10 }
section = { width = 1, thickness = 1 }
hinges.crown.position = 0
material = { law = "masonry", youngs_modulus = 1e9 }
loads.dead = { kind = "uniform", magnitude = 1, constant = true }
loads.live = { kind = "uniform", magnitude = 1, to = 0 }
path.stop = "ultimate"
)";

/// Statics alone give the live load that moves the thrust at the quarter point by this share of the depth.
double load_for_eccentricity(double share) {
  const double ratio = 8 * std::hypot(1, 0.2) * share / 10;
  return ratio / (1 - (ratio / 2));
}

TEST_CASE("masonry cracks when its thrust leaves the middle third, and falls before it leaves the ring", "[backend]") {
  const Answers answers = solve(three_hinges);
  CHECK_THAT(answers("first_crack_load"), near(load_for_eccentricity(1.0 / 6), 0.01));
  CHECK(answers("ultimate_load") < load_for_eccentricity(0.5));
  CHECK(answers("ultimate_load") > load_for_eccentricity(0.45));
  // The deflection adds to what statics give on the first shape.
  CHECK(load_for_eccentricity(answers("max_eccentricity")) > answers("ultimate_load"));
  CHECK(answers("max_eccentricity") < 0.5);
}

TEST_CASE("the whole path of a ring ends where it falls apart") {
  const Answers whole = solve(three_hinges, {"path.stop=end", "material.youngs_modulus=1e7"});
  CHECK(whole.word("status") == "ok");
  CHECK_THAT(whole("ultimate_load"), near(solve(three_hinges, {"material.youngs_modulus=1e7"})("ultimate_load"), 5e-3));
  CHECK(std::isnan(whole("final_load")));
}

TEST_CASE("a semicircle stands only if it is thicker than Milankovitch's 0.1075 of its radius") {
  const Answers answers = solve(R"(model = "arch"
arch = { radius = 10, opening_angle = 180 }
section = { width = 1, thickness_ratio = [0.05, 0.106, 0.125] }
supports = { left = "fixed", right = "fixed" }
material = { law = "masonry", youngs_modulus = 1e7 }
loads.own = { kind = "self_weight", magnitude = 20, constant = true }
path.stop = "ultimate"
)");
  CHECK(answers.word("status", 0) == "collapsed");
  CHECK(answers.word("status", 1) == "collapsed");
  CHECK(answers("ultimate_load", 2) > 0);
}

const std::string fixed_ring = R"(model = "arch"
arch = { span = 8800, rise = 2280 }
section = { width = 1000, thickness = 570 }
supports = { left = "fixed", right = "fixed" }
material = { law = "masonry", youngs_modulus = 18500, compressive_strength = { from = 8, to = 16, count = 200 } }
loads.dead = { kind = "self_weight", magnitude = 32, constant = true }
loads.live = { magnitude = 1000, position = -0.13 }
path.stop = "ultimate"
)";

// The loads at both ends are those of OpenSees, by benchmarks/peers/peer_stone.py.
TEST_CASE("the load of a ring whose hinges crush rises smoothly with its strength") {
  const Numbers loads = solve(fixed_ring)["ultimate_load"];
  CHECK_THAT(loads.front(), near(225.52, 5e-3));
  CHECK_THAT(loads.back(), near(238.03, 5e-3));
  for (std::size_t index = 1; index < loads.size(); ++index) {
    CHECK_THAT(loads[index], near(loads[index - 1], 2.5e-3));
  }
}

// With 120, 200 and 280 even elements, OpenSees gives 5.15, 5.76 and 6.04.
TEST_CASE("the load of a ring that only just carries its own weight is refined, and then in doubt") {
  const Answers answers = solve(
      fixed_ring, {"arch={ span = 16710.1, rise = 6865.1 }", "section.thickness=652.46", "loads.dead.magnitude=21.0235",
                   "material={ law = 'masonry', youngs_modulus = 4070.2, compressive_strength = 22.77 }",
                   "loads.live.position=-0.2831"});
  CHECK(answers.word("status") == "uncertain");
  CHECK(answers("ultimate_load") > 6.04);
  CHECK(answers("discretisation_error") > 0.01);
}

/// Its strains are a hundredth of real ones, so that the beam hardly moves.
const std::string weak_concrete = "{ law = 'concrete', compressive_strength = 10, peak_strain = 2e-5 }";
const std::string main_bars = "{ area = 0.1, face = 'bottom', cover = 0.4, youngs_modulus = 7e6, yield_stress = 150 }";
const Overrides reinforced{"material=" + weak_concrete, "rebars.main=" + main_bars, "limits.strain=3.5e-5",
                           "path.stop=ultimate", "loads.floor={ kind = 'uniform', magnitude = 1 }"};

/// By the stress block of the parabola and the rectangle, whose factors are 17/21 and 99/238.
double load_of_stress_block(double width) {
  const double pressed_depth = 15 / (17.0 / 21 * 10 * width);
  return 8 * 15 * (3.6 - (99.0 / 238 * pressed_depth)) / 1e4;
}

TEST_CASE("a reinforced beam fails at the moment of the stress block", "[backend]") {
  const Answers answers = solve(beam, reinforced);
  CHECK_THAT(answers("ultimate_load"), near(load_of_stress_block(3), 3e-3));
  CHECK(answers.word("ultimate_cause") == "strain");
}

TEST_CASE("a T beam whose flange holds the stress block is as strong as the rectangle around it") {
  const Overrides tee{"section={ shape = 't', width = 3, thickness = 4, flange_thickness = 1, web_thickness = 0.8 }"};
  CHECK_THAT(solve(beam, reinforced + tee)("ultimate_load"), near(load_of_stress_block(3), 5e-3));
}

TEST_CASE("a frame's beam is reinforced in the same way", "[backend]") {
  const Answers answers = solve(R"(model = "frame"
geometry.nodes = [[1, 0, 0], [2, 50, 0], [3, 100, 0]]
supports = { xy = [1], y = [3] }
groups.g = { material = "m", members = [[1, 2], [2, 3]], section = { width = 3, thickness = 4 } }
loads.p = { kind = "line", group = "g", direction = [0, -1], magnitude = 1 }
analysis.control = { displacement = "y", node = 2, until = -0.2 }
limits.strain = 3.5e-5
path.stop = "ultimate"
)",
                                {"materials.m=" + weak_concrete, "groups.g.section.rebars.main=" + main_bars});
  CHECK_THAT(answers("ultimate_load"), near(load_of_stress_block(3), 0.01));
}

TEST_CASE("bars outside their section or in a metal, and concrete without its strength, are refused") {
  CHECK_THAT(refusal(beam, reinforced + Overrides{"rebars.main.cover=5"}), mentions("outside their section"));
  CHECK_THAT(refusal(beam, {"rebars.main=" + main_bars}), mentions("only concrete and masonry"));
  CHECK_THAT(refusal(beam, {"material={ law = 'concrete' }"}), mentions("material.compressive_strength"));
}

}  // namespace
}  // namespace snapsweep::test
