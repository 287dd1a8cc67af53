#include "tests/src/driver/estimates/studies.hpp"

namespace snapsweep::test {
namespace {

const Overrides stiff_enough{"target.parameter=column.bending_stiffness.mean", "target.between=[5, 50]",
                             "target.reliability_index=2"};

TEST_CASE("a target finds the mean that gives an index, for each threshold and by each method") {
  const std::string method = GENERATE("monte_carlo", "form", "sorm", "importance", "subset");
  const Answers answers =
      solve(random_strut, stiff_enough + Overrides{"reliability.method=" + method, "sampling.count=1024"});
  REQUIRE(answers.case_count() == 2);
  for (std::size_t row = 0; row < 2; ++row) {
    const double threshold = answers("target/reliability.fails_below", row);
    CHECK(answers.word("target/status", row) == "ok");
    CHECK_THAT(strut_index(threshold * 10 / answers("target/value", row), 0),
               within(2, method.ends_with("orm") ? 0.005 : 0.12));
    CHECK(answers("cases/column.bending_stiffness.mean", row) == answers("target/value", row));
  }
}

const std::string strut_to_size = R"(model = "column"
column.bending_stiffness = [1, 4, 1000]
target = { parameter = "column.length", between = [0.1, 10], response = "critical_load", equals = 20 }
)";

TEST_CASE("a target finds the value that gives a response, and its case has that value", "[backend]") {
  const Answers answers = solve(strut_to_size);
  CHECK_THAT(answers("target/value", 1), near(pi * std::sqrt(4 / 20.0), 5e-4));
  CHECK_THAT(answers("critical_load", 1), near(20, 1e-3));
}

TEST_CASE("a target out of range is an answer, whose case is the nearest end") {
  const Answers answers = solve(strut_to_size);
  CHECK(answers.word("target/status", 2) == "out_of_range");
  CHECK(std::isnan(answers("target/value", 2)));
  CHECK(answers("cases/column.length", 2) == 10);
  CHECK(answers.complete());
  CHECK_THAT(answers.summary(), mentions("no value in target.between just meets the demand"));
}

TEST_CASE("a target whose response rises and falls says so") {
  const Answers answers = solve(R"(model = "column"
column = { length = 1, bending_stiffness = 1 }
target = { parameter = "props.middle.position", between = [0.05, 0.95], response = "critical_load", equals = 30 }
)");
  CHECK(answers.word("target/status") == "not_converged");
  CHECK_FALSE(answers.complete());
  CHECK_THAT(answers.summary(), mentions("the response is not monotonic"));
}

TEST_CASE("a target that cannot be sought is refused by its key") {
  const auto [change, message] = GENERATE(table<std::string, std::string>({
      {"target.parameter=column.length", "Seek its mean, as column.length.mean"},
      {"target.parameter=column.modes", "is not a real number"},
      {"target.parameter=column.lenght", "Did you mean column.length"},
      {"target.parameter=reliability.fails_below", "varies in the study"},
      {"target.between=[50, 5]", "target.between: the first value must be below the second"},
      {"target.between=[-1, 5]", "column.bending_stiffness.mean: must be a finite number above 0"},
      {"target.between=5", "must be [least, most]"},
      {"target.equals=5", "says the same in another way"},
      {"target.reliability_index=3.8", "monte_carlo needs at least 138221 samples"},
  }));
  CHECK_THAT(refusal(random_strut, stiff_enough + Overrides{change}), mentions(message));
}

TEST_CASE("a function of a study leaves its target aside") {
  const Function load =
      Function::parse(strut_to_size, ".", {"column.bending_stiffness", "column.length"}, {"critical_load"});
  CHECK_THAT(load(Numbers{1, 1}).at(0), near(pi * pi, 1e-4));
}

}  // namespace
}  // namespace snapsweep::test
