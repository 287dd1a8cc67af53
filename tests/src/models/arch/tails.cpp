// Paths past their peak, and what is said of their error.
#include <algorithm>

#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

/// It sways at a bifurcation, and ends upside down on a steep climb.
const std::string swaying = R"(model = "arch"
arch = { radius = 10000, opening_angle = 41 }
section = { thickness = 55.7, width = 200 }
material = { youngs_modulus = 210000, yield_stress = 350, hardening_exponent = 0.32 }
load.kind = "uniform"
)";
constexpr double swaying_final_load = 314794;  // from OpenSees, like the other loads of this arch

const std::string ideal_rib = ideal_steel + R"(
arch = { span = 20000, rise = 5000, imperfection = 0.002 }
section = { shape = "i", thickness = 400, width = 300, flange_thickness = 19, web_thickness = 11 }
load.kind = "uniform"
)";

TEST_CASE("the path of an arch that sways is true to its end", "[backend]") {
  const Answers answers = solve(swaying, {"path.at=[316.6, 791.6, 1108]"});
  const Numbers expected{134448, 8363.55, -3041.27};
  for (std::size_t point = 0; point < expected.size(); ++point) {
    CHECK_THAT(answers("paths/load", point), within(expected[point], 0.005 * swaying_final_load));
  }
  CHECK_THAT(answers("final_load"), near(swaying_final_load, 0.015));
  CHECK(answers("path_error") < 0.02);
  CHECK_THAT(answers("trusted_deflection"), near(2 * answers("height"), 1e-12));
}

TEST_CASE("on a mesh that is too coarse, only the start of a path is trusted") {
  const Answers answers = solve(swaying, {"mesh.bars=12"});
  CHECK(answers.word("status") == "ok");
  CHECK(answers("path_error") > 0.02);
  CHECK(answers("trusted_deflection") > answers("ultimate_deflection"));
  CHECK(answers("trusted_deflection") < answers("final_deflection"));
  CHECK_THAT(answers.summary(), mentions("1 path has a doubtful tail"));
}

TEST_CASE("mesh.accuracy holds for the end of the path") {
  const Answers answers = solve(swaying, {"mesh.accuracy=0.003"});
  CHECK(answers("path_error") <= 0.003);
  CHECK_THAT(answers("final_load"), near(swaying_final_load, 0.005));
}

TEST_CASE("the summary says where no mesh gives a path its accuracy") {
  CHECK_THAT(solve(ideal_rib, {"mesh.accuracy=0.003"}).summary(), mentions("no mesh gives it to the path"));
}

TEST_CASE("finer steps do not put a sharp peak on its falling side") {
  const Answers answers = solve(usual_arch, {"load.kind=uniform", "supports.right=fixed", "arch.opening_angle=33.58",
                                             "section.thickness_ratio=0.007497", "material.hardening_exponent=0.1939",
                                             "material.yield_ratio=0.000967", "path.steps=[20, 80, 160, 320]"});
  for (std::size_t row = 0; row < 4; ++row) {
    CHECK_THAT(answers("limit_load", row), near(answers("ultimate_load", row), 1e-4));
  }
}

TEST_CASE("a stocky arch whose late sway hangs on the least imperfection has a doubtful tail") {
  const Overrides stocky{"load.kind=uniform", "arch.opening_angle=32.14", "section.thickness_ratio=0.0425",
                         "material.hardening_exponent=0.05", "material.yield_ratio=0.001346"};
  const Answers answers = solve(usual_arch, stocky);
  CHECK(answers.word("status") == "ok");
  CHECK(answers("trusted_deflection") < answers("height"));
}

TEST_CASE("an arch whose imperfection all but cancels the lean of its supports has a doubtful tail", "[backend]") {
  const Answers answers = solve(R"(model = "arch"
arch = { span = 20000, rise = 3767, imperfection = [0.0018, 0.002, 0.0022] }
section = { shape = "i", thickness = 682, width = 300, flange_thickness = 19, web_thickness = 11 }
supports = { left = "fixed", right = "pinned" }
material = { law = "table", curve = [[0.00169047619, 355], [0.017, 355], [0.05, 450], [0.15, 490]] }
load.kind = "uniform"
)");
  // Its neighbours sway opposite ways, and the loads at their ends are OpenSees's.
  CHECK_THAT(answers("final_load", 0), near(3860286, 0.03));
  CHECK_THAT(answers("final_load", 2), near(6047221, 0.03));
  CHECK(answers("path_error", 0) < 0.02);
  CHECK(answers("path_error", 2) < 0.02);
  CHECK(answers.word("status", 1) == "ok");
  CHECK(answers("trusted_deflection", 1) < 0.1 * answers("height", 1));
}

