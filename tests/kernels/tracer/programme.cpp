#include "tests/kernels/tracer/toy.hpp"

namespace snapsweep::test {
namespace {

using kernels::Stage;

TEST_CASE("the tracer finds the peak of a snap beside a spring that has yielded") {
  // The slope is 1.5 w^2 - 3 w + 1.1 there.
  const double w = 1 - std::sqrt(1 - (1.1 / 1.5));
  CHECK_THAT(ToyPath(plastic_toy(true)).events().critical.load,
             near((0.5 * w * (w - 1) * (w - 2)) + 0.18 + (0.1 * w), 1e-6));
}

TEST_CASE("a programme takes a yielding spring round its loop, and unloads it") {
  Toy toy = plastic_toy(false);
  toy.settings.end = 1;
  const auto to = [](double goal) { return Stage{Stage::Pattern::growing, Stage::Control::deflection, goal}; };
  const kernels::ProgrammeOutcome outcome =
      ToyPath(toy, {to(-1), to(1), {Stage::Pattern::growing, Stage::Control::load, 0}}).outcome();
  // The load peaks at 0.28. The first leg does a work of 0.212, and the loop takes 4 * 0.18 * 0.8.
  CHECK_THAT(outcome.last.deflection, near(1 - 0.28, 1e-4));
  CHECK_THAT(outcome.work, near(0.212 + 0.576 - (0.5 * 0.28 * 0.28), 1e-3));
}

}  // namespace
}  // namespace snapsweep::test
