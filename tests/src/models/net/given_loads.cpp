#include <map>

#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a linear truss that can move freely names the node and the direction", "[backend]") {
  const Answers answers = solve(two_members, {"groups.g.type=bar", "analysis.method=linear"});
  CHECK(answers.word("status") == "mechanism");
  CHECK_THAT(answers.summary(), mentions("node 2 can move freely along y"));
}

TEST_CASE("a square without a diagonal is a mechanism under the nonlinear method too", "[backend]") {
  const Answers square = solve(R"(model = "truss"
    geometry.nodes = [[1, 0, 0], [2, 1, 0], [3, 1, 1], [4, 0, 1]]
    supports.xy = [1, 2]
    materials.m.youngs_modulus = 1e6
    groups.g = { material = "m", area = 1, members = [[1, 4], [2, 3], [3, 4]] }
    loads.p = { nodes = [3, 4], direction = [0, -1], magnitude = 100 })");
  CHECK(square.word("status") == "mechanism");
  CHECK_THAT(square.summary(), mentions("can move freely along x"));
}

TEST_CASE("a truss past its peak has snapped, and says at what share of the load", "[backend]") {
  const Answers bars =
      solve(two_members,
            two_bars + Overrides{fmt::format("loads.p.magnitude=[{}, {}]", 0.99 * two_bar_peak, 4 * two_bar_peak)});
  CHECK(bars.word("status", 0) == "ok");
  CHECK(bars("stable_share", 0) == 1);
  CHECK(bars.word("status", 1) == "snapped");
  CHECK_THAT(bars("stable_share", 1), near(0.25, 1e-4));
  CHECK_THAT(two_bar_load(1 + bars("sag", 1)), near(4 * two_bar_peak, 1e-7));
  CHECK(bars.complete());
}

TEST_CASE("the least force runs on through zero as a cable goes slack", "[backend]") {
  const Answers pulled = solve(two_members, {"groups.g.prestress=50", "supports.y=[2]", "loads.p.direction=[1, 0]",
                                             "loads.p.magnitude=[90, 110]"});
  CHECK_THAT(pulled("min_force", 0), near(5, 1e-3));
  CHECK_THAT(pulled("min_force", 1), near(-10, 1e-3));
}

TEST_CASE("a net's volume is that of its members, unless a watch has the name") {
  CHECK_THAT(solve(two_members, {"groups.g.area=3"})("volume"), near(30, 1e-12));
  const Answers watched = solve(two_members, {R"(watch.volume={displacement = "y", node = 2})"});
  CHECK(watched("volume") == watched("sag"));
}

TEST_CASE("a strut past its buckling load falls over", "[backend]") {
  // The tie's stiffness times the strut's length is 200.
  const Answers answers =
      solve(two_members + R"(groups.tie = { material = "m", area = 1e-3, type = "bar", members = [[2, 3]] })",
            {"geometry.nodes=[[1, 0, 0], [2, 0, 1], [3, 5, 1]]", "groups.g.members=[[1, 2]]", "groups.g.type=bar",
             "loads.p.magnitude=[195, 205]"});
  CHECK_THAT(answers("sag", 0), near(-195e-6, 1e-6));
  CHECK(answers("sag", 1) < -1.9);
  CHECK_THAT(answers("stable_share", 1), near(200 / 205.0, 1e-3));
}

TEST_CASE("forces balance at every node of a small or a large net", "[backend]") {
  const int side = GENERATE(4, 14);
  Dice dice;
  for (int trial = 0; trial < 4; ++trial) {
    const double snow = dice.between(0.001, 0.008);
    const Answers answers = solve_example(
        "08_saddle_net",
        {fmt::format("geometry.nodes_x={}", side), fmt::format("geometry.nodes_y={}", side), "output.fields=true",
         fmt::format("geometry.rise={}", trial * 70), fmt::format("groups.net.prestress={}", trial % 2 * 900),
         fmt::format("loads.snow.magnitude={}", snow), R"(watch.sag={displacement = "z", node = 1})"});
    REQUIRE(answers.word("status") == "ok");
    const Numbers positions = answers["fields/position"];
    const Numbers moves = answers["fields/displacement"];
    const Numbers forces = answers["fields/force"];
    const Numbers from = answers["fields/from_node"];
    const Numbers to = answers["fields/to_node"];
    std::vector<Triple> sums(positions.size() / 3, {0, 0, -snow * std::pow(1600.0 / (side + 1), 2)});
    std::vector<int> members(sums.size());
    for (std::size_t member = 0; member < forces.size(); ++member) {
      const auto a = static_cast<std::size_t>(from[member] - 1);
      const auto b = static_cast<std::size_t>(to[member] - 1);
      const Triple chord =
          triple_at(positions, b) + triple_at(moves, b) - triple_at(positions, a) - triple_at(moves, a);
      sums[a] = sums[a] + chord * (forces[member] / chord.norm());
      sums[b] = sums[b] - chord * (forces[member] / chord.norm());
      ++members[a];
      ++members[b];
    }
    for (std::size_t node = 0; node < sums.size(); ++node) {
      REQUIRE((members[node] < 4 || sums[node].norm() < 1e-8 * answers("max_force")));
    }
  }
}

