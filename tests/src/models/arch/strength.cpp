// The expected loads of steel arches are those of converged OpenSees models.
#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

const std::string hardening_i = R"(model = "arch"
arch = { span = 12000, rise = 2400 }
section = { shape = "i", thickness = 300, width = 150, flange_thickness = 10.7, web_thickness = 7.1 }
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0.02 }
load.position = 0.1
)";

const std::string plateau_box = R"(model = "arch"
arch = { span = 10000, rise = 1000 }
section = { shape = "box", thickness = 200, width = 100, wall_thickness = 8 }
supports.left = "fixed"
material = { law = "table", curve = [[0.00169047619, 355], [0.017, 355], [0.05, 450], [0.15, 490]] }
load.position = -0.15
)";

const std::string portal = R"(model = "arch"
arch = { shape = "points", points = [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]], imperfection = 1e-4 }
section = { shape = "i", thickness = 450, width = 190, flange_thickness = 14.6, web_thickness = 9.4 }
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0 }
load.kind = "uniform"
)";

TEST_CASE("a steel arch reaches a deflection limit, a strain limit or its peak first", "[backend]") {
  const auto [limit, cause, load] = GENERATE(table<std::string, std::string, double>({
      {"limits.deflection=50", "deflection", 305685},
      {"limits.strain=0.01", "strain", 303449},
      {"limits.strain=0.2", "peak", 324248},
  }));
  const Answers answers = solve(hardening_i, {limit, "path.stop=ultimate"});
  CHECK(answers.word("ultimate_cause") == cause);
  CHECK_THAT(answers("ultimate_load"), near(load, 5e-3));
}

TEST_CASE("the ultimate load passes the ripples of a yield plateau", "[backend]") {
  CHECK_THAT(solve(plateau_box)("ultimate_load"), near(173299, 5e-3));
}

TEST_CASE("first yield is not passed over by a long step", "[backend]") {
  CHECK_THAT(solve(plateau_box, {"path.stop=critical"})("first_yield_load"), near(104606, 5e-3));
}

TEST_CASE("a portal frame that does not harden gains load until its second hinge forms", "[backend]") {
  CHECK_THAT(solve(portal, {"path.stop=ultimate"})("ultimate_load"), near(473471, 5e-3));
}

TEST_CASE("along a fine sweep, the ultimate load on a plateau has no step", "[backend]") {
  const Numbers loads = solve(
      plateau_box, {"section.thickness={from = 200, to = 204, count = 17}", "path.stop=ultimate"})["ultimate_load"];
  for (std::size_t row = 1; row + 1 < loads.size(); ++row) {
    CHECK_THAT(loads[row], near(0.5 * (loads[row - 1] + loads[row + 1]), 1e-3));
  }
}

TEST_CASE("a parabola under a uniform load carries what squashes it at its supports", "[backend]") {
  const Answers answers = solve(ideal_steel + R"(
arch = { shape = "parabolic", span = 20000, rise = 8000 }
section = { shape = "box", thickness = 700, width = 500, wall_thickness = 16 }
load.kind = "uniform"
path.stop = "ultimate"
)");
  const double squash_force = 355 * ((700 * 500) - (668 * 468));
  CHECK_THAT(answers("ultimate_load"), near(2 * squash_force * std::sin(std::atan(4 * 8000.0 / 20000)), 2e-3));
}

TEST_CASE("a perfect frame that does not harden sways without a jump, and carries what a nearly perfect one does") {
  const Numbers loads = solve(ideal_steel + R"(
arch = { shape = "points", points = [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]], imperfection = [0, 1e-6] }
section = { thickness = { from = 700, to = 740, count = 30 }, width = 534, taper = 1.3, residual_stress = 0.3 }
load.kind = "uniform"
mesh.bars = 144
path.stop = "ultimate"
)")["ultimate_load"];
  for (std::size_t row = 0; row < 30; ++row) {
    CHECK_THAT(loads[row], near(loads[row + 30], 3e-3));
  }
}

TEST_CASE("the ultimate load of an arch that squashes as it sways is smooth along a sweep") {
  const Numbers loads = solve(ideal_steel + R"(
arch = { shape = "parabolic", span = 37122, imperfection = 0.00044, rise = { from = 8800, to = 9200, count = 21 } }
section = { thickness = 1911, width = 1342 }
supports.horizontal_stiffness = 1.092e6
load.kind = "uniform"
path.stop = "ultimate"
)")["ultimate_load"];
  for (std::size_t index = 1; index < loads.size(); ++index) {
    CHECK_THAT(loads[index], near(loads[index - 1], 5e-3));
  }
}

