#include "tests/kernels/tracer/toy.hpp"

namespace snapsweep::test {
namespace {

using kernels::CriticalKind;

TEST_CASE("the tracer locates a limit point") {
  const ToyPath traced(snapping_toy());
  CHECK(traced.events().critical_kind == CriticalKind::limit);
  CHECK_THAT(traced.events().critical.load, near(toy_peak, 1e-9));
  CHECK_THAT(traced.events().critical.deflection, near(1 - (1 / std::sqrt(3.0)), 1e-9));
}

TEST_CASE("the tracer finds the trough after a peak") {
  CHECK_THAT(ToyPath(snapping_toy()).events().minimum.load, near(-toy_peak, 1e-9));
}

TEST_CASE("a path ends at its last deflection") {
  CHECK_THAT(ToyPath(snapping_toy()).outcome().last_load, near(0.5 * 2.5 * 1.5 * 0.5, 1e-9));
}

TEST_CASE("a path that only rises has no critical point") {
  CHECK(ToyPath(snapping_toy(0.51)).events().critical_kind == CriticalKind::none);
}

TEST_CASE("first yield lies where the strain reaches it") {
  Toy toy = snapping_toy();
  toy.yield_deflection = 0.2;
  CHECK_THAT(ToyPath(toy).events().first_yield.load, near(0.5 * 0.2 * 0.8 * 1.8, 1e-9));
}

TEST_CASE("the tracer locates a bifurcation, and takes its branch") {
  Toy toy = buckling_toy(GENERATE(0.5, -0.1));
  toy.settings.by_arc_length = GENERATE(false, true);
  const double firmness = toy.respond(0.5, 1).forces[1] - 1;
  const ToyPath traced(toy);
  CHECK(traced.events().critical_kind == CriticalKind::bifurcation);
  CHECK_THAT(traced.events().critical.load, near(1, 4e-4));
  CHECK_THAT(traced.outcome().last_load, near(1 + (firmness * 1.5 / (firmness + 0.5)), 1e-6));
}

TEST_CASE("behind a stiff spring a snap is held, and behind a soft one it snaps back") {
  CHECK_FALSE(ToyPath(sprung_toy(0.55)).events().snap_back);
  CHECK(ToyPath(sprung_toy(0.45)).events().snap_back);
}

TEST_CASE("arc length reaches the trough that a jump passes over") {
  Toy toy = sprung_toy(0.1);
  toy.settings.end = 4;
  CHECK(ToyPath(toy).events().minimum.load > 0);
  toy.settings.by_arc_length = true;
  CHECK_THAT(ToyPath(toy).events().minimum.load, near(-toy_peak, 1e-3));
}

TEST_CASE("equal increments overshoot by the error of Euler's method") {
  Toy toy = snapping_toy();
  toy.settings.end = 1;
  toy.settings.increments = 100;
  // By Euler and Maclaurin: on the way the slope falls by 1.5, and its own slope rises by 3.
  CHECK_THAT(ToyPath(toy).outcome().last_load, near((0.01 * 1.5 / 2) + (1e-4 * 3 / 12), 1e-9));
}

TEST_CASE("the output's points lie on the path, and hold its peak") {
  Toy toy = snapping_toy();
  toy.settings.points = 26;
  std::vector<float> output(std::size_t{26} * kernels::path_columns);
  const ToyPath traced(toy);
  kernels::write_path(toy.settings, traced.path().knots(), traced.path().count(), {output.data(), 26},
                      kernels::Alone());
  for (std::size_t point = 0; point < 26; ++point) {
    const double w = output[26 + point];
    CHECK_THAT(output[point], within(0.5 * w * (w - 1) * (w - 2), 1e-6));
  }
  CHECK_THAT(output[4], near(toy_peak, 1e-6));
}

TEST_CASE("a given deflection holds the load where it is first reached, or none") {
  const ToyPath traced(snapping_toy());
  kernels::FirstReach reach(traced.path().knots(), traced.path().count());
  for (const double w : {1.3, 0.0, 0.31, 2.5}) {
    CHECK_THAT(reach.at(w).value.load, within(0.5 * w * (w - 1) * (w - 2), 1e-9));
  }
  CHECK(std::isnan(reach.at(2.6).value.load));
  CHECK(std::isnan(reach.at(-0.1).value.load));
}

TEST_CASE("the energies of a snap are the integrals of its load") {
  // The work is w^2 (w - 2)^2 / 8, and its mean over w is largest at 2/3.
  const kernels::Energies energies = ToyPath(snapping_toy()).outcome().energies;
  CHECK_THAT(energies.barrier, near(1.0 / 8, 1e-8));
  CHECK_THAT(energies.second_stable_deflection, near(2, 1e-8));
  CHECK_THAT(energies.trapped, within(0, 1e-9));
  CHECK_THAT(energies.step_load, near(4.0 / 27, 1e-8));
}

TEST_CASE("a path whose load stays positive has no second stable state") {
  const kernels::Energies energies = ToyPath(snapping_toy(0.2)).outcome().energies;
  CHECK(std::isnan(energies.barrier));
  CHECK(std::isnan(energies.second_stable_deflection));
}

}  // namespace
}  // namespace snapsweep::test
