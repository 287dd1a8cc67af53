#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

/// Its middle node starts on one of the others.
const std::string cable_star = R"(model = "cable_net"
geometry.nodes = [[1, 4, 0, 0], [2, 4, 0, 0], [3, -1, 3, 2], [4, -2, -5, 7]]
supports.xyz = [2, 3, 4]
materials.m = { youngs_modulus = 1e6 }
groups.a = { material = "m", area = 1, members = [[1, 2]], force_density = [1, 6] }
groups.b = { material = "m", area = 1, members = [[1, 3], [1, 4]], force_density = 2 }
output.fields = true
)";

TEST_CASE("a star of cables finds the weighted mean of its anchors, and stays there", "[backend]") {
  const Answers answers = solve(cable_star);
  const Triple found = triple_at(answers["fields/position"], 4);
  CHECK((found - Triple{1.8, -0.4, 1.8}).norm() < 1e-9);
  CHECK_THAT(answers("fields/force", 3), near(6 * (found - Triple{4, 0, 0}).norm(), 1e-9));
  CHECK(answers("max_displacement", 1) < 1e-9);
}

TEST_CASE("an even net on the edge of a hyperbolic paraboloid finds that surface", "[backend]") {
  const Answers answers = solve_example("18_roof_from_a_drawing",
                                        {"groups.net.force_density=25", "loads.drift.magnitude=0",
                                         R"(groups.net.area={distribution = "normal", mean = 2e-4, cov = 0.01})"});
  const Numbers positions = answers["fields/position"];
  for (std::size_t node = 0; node < 121; ++node) {
    const auto [x, y, z] = triple_at(positions, node);
    CHECK_THAT(z, within(0.02 * (std::pow(x - 10, 2) - std::pow(y - 10, 2)), 1e-9));
  }
}

TEST_CASE("a bar's force density may be negative") {
  const Answers answers = solve(cable_star, {"groups.a.type=bar", "groups.a.force_density=-1"});
  CHECK((triple_at(answers["fields/position"], 0) - (Triple{-10, -4, 18} * (1 / 3.0))).norm() < 1e-9);
}

TEST_CASE("a net without a unique shape, or without all its densities, is refused by a node") {
  CHECK_THAT(refusal(cable_star, {"groups.a.type=bar", "groups.a.force_density=-4"}),
             mentions("no unique shape: node 1 could be anywhere along x"));
  CHECK_THAT(refusal(cable_star, {"groups.a.force_density=0", "groups.b.force_density=0"}),
             mentions("no unique shape: node 1"));
  CHECK_THAT(refusal(cable_star, {"groups.b.prestress=1"}), mentions("the member from node 1 to node 3 has none"));
  CHECK_THAT(refusal(cable_star, {"groups.b.force_density=0"}),
             mentions("the member from node 1 to node 2 has no length"));
  CHECK_THAT(refusal(cable_star, {"groups.a.force_density=-1"}), mentions("a cable carries no compression"));
}

}  // namespace
}  // namespace snapsweep::test
