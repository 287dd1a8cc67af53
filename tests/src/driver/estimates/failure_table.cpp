#include "tests/src/driver/estimates/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("every method finds the failure probability of a strut", "[backend]") {
  const std::string method = GENERATE("monte_carlo", "form", "sorm", "importance", "subset");
  const Answers answers =
      solve(random_strut, {"reliability.method=" + method, "sampling.count=512",
                           R"(sampling.correlations=[["column.length", "column.bending_stiffness", -0.4]])"});
  for (std::size_t row = 0; row < 2; ++row) {
    const double index = strut_index(answers("reliability/reliability.fails_below", row), -0.4);
    if (method.ends_with("orm")) {
      CHECK_THAT(answers("reliability/reliability_index", row), near(index, 5e-4));
    } else {
      CHECK(answers("reliability/lower", row) < normal_tail(index));
      CHECK(answers("reliability/upper", row) > normal_tail(index));
      CHECK(answers("reliability/upper", row) < 8 * normal_tail(index));
    }
  }
}

TEST_CASE("FORM gives the design point and importance factors of the closed form") {
  const Answers answers = solve(random_strut, {"reliability.method=form", "reliability.fails_below=12"});
  const double share = std::log1p(0.04) / (std::log1p(0.04) + (4 * std::log1p(0.0025)));
  CHECK_THAT(answers("reliability/importance.column.bending_stiffness"), near(share, 1e-3));
  CHECK_THAT(pi * pi * answers("reliability/design_point.column.bending_stiffness") /
                 std::pow(answers("reliability/design_point.column.length"), 2),
             near(12, 1e-3));
}

TEST_CASE("no failure is an upper bound, and an invalid case widens the interval") {
  const Answers safe = solve(random_strut, {"reliability.fails_below=1"});
  CHECK(safe.word("reliability/status") == "upper_bound");
  CHECK_THAT(safe("reliability/upper"), near(1 - std::pow(0.05, 1 / 2000.0), 1e-9));
  const Answers doubtful = solve(
      random_strut,
      {"reliability.fails_below=1", R"(column.foundation_modulus={distribution = "uniform", from = -1, to = 9})"});
  CHECK_THAT(doubtful("reliability/unfinished"), within(200, 3));
  CHECK(doubtful("reliability/lower") == 0);
  CHECK(doubtful("reliability/upper") > 0.1);
  CHECK(doubtful.word("reliability/status") == "uncertain");
  CHECK_THAT(doubtful.summary(), mentions("could change the probability by a tenth"));
  CHECK_FALSE(doubtful.complete());
}

TEST_CASE("an arch that never snaps is safe to sampling, and refused by FORM") {
  const std::string flat =
      usual_arch + "sampling.count = 64\nreliability = { response = \"critical_load\", fails_below = 1 }";
  Overrides overrides{"section.thickness_ratio=0.1",
                      R"(arch.opening_angle={distribution = "uniform", from = 14, to = 16})"};
  CHECK(solve(flat, overrides)("reliability/no_value") == 64);
  overrides.emplace_back("reliability.method=form");
  const RunOptions options = run_options();
  CHECK_THAT(refusal([&] { solve(flat, overrides, options); }), mentions("use ultimate_load"));
  CHECK_FALSE(std::filesystem::exists(options.output));
}

TEST_CASE("a study's Sobol indices are those of a product of lognormals") {
  const Answers answers = solve(random_strut, {R"(sensitivity.responses=["critical_load"])", "sampling.count=4096"});
  const double whole = (1.04 * std::pow(1.0025, 4)) - 1;
  CHECK(answers.word("sensitivity/parameter", 1) == "column.bending_stiffness");
  CHECK_THAT(answers("sensitivity/first_order", 1), within(0.04 / whole, 5e-3));
  CHECK_THAT(answers("sensitivity/total", 0), within(1 - (0.04 / whole), 5e-3));
}

TEST_CASE("a refusal by an estimate keeps the file that it was to replace") {
  RunOptions options = run_options();
  solve(usual_arch, {}, options);
  options.existing = Existing::replace;
  const Overrides flat{"section.thickness_ratio=0.1",
                       R"(arch.opening_angle={distribution = "uniform", from = 14, to = 16})",
                       "reliability.method=form", "reliability.response=critical_load", "reliability.fails_below=1"};
  CHECK_THAT(refusal([&] { solve(usual_arch, flat, options); }), mentions("use ultimate_load"));
  CHECK(Results(options.output).complete());
}

