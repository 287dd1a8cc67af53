#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// A long bar on a bed buckles at twice the root of the product of their stiffnesses.
const std::string cheapest_bed = R"(model = "column"
column = { length = 200, bending_stiffness = "= beam", foundation_modulus = "= bed" }
[optimise]
minimise = "beam + 4 * bed"
vary = { beam = [10, 1000], "variables.bed" = [1, 500] }
require = ["critical_load >= 100", "beam <= 900"]
starts = 3
)";

TEST_CASE("the cheapest design has equal costs in its two parts, and only its strength binds") {
  const Answers answers = solve(cheapest_bed);
  CHECK(answers.word("optimum/status") == "ok");
  CHECK_THAT(answers("optimum/objective"), near(200, 2e-3));
  CHECK(answers("critical_load") >= 100);
  CHECK(answers("cases/variables.beam") == answers("optimum/variables.beam"));
  CHECK(answers.word("optimum/binds.1") == "true");
  CHECK(answers.word("optimum/binds.2") == "false");
}

const std::string shortest_strut = R"(model = "column"
column.bending_stiffness = [1, 4]
optimise = { maximise = "column.length", vary.column.length = [0.1, 10], require = "critical_load >= 20" }
)";

TEST_CASE("with one parameter, an optimum is what a target finds") {
  const Answers answers = solve(shortest_strut);
  CHECK_THAT(answers("optimum/objective", 1), near(pi * std::sqrt(4 / 20.0), 5e-4));
}

TEST_CASE("an optimum does not depend on the number of threads") {
  RunOptions one = run_options();
  RunOptions three = run_options();
  one.compute.threads = 1;
  three.compute.threads = 3;
  CHECK(solve(shortest_strut, {}, one).csv("optimum") == solve(shortest_strut, {}, three).csv("optimum"));
}

TEST_CASE("an optimum picks among words") {
  const Answers answers =
      solve(shortest_strut, {R"(optimise.vary={ column.length = [0.1, 10], supports.right = ["pinned", "fixed"] })"});
  CHECK(answers.word("optimum/supports.right") == "fixed");
  CHECK_THAT(answers("optimum/objective"), near(4.4934 / std::sqrt(20.0), 1e-3));
}

TEST_CASE("an optimum stands every case of its envelope") {
  const Answers answers = solve(shortest_strut, {"envelope.over=column.bending_stiffness"});
  CHECK(answers["optimum/objective"].size() == 1);
  CHECK_THAT(answers("cases/column.length", 1), near(pi / std::sqrt(20.0), 5e-4));
}

TEST_CASE("where nothing will do, the case is the design that comes nearest") {
  const Answers answers = solve(shortest_strut, {"optimise.require=critical_load >= 1e6"});
  CHECK(answers.word("optimum/status") == "infeasible");
  CHECK(std::isnan(answers("optimum/objective")));
  CHECK_THAT(answers("cases/column.length"), near(0.1, 1e-3));
}

TEST_CASE("two objectives give a front with even steps in the second") {
  const Answers answers = solve(R"(model = "column"
column.bending_stiffness = 1
optimise = { maximise = ["column.length", "critical_load"], vary.column.length = [1, 2], points = 4 })");
  REQUIRE(answers.case_count() == 4);
  for (std::size_t point = 0; point < 4; ++point) {
    const double share = static_cast<double>(point + 1) / 4;
    CHECK_THAT(answers("optimum/objective_2", point), near(share * pi * pi, 2e-3));
    CHECK_THAT(answers("optimum/objective", point), near(1 / std::sqrt(share), 1e-3));
  }
}

TEST_CASE("a requirement may be a reliability index") {
  const Answers answers =
      solve(shortest_strut, {R"(column.bending_stiffness={ distribution = "lognormal", mean = 4, cov = 0.1 })",
                             R"(reliability={ method = "form", response = "critical_load", fails_below = 20 })",
                             "optimise.require=reliability_index >= 3", "optimise.starts=2"});
  const double spread = std::sqrt(std::log(1.01));
  CHECK_THAT(answers("optimum/objective"), near(pi * std::sqrt(0.2 * std::exp(-spread * (3 + (0.5 * spread)))), 1e-3));
  CHECK(answers("reliability/reliability_index") >= 3);
}

TEST_CASE("a search that cannot be made is refused") {
  const auto [assignment, cause] = GENERATE(table<std::string, std::string>({
      {"optimise.require=critical_load == 20", "one comparison"},
      {"optimise.require=critical_lod >= 20", "Did you mean critical_load?"},
      {"optimise.require=reliability_index >= 3", "needs a [reliability] table"},
      {"optimise.vary={ column.length = [2, 1] }", "must be below"},
      {"optimise.vary={ column.bending_stiffness = [1, 2] }", "varies in the study"},
      {R"(optimise.minimise=["1", "2"])", "one or two formulas"},
      {"target.equals=1", "only one of"},
  }));
  CHECK_THAT(refusal([&, change = assignment] { solve(shortest_strut, {change}); }), mentions(cause));
}

}  // namespace
}  // namespace snapsweep::test
