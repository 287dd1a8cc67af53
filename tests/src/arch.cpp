#include "src/backends/cpu/backend.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

/// So flat, and so free to spread, that it is a simply supported beam.
const std::string beam = R"(model = "arch"
arch = { shape = "parabolic", span = 100, rise = 0.2 }
section = { width = 3, thickness = 4 }
supports.horizontal_stiffness = 0
mesh.bars = 80
material = { law = "bilinear", youngs_modulus = 1e6, yield_stress = 100, hardening_ratio = 0 }
)";

const std::string sine_arch = R"(model = "arch"
arch = { shape = "sine", span = 100, rise = 1 }
section = { width = 1, thickness = 0.55 }
material = { law = "elastic", youngs_modulus = 1e6 }
load.kind = "sine"
)";

const Overrides scattered_arches{"arch.opening_angle=[20, 45, 100]", "section.thickness_ratio=[0.003, 0.01, 0.06]",
                                 "load.position=[0, 0.3]", R"(supports.left=["pinned", "fixed"])"};

TEST_CASE("a beam of each section has the stiffness and first yield of its closed form", "[backend]") {
  const auto [section, inertia, plastic_modulus] = GENERATE(table<Overrides, double, double>({
      {{"section.fibres=22"}, 16, 12},
      {{"section.fibres=9"}, 16, 12},
      {{"section.fibres=61"}, 16, 12},
      {{"section.shape=circle"}, 4 * pi, 64 / 6.0},
      {{"section.shape=tube", "section.wall_thickness=0.5"}, pi * (256 - 81) / 64, 37 / 6.0},
      {{"section.shape=box", "section.wall_thickness=0.5"}, 16 - (2 * 27 / 12.0), 7.5},
      {{"section.shape=i", "section.flange_thickness=0.5", "section.web_thickness=0.3"}, 16 - (2.7 * 27 / 12), 5.925},
  }));
  const Answers answers = solve(beam, section);
  CHECK_THAT(answers("first_yield_load"), near(4 * 100 * inertia / 2 / 100, 3e-3));
  CHECK_THAT(answers("first_yield_load") / answers("first_yield_deflection"), near(48 * inertia, 5e-3));
  CHECK_THAT(answers("capacity"), near(4 * plastic_modulus, 2e-2));
}

TEST_CASE("a beam's hinge, taper, residual stress and loads follow their closed forms", "[backend]") {
  CHECK_THAT(solve(beam)("capacity"), near(4 * 100 * 12 / 100.0, 5e-3));
  CHECK_THAT(solve(beam, {"material.law=table", "material.curve=[[1e-4, 100], [1, 100]]"})("capacity"), near(48, 5e-3));
  CHECK_THAT(solve(beam, {"section.residual_stress=0.3"})("first_yield_load"), near(0.7 * 32, 5e-3));
  const Answers uniform = solve(beam, {"load.kind=uniform"});
  CHECK_THAT(uniform("first_yield_load"), near(64, 3e-3));
  CHECK_THAT(uniform("first_yield_load") / uniform("first_yield_deflection"), near(384 * 16 / 5.0, 5e-3));
  // The integral of s^2 / (2 - s)^3 from 0 to 1 is ln 2 - 1/2, against 1/3 without the taper.
  CHECK_THAT(solve(beam, {"section.taper=2"}).load_at(0.01), near(0.01 * 48 * 16 / (3 * (std::log(2.0) - 0.5)), 5e-3));
  // Off the centre, the crown deflects by b (3 l^2 - 4 b^2) / 48 and the load by a^2 b^2 / 3 l.
  const Answers off_centre = solve(beam, {"load.position=0.2"});
  CHECK_THAT(off_centre("paths/crown_deflection", 1) / off_centre("paths/deflection", 1),
             near(0.3 * (3 - 0.36) / 48 / (0.49 * 0.09 / 3), 5e-3));
}

