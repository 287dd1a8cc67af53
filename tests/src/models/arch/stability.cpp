#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string sine_arch = R"(model = "arch"
arch = { shape = "sine", span = 100, rise = 1 }
section = { width = 1, thickness = 0.55 }
material = { law = "elastic", youngs_modulus = 1e6 }
load.kind = "sine"
)";

// Fung and Kaplan: with heights over twice the radius of gyration, the load is h - a + a (h^2 - a^2) at a height a.
const double sine_gyration = 0.55 / std::sqrt(12.0);
const double sine_rise = 1 / (2 * sine_gyration);
const double sine_unit = 4 * std::pow(sine_gyration, 3) * 1e6 * 0.55 * std::pow(pi / 100, 3);

TEST_CASE("a shallow sine arch bifurcates where the closed form says", "[backend]") {
  const Answers free = solve(sine_arch);
  CHECK(free.word("critical_kind") == "bifurcation");
  CHECK_THAT(free("critical_load"), near(sine_unit * (sine_rise + (3 * std::sqrt((sine_rise * sine_rise) - 4))), 3e-3));
  CHECK_THAT(free("critical_thrust"), near(4 * pi * pi * 1e6 * 0.55 * sine_gyration * sine_gyration / 1e4, 3e-3));
}

TEST_CASE("past its bifurcation, a sine arch follows the closed form", "[backend]") {
  const Answers free = solve(sine_arch);
  CHECK_THAT(free.load_at(0.5), near(sine_unit * 2.5 * sine_rise, 1e-2));  // on the branch, it is h + 3 a
}

TEST_CASE("held symmetric, a sine arch has the peak and trough of the closed form", "[backend]") {
  const Answers symmetric = solve(sine_arch, {"path.mode=symmetric"});
  const double swing = std::sqrt(4 * std::pow((sine_rise * sine_rise) - 1, 3) / 27);
  CHECK(symmetric.word("critical_kind") == "limit");
  CHECK_THAT(symmetric("critical_load"), near(sine_unit * (sine_rise + swing), 3e-3));
  CHECK_THAT(symmetric("minimum_load"), near(sine_unit * (sine_rise - swing), 1e-2));
}

TEST_CASE("a support spring softens a sine arch as the closed form says", "[backend]") {
  // A spring as soft as the arch's own axis halves the thrust of a given shape.
  const Answers sprung = solve(sine_arch, {"path.mode=symmetric", "supports.horizontal_stiffness=5500"});
  CHECK_THAT(sprung.load_at(0.5), near(sine_unit * ((0.5 * sine_rise) + (0.5 * 0.375 * std::pow(sine_rise, 3))), 5e-3));
}

TEST_CASE("an imperfection lowers a sine arch's peak as the closed form says", "[backend]") {
  // An imperfection e in the second mode grows to e / (1 - t/4) under a thrust t.
  const double flaw = 0.05 * sine_rise;
  double peak = 0;
  for (int step = 1; step < 3600; ++step) {
    const double thrust = step * 1e-3;
    const double height =
        std::sqrt((sine_rise * sine_rise) - thrust - (4 * flaw * flaw * (std::pow(1 - (thrust / 4), -2) - 1)));
    peak = std::fmax(peak, sine_rise - height + (thrust * height));
  }
  CHECK_THAT(solve(sine_arch, {"arch.imperfection=0.0005"})("critical_load"), near(sine_unit * peak, 5e-3));
}

TEST_CASE("the deep arch of 215 degrees has its known critical load", "[backend]") {
  const Answers deep =
      solve(usual_arch, {"arch.opening_angle=215", "section.thickness_ratio=0.001", "supports.right=fixed",
                         "material.law=elastic", "load.position=0", "path.stop=critical"});
  CHECK_THAT(deep("critical_load") / deep("load_unit"), near(8.97, 5e-3));
}

TEST_CASE("Williams' toggle has its known peak and trough", "[backend]") {
  const Answers toggle = solve(R"(model = "arch"
    arch = { shape = "points", points = [[0, 0], [12.943, 0.386], [25.886, 0]] }
    section = { width = 0.753, thickness = 0.243 }
    supports = { left = "fixed", right = "fixed" }
    material = { law = "elastic", youngs_modulus = 10.3e6 })");
  CHECK_THAT(toggle("critical_load"), near(33.85, 5e-3));
  CHECK_THAT(toggle("minimum_load"), near(31.25, 5e-3));
}

