#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// Two bars of area 1 that rise by 1 over a half span of 10.
const std::string truss_to_fit = R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 10, 1], [3, 20, 0]]
supports.xy = [1, 3]
groups.bars = { material = "m", area = 1, members = [[1, 2], [2, 3]] }
loads.top = { nodes = [2], direction = [0, -1], magnitude = 1 }
analysis.control = { displacement = "y", node = 2, until = -1 }
fit.vary = { materials.m.youngs_modulus = [500, 4000] }
)";

/// For a Young's modulus of 1.
double load_of_two_bars(double deflection) {
  const double length = std::hypot(10, 1 - deflection);
  return 2 * (1 - (length / std::hypot(10, 1))) * (1 - deflection) / length;
}

/// For a modulus of 2000, with errors that alternate.
std::string test_of_two_bars(double error, double sign = 1, int count = 40) {
  std::string text = "Time (s),Force (kN),Stroke (mm)\n";
  for (int reading = 1; reading <= count; ++reading) {
    const double deflection = 0.9 * reading / count;
    text += fmt::format("{},{},{}\n", reading,
                        sign * ((2000 * load_of_two_bars(deflection)) + (reading % 2 == 0 ? error : -error)),
                        sign * deflection);
  }
  return table_for("fit.curve", text + fmt::format("99,0,{}\n", sign * 0.5));
}

TEST_CASE("a fit has the value and the deviation of linear least squares") {
  const Answers answers = solve(truss_to_fit, {test_of_two_bars(0.01, GENERATE(1, -1)), "fit.noise=0.01"});
  double squares = 0;
  for (int reading = 1; reading <= 40; ++reading) {
    squares += std::pow(load_of_two_bars(0.9 * reading / 40), 2);
  }
  CHECK(answers.word("fit/status") == "ok");
  CHECK_THAT(answers("fit/materials.m.youngs_modulus"), near(2000, 1e-3));
  CHECK_THAT(answers("fit/std.materials.m.youngs_modulus"), near(0.01 / std::sqrt(squares), 0.01));
  CHECK_THAT(answers("fit/misfit"), near(0.01, 0.02));
}

TEST_CASE("a long record is fitted by the means of its readings") {
  const Answers answers = solve(truss_to_fit, {test_of_two_bars(0.01, 1, 4000)});
  CHECK(answers["paths/load"].size() == 400);
  CHECK_THAT(answers("fit/materials.m.youngs_modulus"), near(2000, 1e-3));
}

TEST_CASE("a fit is uncertain where the curve does not settle it") {
  const auto [change, reason] = GENERATE(table<Overrides, std::string>({
      {{"fit.vary={ materials.m.youngs_modulus = [500, 4000], groups.bars.area_factor = [0.5, 2] }"}, "unsettled"},
      {{"fit.vary={ materials.m.youngs_modulus = [500, 1900] }"}, "at_bound"},
      {{"fit.vary={ root = [-60, 60] }", "materials.m.youngs_modulus== 1 + root^2"}, "other_fit"},
      {{"fit.noise=0.001"}, "poor_fit"},
      {{"analysis.control.until=-0.5"}, "no_answer"},
  }));
  const Answers answers = solve(truss_to_fit, Overrides{test_of_two_bars(0.01)} + change);
  CHECK(answers.word("fit/status") == "uncertain");
  CHECK(answers.word("fit/reason") == reason);
  CHECK(!answers.complete());
}

TEST_CASE("a fit needs a curve of some readings") {
  CHECK_THAT(refusal(truss_to_fit), mentions("fit.curve: is missing"));
  CHECK_THAT(refusal(truss_to_fit, {"fit.curve=[[0.1, 1], [0.2, 2]]"}), mentions("at least 5 readings"));
}

}  // namespace
}  // namespace snapsweep::test
