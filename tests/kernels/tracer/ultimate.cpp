#include "tests/kernels/tracer/toy.hpp"

namespace snapsweep::test {
namespace {

using kernels::UltimateCause;

double snapping_load(double w, double slope = 0) { return (0.5 * w * (w - 1) * (w - 2)) + (slope * w); }

TEST_CASE("the ultimate load is the peak from which the load falls") {
  const ToyPath traced(snapping_toy());
  CHECK(traced.events().ultimate_cause == UltimateCause::peak);
  CHECK_THAT(traced.events().ultimate.load, near(toy_peak, 1e-9));
}

TEST_CASE("the ultimate load runs through a dip that is smaller than the allowed drop") {
  // The peak and the trough are 0.49 plus and minus 0.00054.
  Toy toy = snapping_toy(0.49);
  CHECK(ToyPath(toy).events().critical.found());
  CHECK(ToyPath(toy).events().ultimate_cause == UltimateCause::end);
  CHECK_THAT(ToyPath(toy).events().ultimate.load, near(snapping_load(2.5, 0.49), 1e-9));
  toy.settings.limits.load_drop = 0.002;
  CHECK_THAT(ToyPath(toy).events().ultimate.load, near(0.49 + (0.02 * std::sqrt(0.02 / 3) / 3), 1e-6));
}

TEST_CASE("the approach to the ultimate load has the depth of a dip before it, and not of the fall after it") {
  const double swing = 0.02 * std::sqrt(0.02 / 3) / 3;
  CHECK_THAT(ToyPath(snapping_toy(0.49)).events().approach.dip, within(2 * swing / (0.49 + swing), 2e-6));
  CHECK(ToyPath(snapping_toy()).events().approach.dip == 0);
}

TEST_CASE("the ultimate load runs through a stable bifurcation, and not an unstable one") {
  CHECK_THAT(ToyPath(buckling_toy(0.5)).events().ultimate.load, near(1.75, 1e-6));
  CHECK_THAT(ToyPath(buckling_toy(-0.1)).events().ultimate.load, near(1, 4e-4));
}

TEST_CASE("the ultimate strain is that at the highest load, however the path leaves it") {
  CHECK_THAT(ToyPath(snapping_toy()).events().ultimate.strain, near(0.01 * (1 - (1 / std::sqrt(3.0))), 1e-6));
  CHECK_THAT(ToyPath(buckling_toy(-0.1)).events().ultimate.strain, near(0.01, 1e-3));
  CHECK_THAT(ToyPath(snapping_toy(0.6)).events().ultimate.strain, near(0.025, 1e-6));
}

TEST_CASE("the first limit that a rising path reaches bounds the ultimate load") {
  const auto [deflection, strain, cause] = GENERATE(table<double, double, UltimateCause>(
      {{0.2, 0.003, UltimateCause::deflection}, {0.3, 0.002, UltimateCause::strain}}));
  Toy toy = snapping_toy();
  toy.settings.limits = {.deflection = deflection, .strain = strain};
  const ToyPath traced(toy);
  CHECK(traced.events().ultimate_cause == cause);
  CHECK_THAT(traced.events().ultimate.load, near(snapping_load(0.2), 1e-6));
}

TEST_CASE("a limit on the displacement counts every unknown") {
  // Past the bifurcation, w = 1 + v^2 and the load is 1 + v^2 / 2.
  Toy toy = buckling_toy(0.5);
  toy.settings.limits.displacement = std::sqrt(5.0);
  const ToyPath traced(toy);
  CHECK(traced.events().ultimate_cause == UltimateCause::displacement);
  CHECK_THAT(traced.events().ultimate.load, near(1.5, 1e-5));
}

TEST_CASE("a limit just past the highest load leaves the peak as the cause") {
  Toy toy = snapping_toy();
  toy.settings.limits.deflection = 0.44;
  CHECK(ToyPath(toy).events().ultimate_cause == UltimateCause::peak);
}

TEST_CASE("a path that is asked to stops at its ultimate load") {
  Toy toy = snapping_toy();
  toy.settings.stop = kernels::Stop::ultimate;
  const ToyPath traced(toy);
  CHECK_THAT(traced.events().ultimate.load, near(toy_peak, 1e-9));
  CHECK(traced.path().deflection() < 1);
}

}  // namespace
}  // namespace snapsweep::test
