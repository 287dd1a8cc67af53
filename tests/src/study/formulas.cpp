#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string strut_of_formulas = R"(model = "column"
variables.side = [0.1, 0.2]
column = { length = 2, bending_stiffness = "= 1000 * side^4 / 12" }
results.stress = "critical_load / side^2"
)";

double value_of_formula(const std::string& formula) {
  return solve(strut_of_formulas, {"results.value=\"" + formula + "\""})("value");
}

TEST_CASE("a key and a result follow their formulas in each case", "[backend]") {
  const Answers answers = solve(strut_of_formulas);
  CHECK_THAT(answers("cases/column.bending_stiffness", 1), near(1.6 / 12, 1e-14));
  CHECK_THAT(answers("stress", 1), near(pi * pi * 1.6 / 12 / 4 / 0.04, 1e-4));
}

TEST_CASE("a formula computes as mathematics does, with angles in degrees") {
  CHECK(value_of_formula("-2^2 + 2**3^2") == 508);
  CHECK_THAT(value_of_formula("sin(30) + atan2(1, 1) + ln(exp(2)) + cos(pi - pi)"), near(48.5, 1e-14));
  CHECK(value_of_formula("(0.5 && 1) + if(Column.Length >= 2, max(1, 7, 3), 0) + (side < 0 ? 100 : 10)") == 18);
  CHECK(value_of_formula("column.foundation_modulus + 1") == 1);
  CHECK(std::isnan(value_of_formula("max(sqrt(-1), 1)")));
}

TEST_CASE("a formula that does not vary may stand for any number") {
  const Answers answers = solve(strut_of_formulas, {"variables.long=3", R"(variables.side=["= long / 10", 1])",
                                                    R"(column.length={ from = 1, to = "= long", count = "= long" })"});
  CHECK(answers["axes/variables.side"] == Numbers{0.3, 1});
  CHECK(answers["axes/column.length"] == Numbers{1, 2, 3});
}

TEST_CASE("a distribution's mean may follow from an axis") {
  const Answers answers =
      solve(strut_of_formulas,
            {R"(column.length={ distribution = "normal", mean = "= 20 * side", std = 1e-9 })", "sampling.count=1"});
  CHECK_THAT(answers("cases/column.length", 1), near(4, 1e-7));
}

TEST_CASE("a formula that gives no number makes only its own case invalid") {
  const Answers answers = solve(strut_of_formulas, {"column.length== sqrt(side - 0.15)"});
  CHECK(answers.word("status", 0) == "invalid");
  CHECK(std::isnan(answers("stress", 0)));
  CHECK(answers.word("status", 1) == "ok");
  CHECK_THAT(answers.summary(), mentions("gives no number"));
}

TEST_CASE("a bad formula is refused with its place and its cause") {
  const auto [assignment, cause] = GENERATE(table<std::string, std::string>({
      {"column.length== sied", "Did you mean side?"},
      {"column.length== side = 3", "assigns nothing"},
      {"column.length== 1,5", "Decimals take a point"},
      {"column.length== 0 < side < 1", "do not chain"},
      {"column.length== rnd(1)", "The functions are"},
      {"column.length== 2 *", "Unexpected end"},
      {"column.length== supports.left", "is not a number"},
      {"column.length== hinges.none.stiffness", "has no value"},
      {"column.length== " + std::string(1001, '1'), "limit of 1000"},
      {"variables.side== column.bending_stiffness", "depends on itself"},
      {"variables.pi=3", "cannot stand in a formula"},
      {R"(column.length=[1, "= side"])", "must be the same in all cases"},
      {"output.points== 100 * side", "must be the same in all cases"},
      {"results.stress=stress + 1", "depends on itself"},
      {"results.critical_load=1", "is the name of a result already"},
      {"results.stress=status", "is not a number"},
  }));
  const std::string message = refusal(strut_of_formulas, {assignment});
  CHECK_THAT(message, mentions(cause));
  CHECK_THAT(message, mentions("--set") || mentions("study:3"));
}

TEST_CASE("a limit state of lognormal factors has its exact index") {
  const Answers answers = solve(R"(model = "column"
column = { length = "= pi", bending_stiffness = { distribution = "lognormal", mean = 100, cov = 0.1 } }
variables.demand = { distribution = "lognormal", mean = 50, cov = 0.1 }
reliability = { method = "form", response = "critical_load", fails_below = "= 1.25 * demand" })");
  CHECK_THAT(answers("reliability/reliability_index"), near(std::log(1.6) / std::sqrt(2 * std::log(1.01)), 2e-3));
}

}  // namespace
}  // namespace snapsweep::test
