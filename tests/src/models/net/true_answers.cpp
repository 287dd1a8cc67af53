// Nets and trusses whose answers are easy to get wrong without a sign of it.
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string hanging_rod = R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 0, -5000]]
supports = { xy = [1], x = [2] }
materials.steel.youngs_modulus = 200000
groups.rod = { material = "steel", area = 100, members = [[1, 2]] }
)";
const Overrides pulled{"loads.p.nodes=[2]",       "loads.p.direction=[0, -1]",
                       "loads.p.magnitude=1",     "analysis.control.displacement=y",
                       "analysis.control.node=2", "analysis.control.until=-50"};

const std::string flat_roof = R"(model = "cable_net"
geometry = { generator = "saddle", length = 50, width = 50, rise = 0, nodes_x = 6, nodes_y = 6 }
materials.m.youngs_modulus = 160000000
groups.g = { material = "m", area = 0.001, prestress = 100 }
loads.left = { kind = "snow", magnitude = 0.5 }
)";

TEST_CASE("the largest force of a member with weight or an axial load is that at its worse end", "[backend]") {
  const Answers answers = solve(hanging_rod, {GENERATE("groups.rod.weight=10", "groups.rod.axial_load=10")});
  CHECK_THAT(answers("max_force"), near(50000, 1e-6));
  CHECK_THAT(answers("peak_force"), near(50000, 1e-6));
}

TEST_CASE("a truss reaches limits.displacement with its own sag included", "[backend]") {
  // Half of the weight stretches the rod by 6.25, and each unit of load by 1 / 4000.
  const Answers answers = solve(hanging_rod, pulled + Overrides{"groups.rod.weight=10", "limits.displacement=10"});
  CHECK(answers.word("ultimate_cause") == "displacement");
  CHECK_THAT(answers("ultimate_load"), near(3.75 * 4000, 1e-6));
}

TEST_CASE("a truss that its weight strains past the limit has collapsed") {
  const Answers answers =
      solve(hanging_rod, pulled + Overrides{"groups.rod.weight=10", "limits.strain=[0.0012, 0.0013]"});
  CHECK(answers.word("status", 0) == "collapsed");
  CHECK(answers.word("status", 1) == "ok");
}

TEST_CASE("the energy barrier of two bars is their strain energy when they lie flat", "[backend]") {
  const Answers answers = solve(R"(model = "truss"
geometry.nodes = [[1, -4, 0], [2, 0, 3], [3, 4, 0]]
supports = { xy = [1, 3], x = [2] }
materials.m.youngs_modulus = 1000
groups.bars = { material = "m", area = 1, members = [[1, 2], [2, 3]] }
loads.p = { nodes = [2], direction = [0, -1], magnitude = 7 }
analysis.control = { displacement = "y", node = 2, until = -7 }
path.at = [3, 6]
)");
  CHECK_THAT(answers("energy_barrier"), near(1000.0 / 5, 1e-6));
  CHECK_THAT(answers("second_stable_deflection"), near(6, 1e-6));
  CHECK_THAT(answers("trapped_energy"), within(0, 1e-3));
  CHECK_THAT(answers("paths/load", 1), within(0, 1e-4));
}

TEST_CASE("a strut on a spring buckles at the spring's stiffness times its length, however stiff it is", "[backend]") {
  const Answers answers = solve(R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 0, 1], [3, 10, 1]]
supports.xy = [1, 3]
materials.m.youngs_modulus = 1000
groups.tie = { material = "m", area = 1, members = [[2, 3]] }
groups.strut = { material = "m", area = [1e4, 1e8], members = [[1, 2]] }
loads.p = { nodes = [2], direction = [0, -1], magnitude = 1 }
analysis.control = { displacement = "y", node = 2, until = -0.5 }
path.stop = "critical"
)");
  CHECK_THAT(answers("critical_load", 0), near(100, 1e-3));
  CHECK_THAT(answers("critical_load", 1), near(100, 1e-3));
}

TEST_CASE("a bay whose braces both go slack sways until one takes hold", "[backend]") {
  const Answers answers = solve(R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 4000, 0], [3, 4000, 3000], [4, 0, 3000]]
supports.xy = [1, 2]
materials.steel.youngs_modulus = 200000
groups.frame = { material = "steel", area = 2000, members = [[1, 4], [2, 3], [3, 4]] }
groups.braces = { material = "steel", area = 200, type = "cable", members = [[1, 3], [2, 4]] }
loads.roof = { nodes = [3, 4], direction = [0, -1], magnitude = 200000 }
)");
  // The posts shorten by 1.5, and a brace regains its length at a sway of 3/4 of that. Its tension adds a little.
  CHECK(answers("slack_members") == 1);
  CHECK_THAT(answers("max_displacement"), near(1.5 * 1.25, 0.02));
}

TEST_CASE("snow on two boxes that meet in the middle of a row of faces is snow on the whole") {
  const Overrides halves{"loads.left.within={ x = [0, 25] }", "loads.right.kind=snow", "loads.right.magnitude=0.5",
                         "loads.right.within={ x = [25, 50], z = [0, 1] }"};
  CHECK_THAT(solve(flat_roof, halves)("max_force"), near(solve(flat_roof)("max_force"), 1e-9));
}

TEST_CASE("check gives the total of each of a net's loads") {
  CHECK_THAT(Study::parse(flat_roof, ".").describe(), mentions("loads.left has a total of [0, 0, -1250]"));
}

TEST_CASE("a load that goes straight into the supports gets a note") {
  const Study study = Study::parse(hanging_rod + "loads.p = { nodes = [2], direction = [1, 0], magnitude = 1 }", ".");
  CHECK_THAT(study.notes().at(0), mentions("loads.p: comes to nothing"));
}

}  // namespace
}  // namespace snapsweep::test
