#include <map>

#include "tests/src/reliability/limit_states.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using reliability::Doubt;
using reliability::Estimate;
using reliability::Finding;

/// The factor within which a method must hit a limit state made of planes.
double tolerance_of(const std::string& method) {
  return std::map<std::string, double>{{"form", 0.01}, {"sorm", 0.01}, {"importance", 0.1}, {"subset", 0.35}}.at(
      method);
}

TEST_CASE("every method finds both sides of a kink at the origin") {
  const std::string method = GENERATE(from_range(method_names));
  const double weight = GENERATE(0.3, 0.8, 1.0);
  const double other = std::sqrt(1 - (weight * weight));
  const Estimate found = estimate_by(
      method, limit_state(2, {[=](const Point& u) { return 3 - (weight * std::abs(u[0])) - (other * u[1]); }}));
  double exact = 0;
  constexpr double step = 1e-4;
  for (int index = 0; index < 80'000; ++index) {
    const double side = (index + 0.5) * step;
    exact += std::sqrt(2 / pi) * std::exp(-0.5 * side * side) * step * normal_tail((3 - (weight * side)) / other);
  }
  CHECK(found.finding == Finding::ok);
  CHECK_THAT(found.probability, near(exact, tolerance_of(method)));
}

TEST_CASE("every method gives the union of two modes, and each by itself") {
  const std::string method = GENERATE(from_range(method_names));
  const Estimate found = estimate_by(method, limit_state(3, {[](const Point& u) { return 1e6 * (2 - u[0]); },
                                                             [](const Point& u) { return 2.5 + u[2]; }}));
  CHECK_THAT(found.probability, near(1 - (normal_tail(-2) * normal_tail(-2.5)), tolerance_of(method)));
  CHECK_THAT(found.of_modes.at(0), near(normal_tail(2), tolerance_of(method)));
  CHECK_THAT(found.of_modes.at(1), near(normal_tail(2.5), 1.5 * tolerance_of(method)));
}

TEST_CASE("every method gives a probability near 1") {
  const std::string method = GENERATE(from_range(method_names));
  const Estimate found = estimate_by(method, limit_state(2, {[](const Point& u) { return u[1] - 2; }}));
  CHECK(found.finding == Finding::ok);
  CHECK_THAT(1 - found.probability, near(normal_tail(2), tolerance_of(method)));
}

TEST_CASE("a sudden failure that a search cannot follow makes its answer uncertain") {
  const auto with_snap_at = [](double index) {
    return limit_state(3, {[index](const Point& u) { return u[1] > index ? reliability::surely_failed : 3.5 - u[0]; }});
  };
  const std::string method = GENERATE("form", "sorm", "importance");
  CHECK(estimate_by(method, with_snap_at(3.5)).doubt == Doubt::no_gradient);
  CHECK(estimate_by(method, with_snap_at(5)).finding == Finding::ok);
}

TEST_CASE("subset simulation is uncertain if its chains lead away from a sudden failure") {
  const auto state =
      limit_state(2, {[](const Point& u) { return u[1] > 4.3 && u[0] < 0 ? reliability::surely_failed : 5.5 - u[0]; }});
  CHECK(estimate_by("subset", state).doubt == Doubt::missed_region);
}

TEST_CASE("unfinished analyses make an answer uncertain only if they could change it by a tenth") {
  const auto unfinished_past = [](double index) {
    return limit_state(2, {[index](const Point& u) { return u[1] > index ? not_given : 2.5 - u[0]; }});
  };
  const std::string method = GENERATE(from_range(method_names));
  CHECK(estimate_by(method, unfinished_past(2.5)).doubt == Doubt::unfinished);
  CHECK(estimate_by(method, unfinished_past(4.2)).finding == Finding::ok);
}

TEST_CASE("where nothing fails, a search is uncertain and sampling gives a bound") {
  const auto safe = limit_state(2, {[](const Point& u) { return 1 + (u[0] * u[0]); }});
  CHECK(estimate_by("form", safe).doubt == Doubt::search_failed);
  CHECK(estimate_by("importance", safe).finding == Finding::upper_bound);
}

TEST_CASE("importance sampling with too few samples is uncertain") {
  const auto plane = limit_state(2, {[](const Point& u) { return 4 - u[0]; }});
  CHECK(reliability::importance_sampling(plane, Sampler(SamplingMethod::sobol, 0, 40, 2), 40).doubt ==
        Doubt::few_samples);
}

TEST_CASE("the intervals hold the truth under each kind of sampling") {
  const SamplingMethod sampling = GENERATE(SamplingMethod::random, SamplingMethod::latin_hypercube);
  const std::string method = GENERATE("importance", "subset");
  const auto outside_circle = limit_state(2, {[](const Point& u) { return 12 - reliability::dot(u, u); }});
  int held = 0;
  for (int seed = 0; seed < 40; ++seed) {
    const Estimate found = estimate_by(method, outside_circle, seed, sampling);
    held += found.lower <= std::exp(-6.0) && std::exp(-6.0) <= found.upper ? 1 : 0;
  }
  CHECK(held >= 34);
}

}  // namespace
}  // namespace snapsweep::test