TEST_CASE("renumbering the nodes or turning the model changes nothing", "[backend]") {
  Dice dice;
  std::vector<Triple> points{{0, 0, 0}, {9, 0, 2}, {9, 8, 0}, {0, 8, 2}, {3, 4, 1}, {6, 4, 1}};
  const auto solve_as = [&points](const std::array<int, 6>& id, double angle, double load) {
    const auto turned = [angle](const Triple& p) {
      return fmt::format("{}, {}, {}", (p.x * std::cos(angle)) - (p.z * std::sin(angle)), p.y,
                         (p.x * std::sin(angle)) + (p.z * std::cos(angle)));
    };
    std::map<int, std::string> rows;
    for (std::size_t node = 0; node < 6; ++node) {
      rows[id.at(node)] = fmt::format("[{}, {}],", id.at(node), turned(points[node]));
    }
    std::string nodes;
    for (const auto& row : rows) {
      nodes += row.second;
    }
    return solve(fmt::format(R"(model = "cable_net"
      geometry.nodes = [{6}]
      supports.xyz = [{0}, {1}, {2}, {3}]
      materials.m = {{ youngs_modulus = 1e4 }}
      groups.g = {{ material = "m", area = 1, prestress = 5, members = [[{0}, {4}], [{3}, {4}], [{4}, {5}], [{1}, {5}], [{2}, {5}]] }}
      loads.p = {{ nodes = [{4}], direction = [{7}], magnitude = {8} }})",
                             id[0], id[1], id[2], id[3], id[4], id[5], nodes, turned({0.3, 0.2, -1}), load));
  };
  for (int trial = 0; trial < 6; ++trial) {
    points[4].z = dice.between(0, 2);
    const double load = dice.between(1, 300);
    const Answers plain = solve_as({1, 2, 3, 4, 5, 6}, 0, load);
    const Answers changed = solve_as({40, 7, 21, 9, 30, 2}, dice.between(0, 6), load);
    CHECK_THAT(changed("max_force"), near(plain("max_force"), 1e-7));
    CHECK_THAT(changed("max_displacement"), near(plain("max_displacement"), 1e-6));
  }
}

TEST_CASE("pressure lifts a roof by its plan area", "[backend]") {
  const Answers roof =
      solve_example("10_air_roof", {"loads.snow.magnitude=0", "loads.membrane.magnitude=0", "groups.cables.weight=0"});
  const Numbers reactions = roof["fields/reaction"];
  double lift = 0;
  for (std::size_t node = 0; node < reactions.size() / 6; ++node) {
    lift -= triple_at(reactions, node).z;
  }
  CHECK_THAT(lift, near(0.0075 * 3000 * 2000, 1e-7));
}

TEST_CASE("the cable law lets a roof move further, with less force", "[backend]") {
  const Answers roof =
      solve_example("10_air_roof", {"loads.snow.magnitude=0", "loads.membrane.magnitude=0", "groups.cables.weight=0"});
  CHECK(roof("crown", 0) > roof("crown", 1));
  CHECK(roof("max_force", 0) < roof("max_force", 1));
}

TEST_CASE("near its strength, the cable law spreads a load that would break one cable", "[backend]") {
  const Answers strained = solve_example("10_air_roof", {"loads.snow.magnitude=0", "loads.air.magnitude=0.022"});
  CHECK(strained("max_force", 0) < 12520);  // the breaking force
  CHECK(strained("max_force", 1) > 12520);
}

}  // namespace
}  // namespace snapsweep::test