TEST_CASE("a shallow sine arch loses stability as Fung and Kaplan's closed form says", "[backend]") {
  // With heights over twice the radius of gyration, the load is h - a + a (h^2 - a^2) at a height a.
  const double gyration = 0.55 / std::sqrt(12.0);
  const double rise = 1 / (2 * gyration);
  const double unit = 4 * gyration * 1e6 * 0.55 * gyration * gyration * std::pow(pi / 100, 3);
  const Answers free = solve(sine_arch);
  CHECK(free.word("critical_kind") == "bifurcation");
  CHECK_THAT(free("critical_load"), near(unit * (rise + (3 * std::sqrt((rise * rise) - 4))), 3e-3));
  CHECK_THAT(free("critical_thrust"), near(4 * pi * pi * 1e6 * 0.55 * gyration * gyration / 1e4, 3e-3));
  CHECK_THAT(free.load_at(0.5), near(unit * 2.5 * rise, 1e-2));  // on the branch, it is h + 3 a
  const Answers symmetric = solve(sine_arch, {"path.mode=symmetric"});
  const double swing = std::sqrt(4 * std::pow((rise * rise) - 1, 3) / 27);
  CHECK(symmetric.word("critical_kind") == "limit");
  CHECK_THAT(symmetric("critical_load"), near(unit * (rise + swing), 3e-3));
  CHECK_THAT(symmetric("minimum_load"), near(unit * (rise - swing), 1e-2));
  // A spring as soft as the arch's own axis halves the thrust of a given shape.
  const Answers sprung = solve(sine_arch, {"path.mode=symmetric", "supports.horizontal_stiffness=5500"});
  CHECK_THAT(sprung.load_at(0.5), near(unit * ((0.5 * rise) + (0.5 * 0.375 * std::pow(rise, 3))), 5e-3));
  // An imperfection e in the second mode grows to e / (1 - t/4) under a thrust t.
  const double flaw = 0.05 * rise;
  double peak = 0;
  for (int step = 1; step < 3600; ++step) {
    const double thrust = step * 1e-3;
    const double height = std::sqrt((rise * rise) - thrust - (4 * flaw * flaw * (std::pow(1 - (thrust / 4), -2) - 1)));
    peak = std::fmax(peak, rise - height + (thrust * height));
  }
  CHECK_THAT(solve(sine_arch, {"arch.imperfection=0.0005"})("critical_load"), near(unit * peak, 5e-3));
}

TEST_CASE("the classic elastic benchmarks are met", "[backend]") {
  const Answers deep =
      solve(usual_arch, {"arch.opening_angle=215", "section.thickness_ratio=0.001", "supports.right=fixed",
                         "material.law=elastic", "load.position=0", "path.stop=critical"});
  CHECK_THAT(deep("critical_load") / deep("load_unit"), near(8.97, 5e-3));
  const Answers toggle = solve(R"(model = "arch"
    arch = { shape = "points", points = [[0, 0], [12.943, 0.386], [25.886, 0]] }
    section = { width = 0.753, thickness = 0.243 }
    supports = { left = "fixed", right = "fixed" }
    material = { law = "elastic", youngs_modulus = 10.3e6 })");
  CHECK_THAT(toggle("critical_load"), near(33.85, 5e-3));
  CHECK_THAT(toggle("minimum_load"), near(31.25, 5e-3));
}