TEST_CASE("an imperfection with a mean of zero has two design points", "[backend][long]") {
  const Overrides question{
      "load.kind=uniform", R"(arch.imperfection={distribution = "normal", mean = 0, std = 0.001})",
      "reliability.response=ultimate_load", "reliability.method=form",
      fmt::format("reliability.fails_below={}",
                  solve(usual_arch, {"load.kind=uniform", "arch.imperfection=0.002"})("ultimate_load"))};
  const Answers answers = solve(usual_arch, question);
  CHECK(answers("reliability/design_points") == 2);
  CHECK_THAT(answers("reliability/failure_probability"), near(2 * normal_tail(2), 0.03));
}

const std::string strut_with_modes = R"(model = "column"
column = { length = 1, modes = 2, bending_stiffness = { distribution = "uniform", from = 1, to = 2 } }
sampling.count = 1024
reliability.modes.weak = { response = "critical_load", fails_below = [11, 12] }
reliability.modes.stiff = { response = "load_2", fails_above = { distribution = "uniform", from = 75.99, to = 76.01 } }
)";

TEST_CASE("modes fail the structure together, and each has its column") {
  const std::string method = GENERATE("monte_carlo", "form", "importance", "subset");
  const Answers answers = solve(strut_with_modes, {"reliability.method=" + method});
  const double stiff = 2 - (76 / (4 * pi * pi));
  const double weak = (12 / (pi * pi)) - 1;
  CHECK_THAT(answers("reliability/failure_probability.weak", 1), near(weak, 0.1));
  CHECK_THAT(answers("reliability/failure_probability.stiff", 1), near(stiff, 0.25));
  CHECK_THAT(answers("reliability/failure_probability", 1), near(weak + stiff, 0.1));
}

TEST_CASE("a mode that is not whole is refused by its key") {
  const auto [change, message] = GENERATE(table<std::string, std::string>({
      {"reliability.modes.weak.response=load", "reliability.modes.weak.response: \"load\" is not among the results"},
      {"reliability.modes.third.fails_below=1", "reliability.modes.third.response: is missing"},
      {"reliability.modes.third.response=load_2", "reliability.modes.third.fails_below: is missing"},
      {"reliability.response=load_2", "cannot stand beside [reliability.modes]"},
  }));
  CHECK_THAT(refusal(strut_with_modes, {change}), mentions(message));
}

TEST_CASE("a distribution's mean and spread are axes of the grid") {
  const Answers answers = solve(
      random_strut,
      {"reliability.method=form", "reliability.fails_below=12", "column.length.cov=[0.1, 0.05]",
       R"(column.bending_stiffness={distribution = "lognormal", mean = {from = 10, to = 20, count = 2}, cov = 0.2})"});
  CHECK(answers["reliability/column.bending_stiffness.mean"] == Numbers{10, 20, 10, 20});
  CHECK_THAT(answers("reliability/reliability_index", 2), near(strut_index(12, 0), 1e-3));
  CHECK_THAT(answers("reliability/reliability_index", 3), near(strut_index(6, 0), 1e-3));
}

TEST_CASE("a distribution that cannot be is refused by its key") {
  const auto [change, message] = GENERATE(table<std::string, std::string>({
      {"column.length.mean=[2, -1]", "column.length.mean: must be a finite number above 0, not -1"},
      {"column.foundation_modulus.mean=3", "column.foundation_modulus follows no distribution"},
      {R"(column.length.mean={distribution = "normal", mean = 2, std = 1})", "must be a number, a list or a range"},
      {R"(column.length={distribution = "beta", from = 1, to = 3, mean = 2, std = 1})", "too large for its bounds"},
      {R"(column.length={distribution = "beta", from = 1, to = 3, mean = 2, std = [1, 2]})",
       "too large for its bounds"},
      {R"(column.length={distribution = "triangular", from = 1, mode = 4, to = 3})", "column.length.mode: must be"},
  }));
  CHECK_THAT(refusal(random_strut, {change}), mentions(message));
}

}  // namespace
}  // namespace snapsweep::test