TEST_CASE("an arch near a bifurcation sways the way that many small steps take it", "[backend]") {
  const Overrides mixed{"supports.right=fixed",
                        "load.kind=uniform",
                        "path.stop=critical",
                        "material.yield_ratio=0.001196",
                        "material.hardening_exponent=0.1953",
                        "section.thickness_ratio=0.005839",
                        "arch.opening_angle={from = 32.2, to = 32.5, count = 31}",
                        "path.steps=[20, 400]"};
  const Numbers loads = solve(usual_arch, mixed)["critical_load"];
  for (std::size_t row = 0; row < loads.size(); row += 2) {
    CHECK_THAT(loads[row], near(loads[row + 1], 5e-3));
  }
}

TEST_CASE("rounding does not decide whether a uniformly loaded arch bifurcates", "[backend]") {
  const Answers arches =
      solve(usual_arch, {"load.kind=uniform", "path.stop=critical", "arch.opening_angle=[20, 30, 40]",
                         "section.thickness_ratio={from = 0.006, to = 0.05, count = 6}", "arch.radius=[1, 1.1]"});
  for (std::size_t row = 0; row < 18; ++row) {
    CHECK(arches.word("critical_kind", row) == arches.word("critical_kind", row + 18));
    CHECK_THAT(arches("critical_load", row + 18), near(1.1 * arches("critical_load", row), 2e-3));
  }
}

/// The work of the load along the path, over the elastic energy in the last snapshot.
double work_over_energy(const Answers& answers, double thickness) {
  const Numbers loads = answers["paths/load"];
  const Numbers deflections = answers["paths/deflection"];
  double work = 0;
  for (std::size_t point = 1; point < loads.size(); ++point) {
    work += 0.5 * (loads[point] + loads[point - 1]) * (deflections[point] - deflections[point - 1]);
  }
  const Numbers x = answers["snapshots/initial_x"];
  const Numbers y = answers["snapshots/initial_y"];
  const Numbers force = answers["snapshots/force"];
  const Numbers moment = answers["snapshots/moment"];
  const auto density = [&](std::size_t node) {
    return (std::pow(force[node], 2) + (12 * std::pow(moment[node] / thickness, 2))) / (2 * thickness);
  };
  double energy = 0;
  for (std::size_t node = 1; node < x.size(); ++node) {
    energy += 0.5 * (density(node) + density(node - 1)) * std::hypot(x[node] - x[node - 1], y[node] - y[node - 1]);
  }
  return work / energy;
}

TEST_CASE("both halves of a symmetric arch remember their yielding, before and after it sways", "[backend]") {
  const Overrides central{"load.position=0", "section.thickness_ratio=0.005", "output.snapshots=[0.1]"};
  const Answers perfect = solve(usual_arch, central);
  // With any imperfection, each half has its fibres summed.
  const Answers flawed = solve(usual_arch, central + Overrides{"arch.imperfection=1e-8"});
  REQUIRE(perfect("first_yield_deflection") < 0.1 * perfect("height"));
  const Numbers found = perfect["snapshots/stress"];
  const Numbers expected = flawed["snapshots/stress"];
  CHECK(std::ranges::equal(found, expected, [](double a, double b) { return std::abs(a - b) < 2e-5; }));
  CHECK_THAT(perfect("minimum_load"), within(flawed("minimum_load"), 0.01 * flawed("critical_load")));
  CHECK_THAT(perfect("final_load"), within(flawed("final_load"), 0.01 * flawed("critical_load")));
}

TEST_CASE("at a snap-back, arc length conserves energy and a jump loses it", "[backend]") {
  // The energy's trapezoid rule needs the fine mesh.
  Overrides elastic{"material.law=elastic", "mesh.bars=112",    "section.thickness_ratio=0.004",
                    "load.position=0.3",    "path.points=4001", "output.snapshots=[2]"};
  const Answers jumped = solve(usual_arch, elastic);
  elastic.emplace_back("path.method=arc_length");
  const Answers traced = solve(usual_arch, elastic);
  CHECK(jumped.word("snap_back") == "true");
  CHECK(traced.word("snap_back") == "true");
  CHECK_THAT(work_over_energy(traced, 0.004), near(1, 2e-2));
  CHECK(work_over_energy(jumped, 0.004) > 1.1);
}

}  // namespace
}  // namespace snapsweep::test
