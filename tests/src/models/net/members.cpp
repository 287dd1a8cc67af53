#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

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

const Overrides hanging_bars{"groups.g.type=bar", "geometry.nodes=[[1, 0, 4], [2, 3, 0], [3, 6, 4]]",
                             "output.fields=true"};

TEST_CASE("penalty springs soften a member to EA / (l + 2 EA / p)", "[backend]") {
  const Answers hybrid =
      solve(two_members, hanging_bars + Overrides{"analysis.method=hybrid_penalty", "analysis.penalty=1e6"});
  CHECK_THAT(hybrid("sag"), near(-100 * 7e-6 / (2 * 0.64), 1e-9));
  CHECK_THAT(hybrid("fields/strain"), near(62.5e-6, 1e-9));
  CHECK_THAT(hybrid("fields/centre_displacement", 1), near(0.5 * hybrid("sag"), 1e-9));
}

TEST_CASE("a member's weight goes to its two nodes", "[backend]") {
  const Answers weighed = solve(two_members, hanging_bars + Overrides{"analysis.method=linear", "groups.g.weight=2"});
  CHECK_THAT(weighed("sag"), near(-110 * 5e-6 / (2 * 0.64), 1e-9));
  CHECK_THAT(weighed("lift"), near(60, 1e-9));
}

}  // namespace
}  // namespace snapsweep::test
