#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

const Overrides two_bar_path =
    two_bars + Overrides{"analysis.control.displacement=y", "analysis.control.node=2", "analysis.control.until=-2.5"};

TEST_CASE("a two-bar truss follows its closed form through the snap", "[backend]") {
  const Answers bars = solve(two_members, two_bar_path);
  CHECK_THAT(bars("critical_load"), near(two_bar_peak / 100, 1e-5));
  CHECK_THAT(bars("minimum_load"), near(-two_bar_peak / 100, 1e-4));
  CHECK_THAT(bars.load_at(2.5), near(two_bar_load(-1.5) / 100, 1e-5));
}

TEST_CASE("a truss's ultimate load is its peak, unless a limit comes first", "[backend]") {
  const Answers bars = solve(two_members, two_bar_path + Overrides{"limits.deflection=[0.2, 1]"});
  CHECK_THAT(bars("ultimate_load", 0), near(two_bar_load(0.8) / 100, 1e-5));
  CHECK_THAT(bars("ultimate_load", 1), near(two_bar_peak / 100, 1e-5));
}

TEST_CASE("a truss that its own weight has moved is watched at its true ultimate state", "[backend]") {
  const Answers bars = solve(two_members + R"(watch.drop = { of = "max_displacement", load = "ultimate" })",
                             two_bar_path + Overrides{"groups.g.weight=[0, 300]"});
  // The crown carries half of each bar, and the weight does not change the height at the peak.
  CHECK_THAT(bars("ultimate_load", 1), near((two_bar_peak - (300 * std::hypot(5, 1))) / 100, 1e-5));
  CHECK_THAT(bars("drop", 0), near(1 - (5 * std::sqrt(std::cbrt(26 / 25.0) - 1)), 1e-3));
  CHECK_THAT(bars("drop", 1), near(1 - (5 * std::sqrt(std::cbrt(26 / 25.0) - 1)), 1e-3));
}

TEST_CASE("the peak force is the largest on the way, where the bars are level", "[backend]") {
  const Answers bars = solve(two_members, two_bar_path + Overrides{"analysis.control.until=-1.7"});
  CHECK_THAT(bars("peak_force"), near(1e6 * (1 - (5 / std::hypot(5, 1))), 1e-4));
}

TEST_CASE("the critical load does not depend on the plotted node or on the end", "[backend]") {
  const Answers dome = solve_example(
      "11_star_dome", {"analysis.control.node=2", "analysis.control.until=[-0.3, -1.5]", "path.stop=critical"});
  CHECK_THAT(dome("critical_load", 0), near(3.15655, 1e-4));
  CHECK_THAT(dome("critical_load", 1), near(3.15655, 1e-4));
}

TEST_CASE("arc length follows a truss through a snap-back to the trough that a jump passes over", "[backend]") {
  const std::string sprung =
      two_members + R"(groups.spring = { material = "m", area = 0.02, type = "bar", members = [[2, 4]] })";
  const Answers bars = solve(
      sprung, two_bar_path + Overrides{"geometry.nodes=[[1, 0, 0], [2, 5, 1], [3, 10, 0], [4, 5, 21]]",
                                       "supports.x=[2, 4]", "loads.p.nodes=[4]", "analysis.control.node=4",
                                       "analysis.control.until=-5", R"(path.method=["displacement", "arc_length"])"});
  CHECK(bars("minimum_load", 0) > 0);
  CHECK_THAT(bars("minimum_load", 1), near(-two_bar_peak / 100, 5e-3));
}

/// Two shallow trusses side by side, each pushed through a spring. The second is higher, and snaps later.
const std::string sprung_pair = R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 5, 1], [3, 10, 0], [4, 5, 21], [5, 15, 1.1], [6, 20, 0], [7, 15, 21.1]]
supports = { xy = [1, 3, 6], x = [2, 4, 5, 7] }
materials.m.youngs_modulus = 1e6
groups.bars = { material = "m", area = 1, members = [[1, 2], [2, 3], [3, 5], [5, 6]] }
groups.springs = { material = "m", area = 0.02, members = [[2, 4], [5, 7]] }
loads.p = { nodes = [4, 7], direction = [0, -1], magnitude = 100 }
analysis.control = { displacement = "y", node = 4, until = -9 }
)";

TEST_CASE("a path that jumps twice is trusted only up to its first jump", "[backend]") {
  const Answers once = solve(sprung_pair, {"loads.p.nodes=[4]"});
  CHECK(once.word("snap_back") == "true");
  CHECK_THAT(once("trusted_deflection"), near(9, 1e-6));

  const Answers twice = solve(sprung_pair);
  CHECK(twice.word("status") == "ok");
  CHECK_THAT(twice("ultimate_load"), near(two_bar_peak / 100, 1e-4));
  // At the peak the spring is shorter by load / 1000, and the apex has sunk by 1 - height.
  const double at_peak = (two_bar_peak / 1000) + 1 - (5 * std::sqrt(std::cbrt(26 / 25.0) - 1));
  CHECK(twice("trusted_deflection") >= at_peak);
  CHECK(twice("trusted_deflection") < at_peak + 0.2);
}

TEST_CASE("an estimate treats a truss as unfinished if its response lies beyond such jumps") {
  const Overrides sampled{R"(materials.m.youngs_modulus={ distribution = "normal", mean = 1e6, cov = 0.05 })",
                          "sampling.count=4", "reliability.method=monte_carlo", "reliability.fails_below=1"};
  const auto status_for = [&](const std::string& response) {
    return solve(sprung_pair, sampled + Overrides{"reliability.response=" + response}).word("status");
  };
  CHECK(status_for("minimum_load") == "uncertain");
  CHECK(status_for("max_force") == "uncertain");
  CHECK(status_for("limit_load") == "ok");
}

TEST_CASE("the star dome has its known peak", "[backend]") {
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

}  // namespace
}  // namespace snapsweep::test
