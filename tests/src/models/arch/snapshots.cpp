#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

Answers snapshots_of_half_an_arch() {
  return solve(usual_arch, {"load.position=0", "path.mode=symmetric", "section.thickness_ratio=0.03",
                            R"(output.snapshots=["critical", "minimum", 1.5])"});
}

TEST_CASE("snapshots are taken at the events and deflections asked for", "[backend]") {
  const Answers answers = snapshots_of_half_an_arch();
  CHECK_THAT(answers("snapshots/load", 0), near(answers("critical_load"), 1e-3));
  CHECK_THAT(answers("snapshots/load", 1), near(answers("minimum_load"), 2e-3));
  CHECK_THAT(answers("snapshots/y", (2 * 29) + 14), near(-0.5 * answers("height"), 1e-3));
}

TEST_CASE("a snapshot is in equilibrium", "[backend]") {
  const Answers answers = snapshots_of_half_an_arch();
  const Numbers x = answers["snapshots/x"];
  const Numbers y = answers["snapshots/y"];
  for (const std::size_t node : {5U, 14U}) {
    const double statics = (0.5 * answers("critical_load") * x[node]) - (answers("critical_thrust") * y[node]);
    CHECK_THAT(answers("snapshots/moment", node), within(statics, 2e-3 * answers("critical_load")));
    CHECK_THAT(answers("snapshots/moment", 28 - node), near(answers("snapshots/moment", node), 1e-6));
  }
}

TEST_CASE("a snapshot shows the plastic zones of its stresses", "[backend]") {
  const Answers answers = snapshots_of_half_an_arch();
  constexpr std::size_t crown_top = std::size_t{14} * 22;
  CHECK(answers.word("snapshots/state", crown_top) == "plastic_compression");
  CHECK(answers.word("snapshots/state", crown_top + 21) == "plastic_tension");
  CHECK(answers.word("snapshots/state", 0) == "elastic");
  const double strain = answers("snapshots/strain", crown_top + 21) / 1e-3;
  CHECK_THAT(answers("snapshots/stress", crown_top + 21), near(1e-3 * std::pow(((strain - 1) / 0.1) + 1, 0.1), 1e-4));
}

}  // namespace
}  // namespace snapsweep::test
