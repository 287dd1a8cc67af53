#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a two-bar truss follows its closed form through the snap", "[backend]") {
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
