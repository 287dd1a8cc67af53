#include "kernels/tracer/controller.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

double step_after(double step, const kernels::StepError& error) {
  kernels::Controller controller;
  controller.limit_to(step);
  controller.judge(step, error);
  return controller.next(0, 1e-9, 100);
}

TEST_CASE("a step stands only if each of its errors is within its tolerance") {
  CHECK(kernels::Controller().judge(1, {1, 1, 1}));
  CHECK_FALSE(kernels::Controller().judge(1, {1.1, 0, 0}));
  CHECK_FALSE(kernels::Controller().judge(1, {0, 1.1, 0}));
  CHECK_FALSE(kernels::Controller().judge(1, {0, 0, 1.1}));
}

TEST_CASE("an error that grows with the square of the step is within its tolerance at the next try") {
  const double error = GENERATE(0.3, 1.5, 4.0, 16.0);
  const double step = step_after(1, {0, error, 0});
  CHECK(error * step * step < 1);
  CHECK(error * step * step > 0.5);
}

TEST_CASE("a step at most doubles, and shrinks at most to a fifth") {
  CHECK(step_after(1, {0, 0, 0}) == 2);
  CHECK(step_after(1, {1e6, 0, 0}) == 0.2);
}

TEST_CASE("steps close in on a bracketed event by halves, and then pass it") {
  kernels::Controller controller;
  controller.bracket(8);
  Numbers places{0};
  while (places.back() <= 8) {
    places.push_back(places.back() + controller.next(places.back(), 1, 100));
  }
  CHECK(places == Numbers{0, 4, 6, 7, 8, 108});
}

}  // namespace
}  // namespace snapsweep::test