TEST_CASE("an estimate treats a case as unfinished only if its response lies in a doubtful tail") {
  const Overrides sampled{R"(material.yield_stress={ distribution = "normal", mean = 355, cov = 0.05 })",
                          "sampling.count=4", "reliability.method=monte_carlo", "reliability.fails_below=1"};
  CHECK(solve(ideal_rib, sampled + Overrides{"reliability.response=final_load"}).word("status") == "uncertain");
  CHECK(solve(ideal_rib, sampled + Overrides{"reliability.response=limit_load"}).word("status") == "ok");
}

TEST_CASE("a function gives a result from a doubtful tail only beside its status") {
  const Numbers stress{355};
  const Numbers loads =
      Function::parse(ideal_rib, ".", {"material.yield_stress"}, {"ultimate_load", "final_load"})(stress);
  CHECK(loads.at(0) > 0);
  CHECK(std::isnan(loads.at(1)));
  CHECK(Function::parse(ideal_rib, ".", {"material.yield_stress"}, {"final_load", "status"})(stress).at(0) > 0);
}

TEST_CASE("Harrison's semicircle runs through its loops, and on to the end") {
  const Answers answers = solve(R"(model = "arch"
arch = { radius = 50, opening_angle = 180 }
section = { width = 9.128709, thickness = 1.095445 }
material = { law = "elastic", youngs_modulus = 2000 }
load.position = 0.0314
path = { method = "arc_length", until = 2.2, points = 20001 }
)");
  CHECK(answers.word("status") == "ok");
  CHECK_THAT(answers("final_deflection"), near(2.2 * answers("height"), 1e-12));
  CHECK(answers("path_error") > 0.02);  // the loops have no end, so some are left out
  // Each loop has a higher peak than the one before. The loads are Yang and Shieh's.
  const Numbers loads = answers["paths/load"];
  Numbers peaks;
  for (std::size_t point = 1; point + 1 < loads.size(); ++point) {
    if (loads[point] > std::max({loads[point - 1], loads[point + 1], peaks.empty() ? 0 : peaks.back()})) {
      peaks.push_back(loads[point]);
    }
  }
  const Numbers published{5.813, 16.149, 38.566, 64.875};
  REQUIRE(peaks.size() >= published.size());
  for (std::size_t loop = 0; loop < published.size(); ++loop) {
    CHECK_THAT(peaks[loop], near(published[loop], 0.01));
  }
}

TEST_CASE("path.at stores the same deflections for every case, with no load where one is not reached", "[backend]") {
  const Answers answers =
      solve(beam, {"material.law=elastic", "arch.rise=[0.2, 0.1]", "path.at={ from = 0, to = 0.3, count = 4 }"});
  CHECK_THAT(answers("paths/deflection", 7), near(0.3, 1e-7));
  CHECK_THAT(answers("paths/load", 3), near(0.3 * 48 * 16e6 / 1e6, 1e-3));
  CHECK_THAT(answers("paths/load", 6), near(0.2 * 48 * 16e6 / 1e6, 1e-3));
  CHECK(std::isnan(answers("paths/load", 7)));
}

TEST_CASE("path.at is refused if it is empty, too long, or given beside path.points") {
  CHECK_THAT(refusal(beam, {"path.at=[]"}), mentions("1 to 100000 numbers"));
  CHECK_THAT(refusal(beam, {"path.at={ from = 0, to = 1, count = 100001 }"}), mentions("1 to 100000 numbers"));
  CHECK_THAT(refusal(beam + "path = { at = [1], points = 5 }"), mentions("Give only one of them"));
}

}  // namespace
}  // namespace snapsweep::test