// Each is a beam whose short side hardens in tension as it turns, so its load never falls.
TEST_CASE("hinges beside a support that hardly harden show no false peak", "[backend]") {
  const auto [angle, thickness, position, exponent, yield] = GENERATE(table<double, double, double, double, double>(
      {{21.90036544, 0.06716557933, -0.3903878156, 0.02409687997, 0.0006746546446},
       {36.78519415, 0.09408304609, -0.4047899275, 0.04147591457, 0.0008347100566},
       {18.63686772, 0.03258026344, -0.4092219142, 0.05500258625, 0.001169552079}}));
  const Answers answers =
      solve(usual_arch,
            {"supports.left=fixed", "supports.right=fixed", fmt::format("arch.opening_angle={}", angle),
             fmt::format("section.thickness_ratio={}", thickness), fmt::format("load.position={}", position),
             fmt::format("material.hardening_exponent={}", exponent), fmt::format("material.yield_ratio={}", yield)});
  CHECK(answers.word("status") == "ok");
  CHECK(std::isnan(answers("critical_load")));
}

TEST_CASE("a hardening exponent too small for single precision is perfect plasticity", "[backend]") {
  const std::string arch = R"(model = "arch"
arch = { radius = 1, opening_angle = 30 }
section = { width = 1, thickness_ratio = 0.02 }
mesh.bars = 28
load.position = 0.2
path.stop = "ultimate"
material = { youngs_modulus = 1, yield_ratio = 0.001, )";
  const Answers power = solve(arch + "hardening_exponent = 1e-300 }");
  const Answers flat = solve(arch + R"(law = "bilinear", hardening_ratio = 0 })");
  CHECK(power.word("status") == "ok");
  CHECK_THAT(power("ultimate_load"), near(flat("ultimate_load"), 1e-4));
}

TEST_CASE("an arch that hangs by a hinge in tension finishes its path") {
  const Answers answers = solve(ideal_steel + R"(
arch = { shape = "sine", span = 11464, rise = 600, imperfection = -0.000185 }
section = { shape = "tube", thickness = 135.8, wall_thickness = 6.376, residual_stress = 0.3 }
supports.right = "fixed"
load.position = { from = 0.16, to = 0.18, count = 200 }
)");
  CHECK(answers.complete());
}

TEST_CASE("an arch whose creep comes to rest on a saddle finishes its path") {
  CHECK(solve(ideal_steel + R"(
arch = { shape = "parabolic", span = 8110.90125857, rise = 2945.6006085, imperfection = -0.00131050442026 }
section = { shape = "circle", thickness = 195.728070981, residual_stress = 0.3 }
supports = { left = "fixed", right = "fixed" }
load.kind = "uniform"
)")
            .complete());
}

TEST_CASE("the summary warns of an ultimate load that takes an impossible strain") {
  const std::string stocky = ideal_steel + R"(
arch = { shape = "points", points = [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]] }
section = { shape = "box", thickness = 913, width = 559, wall_thickness = 26.4 }
supports = { left = "fixed", right = "fixed" }
load.position = -0.4425
path.stop = "ultimate"
)";
  CHECK_THAT(solve(stocky).summary(), mentions("Set limits.strain"));
  CHECK_THAT(solve(stocky, {"limits.strain=0.05"}).summary(), !mentions("Set limits.strain"));
}

TEST_CASE("whole paths of steel that does not harden finish", "[backend]") {
  CHECK(solve(hardening_i, {"material.hardening_ratio=0", R"(supports.left=["pinned", "fixed"])",
                            R"(load.kind=["point", "uniform"])", "arch.rise=[600, 4000]"})
            .complete());
}

TEST_CASE("an arch that stops at its critical point has no ultimate load") {
  CHECK(std::isnan(solve(usual_arch, {"path.stop=critical"})("ultimate_load")));
}

TEST_CASE("watches give the load at a deflection, and the deflection at a load", "[backend]") {
  const double stiffness = 48 * 1e6 * 16 / 1e6;  // 48 EI / L^3
  const Answers answers = solve(beam, {"watch.service.load_at=0.01", "watch.sag.deflection_at=[20, 100]"});
  CHECK_THAT(answers("service"), near(0.01 * stiffness, 2e-3));
  CHECK_THAT(answers("sag", 0), near(20 / stiffness, 2e-3));
  CHECK(std::isnan(answers("sag", 1)));  // the plastic load is 48
}

TEST_CASE("an arch's area and volume are those of its geometry") {
  const Answers answers = solve(usual_arch, {"section.width=3", "path.until=0.01"});
  CHECK_THAT(answers("area"), near(0.03, 1e-12));
  CHECK_THAT(answers("volume"), near(0.03 * pi / 6, 1e-4));
}

}  // namespace
}  // namespace snapsweep::test
