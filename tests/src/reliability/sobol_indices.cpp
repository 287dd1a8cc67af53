#include "src/reliability/sobol_indices.hpp"

#include "tests/src/reliability/limit_states.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the intervals of Ishigami's indices hold the truth") {
  const auto ishigami =
      limit_state(3, {[](const Point& u) {
                    const auto x = [&u](std::size_t axis) { return pi * (1 - (2 * normal_tail(u[axis]))); };
                    return (std::sin(x(0)) * (1 + (0.1 * std::pow(x(2), 4)))) + (7 * std::pow(std::sin(x(1)), 2));
                  }});
  const SamplingMethod method =
      GENERATE(SamplingMethod::sobol, SamplingMethod::random, SamplingMethod::latin_hypercube);
  const auto holds = [](const reliability::Interval& interval, double truth) {
    return interval.lower <= truth && truth <= interval.upper ? 1 : 0;
  };
  int first_order = 0;
  int total = 0;
  for (int seed = 0; seed < 100; ++seed) {
    reliability::SobolIndices indices(3);
    indices.add(ishigami.margins(reliability::SobolIndices::points(Sampler(method, seed, 1000, 6), 3, 0, 1000)));
    first_order += holds(indices.first_order(0), 0.3139);
    total += holds(indices.total(2), 0.2437);
    REQUIRE_THAT(indices.first_order(1).value, within(0.4424, 0.15));
  }
  CHECK(first_order >= 90);
  CHECK(total >= 90);
}

}  // namespace
}  // namespace snapsweep::test
