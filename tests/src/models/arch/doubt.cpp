#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

/// Its hinges beside the support turn a long way under a level load.
const std::string flat_and_stocky = ideal_steel + R"(
arch = { span = 4178, rise = 303 }
section = { shape = "i", thickness = 177, width = 140, flange_thickness = 11, web_thickness = 4.8 }
supports.right = "fixed"
load.position = 0.4
path.until = 1
)";

/// The load falls by 1.9% after its first peak, and then rises above it.
const std::string dipping = R"(model = "arch"
arch = { shape = "sine", span = 51545, rise = 1201.4 }
section = { shape = "i", thickness = 1004, width = 920, flange_thickness = 50.7, web_thickness = 21 }
supports = { left = "fixed", right = "fixed" }
material = { law = "table", curve = [[0.00169047619, 355], [0.017, 355], [0.05, 450], [0.15, 490]] }
load.kind = "uniform"
path.stop = "ultimate"
)";

TEST_CASE("a sensitive arch is refined unasked, unless it is given its bars") {
  const Answers checked = solve(flat_and_stocky);
  const Answers coarse = solve(flat_and_stocky, {"mesh.bars=56"});
  const double fine = solve(flat_and_stocky, {"mesh.bars=448"})("ultimate_load");
  CHECK(std::isnan(coarse("discretisation_error")));
  CHECK_THAT(checked("ultimate_load"), near(fine, checked("discretisation_error")));
}

TEST_CASE("a path that the first mesh may not finish is finished") {
  // With AVX-512, the first mesh uses up its rounds on the tail.
  const Answers answers = solve(ideal_steel + R"(
arch.shape = "points"
arch.points = [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]]
arch.span = 20000
arch.rise = 2415.822971056096
section = { shape = "circle", thickness = 1125.8761709024543 }
supports = { left = "fixed", right = "fixed", horizontal_stiffness = 918367.5306795546 }
load.kind = "sine"
)");
  CHECK(answers.word("status") == "ok");
}

TEST_CASE("an arch whose meshes go on disagreeing is uncertain, and the summary says why") {
  const Answers answers = solve(flat_and_stocky, {"mesh.refinement=0.5"});
  CHECK(answers.word("status") == "uncertain");
  CHECK_FALSE(answers.complete());
  CHECK_THAT(answers.summary(), mentions("the ultimate load still changes by"));
}

TEST_CASE("the snapshots of an arch that was refined unasked fill the same nodes, and are in equilibrium") {
  const Answers answers = solve(flat_and_stocky, {"output.snapshots=[0.5]"});
  const Numbers x = answers["snapshots/x"];
  const Numbers y = answers["snapshots/y"];
  const Numbers moments = answers["snapshots/moment"];
  REQUIRE(answers("discretisation_error") > 0);
  REQUIRE(x.size() == 57);
  CHECK_THAT(x.back(), near(4178, 1e-5));
  CHECK_THAT(answers("snapshots/initial_x", 56), near(4178, 1e-6));
  // Left of the load, the moment is that of the pinned support's two forces.
  const double determinant = (x[5] * y[10]) - (x[10] * y[5]);
  const double of_x = ((moments[5] * y[10]) - (moments[10] * y[5])) / determinant;
  const double of_y = ((moments[10] * x[5]) - (moments[5] * x[10])) / determinant;
  CHECK_THAT(moments[20], near((of_x * x[20]) + (of_y * y[20]), 0.01));
}

TEST_CASE("a dip that is as deep as the allowed drop, or nearly, makes an arch uncertain", "[backend]") {
  const Answers answers = solve(dipping, {"limits.load_drop=[0.015, 0.02, 0.025]"});
  CHECK(answers.word("status", 0) == "ok");
  CHECK(answers.word("status", 1) == "uncertain");
  CHECK(answers.word("status", 2) == "ok");
  CHECK(answers("ultimate_load", 2) > 1.01 * answers("ultimate_load", 0));
}

TEST_CASE("a function gives an uncertain ultimate load only beside its status") {
  const Numbers drop{0.02};
  CHECK(std::isnan(Function::parse(dipping, ".", {"limits.load_drop"}, {"ultimate_load"})(drop).at(0)));
  CHECK(Function::parse(dipping, ".", {"limits.load_drop"}, {"ultimate_load", "status"})(drop).at(0) > 0);
}

TEST_CASE("an ultimate load that takes an impossible strain is uncertain, until the strain is limited") {
  const std::string stocky = ideal_steel + R"(
arch = { shape = "points", points = [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]] }
section = { shape = "circle", thickness = 660 }
supports.left = "fixed"
load.position = -0.424
path.stop = "ultimate"
)";
  CHECK(solve(stocky).word("status") == "uncertain");
  CHECK(solve(stocky, {"limits.strain=0.05"}).word("status") == "ok");
}

}  // namespace
}  // namespace snapsweep::test
