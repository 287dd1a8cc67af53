#include "tests/src/models/column/dense_column.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string unit_bar = "model = \"column\"\ncolumn = { length = 1, bending_stiffness = 1 }\n";
const Overrides fixed_ends{"supports.left=fixed", "supports.right=fixed"};

TEST_CASE("every pair of ends has its Euler load, or is a mechanism", "[backend]") {
  const std::string ends = R"(["pinned", "fixed", "free", "guided"])";
  const Answers answers = solve(unit_bar, {"supports.left=" + ends, "supports.right=" + ends});
  const double propped = std::pow(4.493409458 / pi, 2);
  const Numbers factors{1, propped, 0, 0.25, propped, 4, 0.25, 1, 0, 0.25, 0, 0, 0.25, 1, 0, 0};
  for (std::size_t row = 0; row < factors.size(); ++row) {
    CHECK(answers.word("status", row) == (factors[row] > 0 ? "ok" : "mechanism"));
    CHECK_THAT(std::fmax(answers("critical_load", row), 0), near(factors[row] * pi * pi, 1e-4));
  }
}

TEST_CASE("a pinned bar on a foundation has the loads and waves of its closed form", "[backend]") {
  const double length = GENERATE(1.0, 4.0, 160.0, pi * std::pow(4 / 15.0, 0.25));  // the last has a double load
  const Answers answers =
      solve(unit_bar, {fmt::format("column.length={}", length), "column.foundation_modulus=15", "column.modes=3"});
  std::vector<std::pair<double, int>> exact;
  for (int waves = 1; waves < 200; ++waves) {
    exact.emplace_back(std::pow(waves * pi / length, 2) + (15 * std::pow(length / (waves * pi), 2)), waves);
  }
  std::ranges::sort(exact);
  for (std::size_t mode = 0; mode < 3; ++mode) {
    CHECK_THAT(answers("modes/load", mode), near(exact[mode].first, 1e-4));
  }
  if (exact[1].first > 1.00001 * exact[0].first) {
    CHECK(answers("half_waves") == exact[0].second);
    CHECK_THAT(answers("modes/shape", 37), within(std::sin(exact[0].second * pi * 37 / 200), 1e-2));
  }
}

TEST_CASE("a fixed bar with a central hinge has its closed form", "[backend]") {
  CHECK_THAT(solve_example("13_hinged_column")("critical_load"), near(pi * pi, 1e-4));
}

TEST_CASE("two hinges give their closed form, however near they may be", "[backend]") {
  // Two cantilevers of length a with a link b between them: tan(k a) / k = a + b / 2.
  const Answers link = solve(unit_bar + "hinges.a.position = 0.4995\nhinges.b.position = 0.5005", fixed_ends);
  const double wave = std::sqrt(link("critical_load"));
  CHECK_THAT((std::tan(wave * 0.4995) / wave) - 0.4995, near(0.0005, 2e-4));
}

TEST_CASE("a hinge too near an end is refused", "[backend]") {
  CHECK_THAT(refusal(unit_bar + "hinges.a.position = 0.0009", fixed_ends), mentions("nearer than 0.001"));
}

TEST_CASE("a hinge off the bar is refused", "[backend]") {
  CHECK_THAT(refusal(unit_bar + "hinges.a.position = 1.2"), mentions(":3: hinges.a.position"));
}

TEST_CASE("a pinned bar with a hinge is a mechanism", "[backend]") {
  CHECK(solve(unit_bar + "hinges.a.position = 0.5").word("status") == "mechanism");
}

TEST_CASE("a spring under a hinge gives the closed form", "[backend]") {
  CHECK_THAT(solve(unit_bar + "hinges.a.position = 0.5\nprops.a = { position = 0.5, stiffness = 2 }")("critical_load"),
             near(0.5, 1e-4));
}

TEST_CASE("random bars agree with the dense route", "[backend]") {
  Dice dice;
  for (int trial = 0; trial < 12; ++trial) {
    const auto place = [&dice](int low, int high) { return static_cast<int>(dice.between(low, high)); };
    const int hinge = place(4, 76);
    const int prop = place(4, 76);
    const int from = place(0, 40);
    const int to = place(41, 80);
    const DenseElement plain{1 / 80.0, 1, dice.between(0, 3000)};
    const DenseElement other{1 / 80.0, dice.between(0.3, 3), dice.between(0, 3000)};
    std::vector<DenseElement> elements(80, plain);
    std::fill(elements.begin() + from, elements.begin() + to, other);
    elements[hinge].hinge = trial % 2 * dice.between(0, 20);
    elements[prop].prop = dice.between(0, 2000);
    const Answers answers = solve(fmt::format(R"(model = "column"
      column = {{ length = 1, bending_stiffness = 1, foundation_modulus = {}, modes = 3 }}
      supports = {{ left = "fixed", right = "fixed" }}
      hinges.a = {{ position = {}, stiffness = {} }}
      props.a = {{ position = {}, stiffness = {} }}
      segments.a = {{ from = {}, to = {}, bending_stiffness = {}, foundation_modulus = {} }})",
                                              plain.foundation_modulus, hinge / 80.0, elements[hinge].hinge,
                                              prop / 80.0, elements[prop].prop, from / 80.0, to / 80.0,
                                              other.bending_stiffness, other.foundation_modulus));
    const Eigen::VectorXd expected = dense_buckling_loads(elements);
    for (int mode = 0; mode < 3; ++mode) {
      CHECK_THAT(answers("modes/load", static_cast<std::size_t>(mode)), near(expected[mode], 1e-4));
    }
  }
}

}  // namespace
}  // namespace snapsweep::test