TEST_CASE("the thesis's findings hold, at the values of an independent converged model", "[backend]") {
  const Answers symmetric = solve_example("02_thesis_symmetric", {"load.kind=point"});
  CHECK(symmetric.word("critical_kind", 2) == "none");
  CHECK(symmetric.word("critical_kind", 5) == "limit");
  CHECK_THAT(symmetric("critical_load", 4) / symmetric("critical_load", 3), within(3.4, 0.05));
  const Answers usual = solve(usual_arch);
  CHECK_THAT(usual("critical_load"), near(7.9505863e-07, 1e-2));
  CHECK_THAT(usual.load_at(0.0287007213), within(4.0172157e-07, 1.59e-08));
  const Answers specimen = solve_example("04_thesis_specimen");
  CHECK_THAT(specimen("critical_load"), near(3383.84, 1e-2));
  CHECK_THAT(specimen("minimum_load"), near(852.39, 4e-2));
  CHECK_THAT(specimen("limit_load", 1), within(4170, 125));
  const Answers stiff = solve(usual_arch, {"section.thickness_ratio=0.05", "load.position=0", "path.mode=symmetric",
                                           "material.reverse_yield=false"});
  CHECK_THAT(stiff.load_at(0.051111255), near(2.7218665e-05, 4e-2));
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

TEST_CASE("mirroring the load or changing the units changes no answer", "[backend]") {
  const Answers mirrored = solve(usual_arch, {"load.position=[0.2, -0.2]"});
  CHECK_THAT(mirrored("critical_load", 1), near(mirrored("critical_load"), 1e-4));
  CHECK_THAT(mirrored("minimum_load", 1), near(mirrored("minimum_load"), 1e-3));
  const Answers steel = solve(
      usual_arch, {"material.youngs_modulus=2e11", "material.yield_stress=2e8", "arch.radius=7", "section.width=0.3"});
  CHECK_THAT(steel("critical_load"), near(mirrored("critical_load") * 2e11 * 7 * 0.3, 1e-5));
}

TEST_CASE("the critical load converges with the square of the mesh", "[backend]") {
  const Numbers loads =
      solve(usual_arch, {"mesh.bars=[56, 112, 224]", "path.stop=critical", "path.steps=80"})["critical_load"];
  CHECK_THAT((loads[0] - loads[1]) / (loads[1] - loads[2]), within(4, 1));
  CHECK_THAT(loads[2] + ((loads[2] - loads[1]) / 3), near(7.9505863e-07, 5e-4));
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

TEST_CASE("at a snap-back, arc length conserves energy and a jump loses it", "[backend]") {
  Overrides elastic{"material.law=elastic", "section.thickness_ratio=0.004", "load.position=0.3", "path.points=4001",
                    "output.snapshots=[2]"};
  const Answers jumped = solve(usual_arch, elastic);
  elastic.emplace_back("path.method=arc_length");
  const Answers traced = solve(usual_arch, elastic);
  CHECK(jumped.word("snap_back") == "true");
  CHECK(traced.word("snap_back") == "true");
  CHECK_THAT(work_over_energy(traced, 0.004), near(1, 2e-2));
  CHECK(work_over_energy(jumped, 0.004) > 1.1);
}

TEST_CASE("a snapshot is in equilibrium, and shows the plastic zones of its stresses", "[backend]") {
  const Answers answers = solve(usual_arch, {"load.position=0", "path.mode=symmetric", "section.thickness_ratio=0.03",
                                             R"(output.snapshots=["critical", "minimum", 1.5])"});
  CHECK_THAT(answers("snapshots/load", 0), near(answers("critical_load"), 1e-3));
  CHECK_THAT(answers("snapshots/load", 1), near(answers("minimum_load"), 2e-3));
  CHECK_THAT(answers("snapshots/y", (2 * 29) + 14), near(-0.5 * answers("height"), 1e-3));
  const Numbers x = answers["snapshots/x"];
  const Numbers y = answers["snapshots/y"];
  for (const std::size_t node : {5U, 14U}) {
    const double statics = (0.5 * answers("critical_load") * x[node]) - (answers("critical_thrust") * y[node]);
    CHECK_THAT(answers("snapshots/moment", node), within(statics, 2e-3 * answers("critical_load")));
    CHECK_THAT(answers("snapshots/moment", 28 - node), near(answers("snapshots/moment", node), 1e-6));
  }
  constexpr std::size_t crown_top = std::size_t{14} * 22;
  CHECK(answers.word("snapshots/state", crown_top) == "plastic_compression");
  CHECK(answers.word("snapshots/state", crown_top + 21) == "plastic_tension");
  CHECK(answers.word("snapshots/state", 0) == "elastic");
  const double strain = answers("snapshots/strain", crown_top + 21) / 1e-3;
  CHECK_THAT(answers("snapshots/stress", crown_top + 21), near(1e-3 * std::pow(((strain - 1) / 0.1) + 1, 0.1), 1e-4));
}

TEST_CASE("a case's bits depend on nothing but its number", "[backend]") {
  RunOptions one_thread = run_options();
  one_thread.compute.threads = 1;
  RunOptions many_threads = run_options();
  many_threads.compute.threads = 5;
  RunOptions alone = run_options();
  alone.only = "17";
  const Answers all = solve(usual_arch, scattered_arches, one_thread);
  CHECK(all.complete());
  CHECK(all.csv("paths") == solve(usual_arch, scattered_arches, many_threads).csv("paths"));
  const std::string row = solve(usual_arch, scattered_arches, alone).csv("cases");
  CHECK_THAT(all.csv("cases"), mentions(row.substr(row.find('\n'))));
}

TEST_CASE("every instruction set agrees with the scalar reference", "[backend]") {
  const auto on = [](const std::string& instruction_set) {
    return RunOptions{.output = scratch_path(), .compute = {.backend = "cpu", .instruction_set = instruction_set}};
  };
  std::vector<RunOptions> others{run_options()};
  std::ranges::transform(cpu::instruction_sets(), std::back_inserter(others), on);
  for (const auto& [example, result] :
       {std::pair("03_thesis_off_centre", "capacity"), std::pair("10_air_roof", "crown"),
        std::pair("12_column_on_foundation", "critical_load")}) {
    const Numbers expected = solve_example(example, {}, on("scalar"))[result];
    for (RunOptions options : others) {
      options.output = scratch_path();
      CHECK_THAT(solve_example(example, {}, options)[result], Catch::Matchers::Approx(expected).epsilon(2e-4));
    }
  }
}

TEST_CASE("an impossible case is invalid, and costs the others nothing", "[backend]") {
  const Answers answers = solve(beam, {"section.shape=box", "section.wall_thickness=[1.6, 0.5]"});
  CHECK(answers.word("status", 0) == "invalid");
  CHECK(std::isnan(answers("capacity", 0)));
  CHECK(answers.word("status", 1) == "ok");
  CHECK_FALSE(answers.complete());
}

}  // namespace
}  // namespace snapsweep::test
