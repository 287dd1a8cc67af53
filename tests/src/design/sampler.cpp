#include "src/design/sampler.hpp"

#include <set>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the random bits are those of NumPy's Philox") {
  CHECK(random_bits(0, Stream::point, 0, 0, 0) == 0x16554d9eca36314c);
  CHECK(random_bits(3, Stream::permutation, 5, 6, 7) == 0xe37e0867debe2fb9);
}

TEST_CASE("Sobol and Latin hypercube samples put one point in each stratum") {
  const Sampler sampler(GENERATE(SamplingMethod::sobol, SamplingMethod::latin_hypercube), 7, 256, 5);
  std::set<std::pair<std::size_t, int>> strata;
  Numbers point(5);
  for (int sample = 0; sample < 256; ++sample) {
    sampler.normal_point(sample, point);
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      strata.emplace(axis, static_cast<int>(256 * normal_tail(point[axis])));
    }
  }
  CHECK(strata.size() == std::size_t{5} * 256);
}

}  // namespace
}  // namespace snapsweep::test
