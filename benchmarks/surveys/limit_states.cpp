// The tests' limit states and the estimators, for limit_states.py to load.
#include "tests/src/reliability/limit_states.hpp"

namespace {

using namespace snapsweep;

const test::PublishedLimitState& published(int which) {
  return test::published_limit_states.at(static_cast<std::size_t>(which));
}

}  // namespace

extern "C" {

int problem_count() { return static_cast<int>(test::published_limit_states.size()); }
const char* problem_name(int which) { return published(which).name.c_str(); }
int problem_dimensions(int which) { return static_cast<int>(published(which).dimensions); }
double problem_probability(int which) { return published(which).probability; }
double problem_margin(int which, const double* point) {
  return published(which).margin({point, published(which).dimensions});
}

/// Fills in the probability, its interval, whether it is ok, the analyses and the design points.
void estimate(int which, const char* method, int seed, double* answer) {
  double analyses = 0;
  const test::Formula counted = [&](const test::Point& point) {
    ++analyses;
    return published(which).margin(point);
  };
  const reliability::Estimate found = test::estimate_by(
      method, test::limit_state(published(which).dimensions, {counted}), static_cast<std::uint64_t>(seed));
  std::ranges::copy(
      std::array{found.probability, found.lower, found.upper,
                 found.finding == reliability::Finding::uncertain ? 0.0 : 1.0, analyses, found.design_points},
      answer);
}
}
