#include <map>

#include "tests/src/reliability/limit_states.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using reliability::Doubt;
using reliability::Estimate;
using reliability::Finding;

reliability::LimitState published(const std::string& name) {
  const PublishedLimitState& problem = *std::ranges::find(published_limit_states, name, &PublishedLimitState::name);
  return limit_state(problem.dimensions, {problem.margin});
}

TEST_CASE("on each published limit state, an approximation is within its factor or uncertain") {
  const auto [method, factor] = GENERATE(table<std::string, double>({{"form", 3}, {"sorm", 1.5}}));
  int answered = 0;
  for (const PublishedLimitState& problem : published_limit_states) {
    INFO(method << " on " << problem.name);
    if (const Estimate found = estimate_by(method, published(problem.name)); found.finding != Finding::uncertain) {
      CHECK(std::abs(std::log(found.probability / problem.probability)) < std::log(factor));
      ++answered;
    }
  }
  CHECK(answered >= 14);
}

TEST_CASE("with one design point, FORM and SORM give the values of OpenTURNS") {
  const auto [name, first, second] = GENERATE(table<std::string, double, double>({{"RP8", 6.5990e-04, 8.0057e-04},
                                                                                  {"RP14", 7.0025e-04, 7.0473e-04},
                                                                                  {"RP22", 6.2098e-03, 4.2558e-03},
                                                                                  {"RP107", 2.8665e-7, 2.8665e-7}}));
  CHECK_THAT(estimate_by("form", published(name)).probability, near(first, 3e-3));
  CHECK_THAT(estimate_by("sorm", published(name)).probability, near(second, 2.5e-2));
}

TEST_CASE("every design point of a published limit state is found") {
  const auto [name, count] = GENERATE(table<std::string, int>({{"RP22", 1},
                                                               {"RP28", 2},
                                                               {"RP33", 2},
                                                               {"RP35", 3},
                                                               {"RP75", 2},
                                                               {"RP89", 2},
                                                               {"RP111", 4},
                                                               {"Four branches", 4}}));
  CHECK(estimate_by("form", published(name)).design_points == count);
}

/// Returns the share of all runs that are right or uncertain.
double check_published_intervals(const std::string& method, int seeds, double least_share) {
  double all_right = 0;
  for (const PublishedLimitState& problem : published_limit_states) {
    double right = 0;
    for (int seed = 0; seed < seeds; ++seed) {
      const Estimate found = estimate_by(method, published(problem.name), seed);
      right += found.finding == Finding::uncertain ||
                       (found.lower <= problem.probability && problem.probability <= found.upper)
                   ? 1
                   : 0;
    }
    INFO(method << " on " << problem.name);
    CHECK(right / seeds >= least_share);
    all_right += right / seeds;
  }
  return all_right / static_cast<double>(published_limit_states.size());
}

TEST_CASE("over the published limit states, nine intervals in ten hold the truth") {
  CHECK(check_published_intervals(GENERATE("importance", "subset"), 8, 0.7) >= 0.9);
}

TEST_CASE("on each published limit state, nine intervals in ten hold the truth", "[.coverage]") {
  check_published_intervals(GENERATE("importance", "subset"), 200, 0.9);
}

}  // namespace
}  // namespace snapsweep::test
