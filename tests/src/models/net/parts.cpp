#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

const std::string small_roof = R"(model = "cable_net"
geometry = { generator = "saddle", length = 40, width = 30, rise = 3, nodes_x = 5, nodes_y = 4 }
materials.m.youngs_modulus = 1.6e8
groups.net = { material = "m", area = 5e-4, prestress = 60, weight = 0.04 }
loads.snow = { kind = "snow", magnitude = 1 }
output.fields = true
)";

TEST_CASE("a symmetric net, which is solved as a part, has the fields of one that is just not symmetric", "[backend]") {
  for (const std::string nodes_x : {"4", "5"}) {
    const Overrides grid{"geometry.nodes_x=" + nodes_x};
    const Answers part = solve(small_roof, grid);
    const Answers whole =
        solve(small_roof, grid + Overrides{"loads.fly={ nodes = [9], direction = [1, 1, 1], magnitude = 1e-7 }"});
    for (const std::string field : {"fields/displacement", "fields/reaction", "fields/force"}) {
      for (std::size_t index = 0; index < whole[field].size(); ++index) {
        CHECK_THAT(part(field, index), within(whole(field, index), 1e-5));
      }
    }
  }
}

TEST_CASE("the reactions of a net that is solved as a part carry all of its snow", "[backend]") {
  const Numbers reactions = solve(small_roof, {"groups.net.weight=0"})["fields/reaction"];
  Triple total{};
  for (std::size_t node = 0; node < reactions.size() / 3; ++node) {
    total = total + triple_at(reactions, node);
  }
  CHECK_THAT(total.z, near(40 * 30, 1e-8));
  CHECK_THAT(std::hypot(total.x, total.y), within(0, 1e-6));
}

TEST_CASE("only nets that differ in nothing but their loads share their forces at rest", "[backend]") {
  const Answers pushed = solve(two_members, {"groups.g.prestress=[50, 80]", "supports.y=[2]",
                                             "loads.p.direction=[1, 0]", "loads.p.magnitude=[0, 20]"});
  for (std::size_t row = 0; const double peak : {50, 80, 60, 90}) {
    CHECK_THAT(pushed("peak_force", row++), near(peak, 1e-3));
  }
}

}  // namespace
}  // namespace snapsweep::test
