#include "src/optimisation/optimum.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using optimisation::Care;
using optimisation::Standing;

optimisation::Optimum optimum_of(std::size_t dimensions,
                                 const std::function<optimisation::Outcome(const Numbers&, Care)>& outcome_at) {
  const optimisation::Evaluate evaluate = [&](std::span<const optimisation::Candidate> candidates, Care care) {
    std::vector<optimisation::Outcome> outcomes;
    for (const optimisation::Candidate& candidate : candidates) {
      outcomes.push_back(outcome_at(candidate.place, care));
    }
    return outcomes;
  };
  return optimisation::find_optimum({dimensions, 1, 8, 64}, evaluate, [&](std::size_t count, const auto& task) {
    for (std::size_t index = 0; index < count; ++index) {
      task(index, evaluate);
    }
  });
}

TEST_CASE("an optimum meets its requirement on the finer mesh too") {
  const auto optimum = optimum_of(1, [](const Numbers& place, Care care) {
    return optimisation::Outcome{1 + place[0], {{0.5, place[0] * (care == Care::finer_mesh ? 0.98 : 1)}}};
  });
  CHECK(optimum.standing == Standing::ok);
  CHECK(optimum.candidate.place[0] >= 0.5 / 0.98);
  CHECK_THAT(optimum.candidate.place[0], near(0.5 / 0.98, 2e-3));
  CHECK(optimum.binds == std::vector{true});
}

TEST_CASE("an optimum that no finer mesh confirms is uncertain") {
  const auto optimum = optimum_of(1, [](const Numbers& place, Care care) {
    return care == Care::finer_mesh ? optimisation::Outcome{not_given, {{not_given, not_given}}}
                                    : optimisation::Outcome{1 + place[0], {{0.5, place[0]}}};
  });
  CHECK(optimum.standing == Standing::uncertain);
  CHECK(optimum.flaw == optimisation::Flaw::finer_mesh);
}

TEST_CASE("a design without an answer is never the optimum") {
  const auto optimum = optimum_of(2, [](const Numbers& place, Care /*care*/) {
    return optimisation::Outcome{place[0] < 0.3 ? not_given : 1 + place[0] + std::abs(place[1] - 0.6), {}};
  });
  CHECK(optimum.candidate.place[0] >= 0.3);
  CHECK_THAT(optimum.candidate.place[0], within(0.3, 0.01));
}

TEST_CASE("the deeper of two valleys is found") {
  const auto optimum = optimum_of(2, [](const Numbers& place, Care /*care*/) {
    return optimisation::Outcome{std::min(1 + std::hypot(place[0] - 0.5, place[1] - 0.5),
                                          0.9 + (2 * std::hypot(place[0] - 0.9, place[1] - 0.1))),
                                 {}};
  });
  CHECK_THAT(optimum.candidate.place[0], within(0.9, 0.005));
}

}  // namespace
}  // namespace snapsweep::test
