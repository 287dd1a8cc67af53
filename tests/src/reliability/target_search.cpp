#include "src/reliability/search/target_search.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using reliability::Hit;
using reliability::Obstacle;

reliability::TargetSearch searched(double (*excess)(double), double least = 1, double most = 10) {
  reliability::TargetSearch search(least, most, 9);
  for (int step = 0; !search.wanted().empty(); ++step) {
    REQUIRE(step < 40);
    std::vector<reliability::Trial> trials;
    for (const double value : search.wanted()) {
      trials.push_back({value, excess(value), 1e-6});
    }
    search.take(trials);
  }
  return search;
}

TEST_CASE("a target is found on a rising, a falling and a partly infinite response") {
  const auto excess = GENERATE(
      +[](double x) { return std::pow(x, 8) - std::pow(pi, 8); }, +[](double x) { return (1 / x) - (1 / pi); },
      +[](double x) { return x > 3.15 ? infinity : x - pi; }, +[](double x) { return x < 3.14 ? not_given : x - pi; });
  CHECK(searched(excess).hit() == Hit::ok);
  CHECK_THAT(searched(excess).best().value, near(pi, 2e-4));
}

TEST_CASE("a target is found between bounds that span many decades") {
  const auto excess =
      GENERATE(+[](double x) { return std::pow(x / pi, 3) - 1; }, +[](double x) { return (pi / x) - 1; });
  const reliability::TargetSearch search = searched(excess, GENERATE(0.0, 1e-3, 1.0), GENERATE(1e6, 1e9));
  CHECK(search.hit() == Hit::ok);
  CHECK_THAT(search.best().value, near(pi, 2e-4));
}

TEST_CASE("a target out of range gives the end that comes nearest") {
  const auto search = searched([](double x) { return x - 20; });
  CHECK(search.hit() == Hit::out_of_range);
  CHECK(search.best().value == 10);
}

TEST_CASE("a target that cannot be found says what stands in the way") {
  const auto [excess, obstacle] = GENERATE(table<double (*)(double), Obstacle>({
      {[](double x) { return 1 - std::pow(x - 4, 2); }, Obstacle::not_monotonic},
      {[](double x) { return -1 - std::pow(x - 4, 2); }, Obstacle::not_monotonic},
      {[](double x) { return x < pi ? x - 4 : x; }, Obstacle::jump},
      {[](double x) { return x < pi ? not_given : x; }, Obstacle::no_response},
      {[](double) { return not_given; }, Obstacle::no_response},
  }));
  CHECK(searched(excess).hit() == Hit::not_converged);
  CHECK(searched(excess).obstacle() == obstacle);
}

}  // namespace
}  // namespace snapsweep::test
