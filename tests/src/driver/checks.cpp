#include "tests/src/models/frame/studies.hpp"

namespace snapsweep::test {
namespace {

/// Its moment is twice its load per length.
const std::string checked_beam =
    plain_beam + R"(loads.q = { kind = "line", group = "g", direction = [0, -1], magnitude = 1 }
watch.moment = { of = "max_moment", load = 1 }
[combinations]
heavy = { p = 10, q = 1.5 }
light = { q = 1 }
[checks]
strength = { demand = "moment", capacity = "= 1000 * groups.g.section.thickness^2", combinations = ["heavy"] }
comfort = { demand = "moment", capacity = 5 , combinations = ["light"] }
)";

TEST_CASE("each combination is a case, with the checks that are for it") {
  const Answers answers = solve(checked_beam);
  CHECK(answers.word("cases/combination", 1) == "light");
  CHECK_THAT(answers("utilisation", 0), near(0.5, 1e-3));
  CHECK_THAT(answers("utilisation.comfort", 1), near(0.4, 1e-3));
  CHECK(std::isnan(answers("utilisation.comfort", 0)));
  CHECK_THAT(answers.summary(), mentions("passes  heavy        member 0"));
  CHECK(answers.summary().ends_with("The design passes.\n"));
}

TEST_CASE("the combination is the innermost axis, and the envelope has a row for each point of the others") {
  const Answers answers = solve(checked_beam, {"groups.g.section.thickness=[0.1, 0.05]", "loads.q.magnitude=[1, 0.5]",
                                               "envelope.over=loads.q.magnitude"});
  CHECK(answers["cases/combination"] == Numbers{0, 1, 0, 1, 0, 1, 0, 1});
  const std::string envelope = answers.csv("envelope");
  CHECK(envelope.starts_with("groups.g.section.thickness,status,least."));
  CHECK(envelope.ends_with(fmt::format(",{},7,{},4\n", answers("utilisation", 7), answers("utilisation", 4))));
  CHECK_THAT(answers.summary(), mentions("1 of the 2 designs pass"));
}

TEST_CASE("a case without an answer never passes, and empties its envelope") {
  const Answers answers =
      solve(checked_beam, of_steel + Overrides{"combinations.heavy.p=1000", "analysis.method=linear"});
  REQUIRE(answers.word("status") == "collapsed");
  CHECK(std::isinf(answers("utilisation")));
  CHECK_THAT(answers.summary(), mentions("no answer    FAILS"));
  CHECK_THAT(answers.csv("envelope"), mentions("collapsed,,0,,0,"));
}

TEST_CASE("a design of which only some cases were run has not passed") {
  RunOptions options = run_options();
  options.only = "1";
  CHECK_THAT(solve(checked_beam, {}, options).summary(), mentions("has not passed"));
}

TEST_CASE("a target meets the worst combination, on the side that passes") {
  const Answers answers = solve(
      checked_beam,
      {R"(target={ parameter = "groups.g.section.thickness", between = [0.03, 0.3], response = "utilisation", equals = 1 })"});
  CHECK_THAT(answers("target/value"), near(std::sqrt(0.005), 1e-3));
  CHECK(answers("utilisation") <= 1);
}

TEST_CASE("an optimum needs a check only in the combinations that it is for") {
  const Answers answers = solve(
      checked_beam,
      {R"(optimise={ minimise = "volume", vary.groups.g.section.thickness = [0.05, 0.3], require = "utilisation.strength <= 1" })"});
  CHECK_THAT(answers("optimum/groups.g.section.thickness"), near(std::sqrt(0.005), 2e-3));
}

TEST_CASE("combinations that name nothing known are refused, and an unused load gets a note") {
  CHECK_THAT(refusal(checked_beam, {"combinations.light.r=1"}), mentions("there is no [loads.r]"));
  CHECK_THAT(refusal(checked_beam, {"checks.comfort.combinations=lihgt"}), mentions("Did you mean light?"));
  CHECK_THAT(refusal(checked_beam, {"envelope.over=loads.z.magnitude"}), mentions("not a key that has a list"));
  CHECK_THAT(notes_of(checked_beam, {"combinations.heavy={ q = 1 }"}), mentions("no combination has this load"));
  CHECK(solve(checked_beam, {"combination=light"}).case_count() == 1);
}

}  // namespace
}  // namespace snapsweep::test
