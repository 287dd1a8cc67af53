#include <map>

#include "kernels/core/vector.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using Triple = kernels::Vector<double>;

const std::string two_members = R"(model = "cable_net"
geometry.nodes = [[1, 0, 0], [2, 5, 0], [3, 10, 0]]
supports.xy = [1, 3]
materials.m = { youngs_modulus = 1e6 }
groups.g = { material = "m", area = 1, members = [[1, 2], [2, 3]] }
loads.p = { nodes = [2], direction = [0, -1], magnitude = 100 }
watch.sag = { displacement = "y", node = 2 }
watch.tension = { force = [1, 2] }
watch.lift = { reaction = "y", node = 1 }
)";

const Overrides rope{
    "materials.m.law=cable",     "materials.m.youngs_modulus=1.4e6", "materials.m.initial_modulus=4.48e5",
    "materials.m.strength=4000", "materials.m.breaking_strain=0.01", "materials.m.knee_exponent=4"};

Overrides operator+(Overrides first, const Overrides& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Triple triple_at(const Numbers& values, std::size_t index) {
  return {values[3 * index], values[(3 * index) + 1], values[(3 * index) + 2]};
}

TEST_CASE("a straight cable without prestress sags to its closed form", "[backend]") {
  const Answers answers = solve(two_members, {"loads.p.magnitude=[1, 100, 10000]"});
  for (std::size_t row = 0; row < 3; ++row) {
    const double length = std::hypot(5, answers("sag", row));
    CHECK_THAT(2e6 * ((length / 5) - 1) * -answers("sag", row) / length, near(std::pow(100.0, row), 1e-7));
    CHECK_THAT(answers("lift", row), near(0.5 * std::pow(100.0, row), 1e-7));
  }
}

TEST_CASE("the cable law gives Kurokawa and Ishii's table, then breaks, then collapses", "[backend]") {
  const Answers answers =
      solve(two_members, rope + Overrides{"geometry.nodes=[[1, -100, 173.20508], [2, 0, 0], [3, 100, 173.20508]]",
                                          "loads.p.magnitude=[800, 5000, 6200, 6955, 8000]"});
  CHECK_THAT(answers("sag", 0), within(-0.2034, 1e-4));
  CHECK_THAT(answers("sag", 1), within(-0.7951, 1e-4));
  CHECK_THAT(answers("tension", 2), within(3574.4, 0.15));
  CHECK(answers("broken_members", 2) == 0);
  CHECK(answers("broken_members", 3) == 2);
  CHECK(answers.word("status", 4) == "collapsed");
  CHECK(std::isnan(answers("sag", 4)));
}

TEST_CASE("a prestressed cable goes slack when the other takes twice its prestress", "[backend]") {
  const Answers answers =
      solve(two_members, {"groups.g.prestress=50", "loads.p.direction=[1, 0]", "loads.p.magnitude=[80, 120]"});
  CHECK_THAT(answers("tension", 0), near(90, 1e-7));
  CHECK_THAT(answers("tension", 1), near(120, 1e-7));
  CHECK(answers["slack_members"] == Numbers{0, 1});
}

TEST_CASE("penalty springs soften a member to EA / (l + 2 EA / p)", "[backend]") {
  const Overrides truss{"groups.g.type=bar", "geometry.nodes=[[1, 0, 4], [2, 3, 0], [3, 6, 4]]", "output.fields=true"};
  const Answers hybrid =
      solve(two_members, truss + Overrides{"analysis.method=hybrid_penalty", "analysis.penalty=1e6"});
  CHECK_THAT(hybrid("sag"), near(-100 * 7e-6 / (2 * 0.64), 1e-9));
  CHECK_THAT(hybrid("fields/strain"), near(62.5e-6, 1e-9));
  CHECK_THAT(hybrid("fields/centre_displacement", 1), near(0.5 * hybrid("sag"), 1e-9));
  const Answers weighed = solve(two_members, truss + Overrides{"analysis.method=linear", "groups.g.weight=2"});
  CHECK_THAT(weighed("sag"), near(-110 * 5e-6 / (2 * 0.64), 1e-9));
  CHECK_THAT(weighed("lift"), near(60, 1e-9));
}

TEST_CASE("a linear truss that can move freely names the node and the direction", "[backend]") {
  RunOptions options = run_options();
  std::string notes;
  options.compute.on_note = [&notes](const std::string& note) { notes += note; };
  CHECK(solve(two_members, {"groups.g.type=bar", "analysis.method=linear"}, options).word("status") == "mechanism");
  CHECK_THAT(notes, mentions("node 2 can move freely along y"));
}

TEST_CASE("a two-bar truss follows its closed form through the snap, and the star dome its known peak", "[backend]") {
  const Answers bars =
      solve(two_members, {"groups.g.type=bar", "geometry.nodes=[[1, 0, 0], [2, 5, 1], [3, 10, 0]]",
                          "analysis.control.displacement=y", "analysis.control.node=2", "analysis.control.until=-2.5"});
  const auto factor_at = [](double height) {
    return 2e4 * ((1 / std::hypot(5, height)) - (1 / std::hypot(5, 1))) * height;
  };
  const double peak_height = 5 * std::sqrt(std::pow(26 / 25.0, 1 / 3.0) - 1);
  CHECK_THAT(bars("critical_load"), near(factor_at(peak_height), 1e-5));
  CHECK_THAT(bars("minimum_load"), near(-factor_at(peak_height), 1e-4));
  CHECK_THAT(bars.load_at(2.5), near(factor_at(-1.5), 1e-5));
  const Answers dome = solve_example("11_star_dome");
  CHECK(dome.word("critical_kind") == "limit");
  CHECK_THAT(dome("critical_load"), near(3.15655, 1e-4));
}

TEST_CASE("a flat net without prestress is traced to the load that gives its sag", "[backend]") {
  const Overrides flat{"geometry.generator=flat", "geometry.rise=0", "groups.net.prestress=0",
                       "loads.snow.magnitude=0.01"};
  const double sag = solve_example("08_saddle_net", flat)("sag");
  const Answers traced =
      solve_example("08_saddle_net", flat + Overrides{"analysis.control.displacement=z", "analysis.control.node=41",
                                                      fmt::format("analysis.control.until={}", sag)});
  CHECK(traced.word("critical_kind") == "none");
  CHECK_THAT(traced("capacity"), near(1, 1e-5));
}

TEST_CASE("a strut past its buckling load falls over", "[backend]") {
  // The tie's stiffness times the strut's length is 200.
  const Answers answers =
      solve(two_members + R"(groups.tie = { material = "m", area = 1e-3, type = "bar", members = [[2, 3]] })",
            {"geometry.nodes=[[1, 0, 0], [2, 0, 1], [3, 5, 1]]", "groups.g.members=[[1, 2]]", "groups.g.type=bar",
             "loads.p.magnitude=[195, 205]"});
  CHECK_THAT(answers("sag", 0), near(-195e-6, 1e-6));
  CHECK(answers("sag", 1) < -1.9);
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

TEST_CASE("pressure lifts a roof by its plan area, and the cable law lets it move further", "[backend]") {
  const Answers roof =
      solve_example("10_air_roof", {"loads.snow.magnitude=0", "loads.membrane.magnitude=0", "groups.cables.weight=0"});
  const Numbers reactions = roof["fields/reaction"];
  double lift = 0;
  for (std::size_t node = 0; node < reactions.size() / 6; ++node) {
    lift -= triple_at(reactions, node).z;
  }
  CHECK_THAT(lift, near(0.0075 * 3000 * 2000, 1e-7));
  CHECK(roof("crown", 0) > roof("crown", 1));
  CHECK(roof("max_force", 0) < roof("max_force", 1));
  const Answers strained = solve_example("10_air_roof", {"loads.snow.magnitude=0", "loads.air.magnitude=0.022"});
  CHECK(strained("max_force", 0) < 12520);  // the breaking force
  CHECK(strained("max_force", 1) > 12520);
}

TEST_CASE("a faulty net is refused with the name of the culprit") {
  CHECK_THAT(refusal(two_members, {"groups.g.members=[[1, 2], [2, 7]]"}), mentions("there is no node 7"));
  CHECK_THAT(refusal(two_members, {"geometry.nodes=[[1, 0, 0], [2, 5, 0], [2, 9, 0]]"}),
             mentions("node 2 is given twice"));
  CHECK_THAT(refusal(two_members, {"geometry.nodes=[[1, 0, 0], [2, 0, 0], [3, 9, 0]]"}),
             mentions("node 1 to node 2 has no length"));
  CHECK_THAT(refusal(std::string(two_members).replace(two_members.find("supports"), 1, "#")),
             mentions("supports: the model has none"));
  CHECK_THAT(refusal(two_members + R"(watch."=A1" = { force = [1, 2] })"), mentions("is not allowed"));
}

}  // namespace
}  // namespace snapsweep::test
