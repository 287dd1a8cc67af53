#include <map>
#include <set>

#include "src/design/probability.hpp"
#include "src/reliability/form.hpp"
#include "src/reliability/importance.hpp"
#include "src/reliability/sobol_indices.hpp"
#include "src/reliability/subset.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

using reliability::Points;

/// Its critical load is pi^2 EI / l^2, whose logarithm is normal.
const std::string random_strut = R"(model = "column"
column.length = { distribution = "lognormal", mean = 2, cov = 0.05 }
column.bending_stiffness = { distribution = "lognormal", mean = 10, cov = 0.2 }
sampling.count = 2000
reliability = { response = "critical_load", fails_below = [12, 18] }
)";

double strut_index(double threshold, double correlation) {
  const double length = std::log1p(0.05 * 0.05);
  const double stiffness = std::log1p(0.2 * 0.2);
  return (std::log(pi * pi * 2.5 / threshold) - (0.5 * stiffness) + length) /
         std::sqrt(stiffness + (4 * length) - (4 * correlation * std::sqrt(stiffness * length)));
}

double normal_tail(double index) { return 0.5 * std::erfc(index / std::numbers::sqrt2); }

reliability::Scores scores_of(double (*score)(std::span<const double>)) {
  return [score](const Points& points) {
    Numbers found;
    for (std::size_t index = 0; index < points.size(); ++index) {
      found.push_back(score(points[index]));
    }
    return found;
  };
}

TEST_CASE("each distribution has the quantiles of its closed form") {
  const auto quantile = [](Distribution distribution, double normal) {
    return Marginal({.distribution = distribution}).from_normal(normal);
  };
  const double p = 1 - normal_tail(1);
  CHECK_THAT(quantile({Family::normal, 3, 2}, -8), near(-13, 1e-12));
  CHECK_THAT(quantile({Family::lognormal, 1, std::sqrt(std::numbers::e - 1)}, 1), near(std::exp(0.5), 1e-12));
  CHECK_THAT(quantile({Family::gumbel, std::numbers::egamma, pi / std::sqrt(6.0)}, 1),
             near(-std::log(-std::log(p)), 1e-12));
  CHECK_THAT(quantile({Family::weibull, std::sqrt(pi) / 2, std::sqrt(1 - (pi / 4))}, 1),
             near(std::sqrt(-std::log(1 - p)), 1e-9));
  CHECK_THAT(quantile({Family::uniform, 0, 0, 2, 6}, 1), near(2 + (4 * p), 1e-12));
  CHECK_THAT(quantile({Family::loguniform, 0, 0, 1, 100}, 1), near(std::pow(100, p), 1e-12));
  CHECK_THAT(quantile({Family::normal, 0, 1, 0, 0, 0}, 0), near(0.6744897501960817, 1e-12));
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

TEST_CASE("every method finds the failure probability of a strut", "[backend]") {
  const std::string method = GENERATE("monte_carlo", "form", "importance", "subset");
  const Answers answers =
      solve(random_strut, {"reliability.method=" + method, "sampling.count=512",
                           R"(sampling.correlations=[["column.length", "column.bending_stiffness", -0.4]])"});
  for (std::size_t row = 0; row < 2; ++row) {
    const double index = strut_index(answers("reliability/reliability.fails_below", row), -0.4);
    if (method == "form") {
      CHECK_THAT(answers("reliability/reliability_index", row), near(index, 5e-4));
    } else {
      CHECK(answers("reliability/lower", row) < normal_tail(index));
      CHECK(answers("reliability/upper", row) > normal_tail(index));
      CHECK(answers("reliability/upper", row) < 8 * normal_tail(index));
    }
  }
}

TEST_CASE("FORM gives the design point and importance factors of the closed form") {
  const Answers answers = solve(random_strut, {"reliability.method=form", "reliability.fails_below=12"});
  const double share = std::log1p(0.04) / (std::log1p(0.04) + (4 * std::log1p(0.0025)));
  CHECK_THAT(answers("reliability/importance.column.bending_stiffness"), near(share, 1e-3));
  CHECK_THAT(pi * pi * answers("reliability/design_point.column.bending_stiffness") /
                 std::pow(answers("reliability/design_point.column.length"), 2),
             near(12, 1e-3));
  CHECK(reliability::form(scores_of([](std::span<const double> u) { return 1 + (u[0] * u[0]); }), 2, 0).finding ==
        reliability::Finding::not_converged);
}

TEST_CASE("no failure is an upper bound, and an invalid case widens the interval") {
  const Answers safe = solve(random_strut, {"reliability.fails_below=1"});
  CHECK(safe.word("reliability/status") == "upper_bound");
  CHECK_THAT(safe("reliability/upper"), near(1 - std::pow(0.05, 1 / 2000.0), 1e-9));
  const Answers doubtful = solve(
      random_strut,
      {"reliability.fails_below=1", R"(column.foundation_modulus={distribution = "uniform", from = -1, to = 9})"});
  CHECK_THAT(doubtful("reliability/unfinished"), within(200, 3));
  CHECK(doubtful("reliability/lower") == 0);
  CHECK(doubtful("reliability/upper") > 0.1);
  CHECK_FALSE(doubtful.complete());
}

TEST_CASE("an arch that never snaps is safe to sampling, and refused by FORM") {
  const std::string flat =
      usual_arch + "sampling.count = 64\nreliability = { response = \"critical_load\", fails_below = 1 }";
  Overrides overrides{"section.thickness_ratio=0.1",
                      R"(arch.opening_angle={distribution = "uniform", from = 14, to = 16})"};
  CHECK(solve(flat, overrides)("reliability/no_value") == 64);
  overrides.emplace_back("reliability.method=form");
  CHECK_THAT(refusal([&] { solve(flat, overrides); }), mentions("use ultimate_load"));
}

/// Over `seeds`, for each sampling method. Ishigami's function has known indices.
void check_coverage(int seeds, double least_share) {
  const auto plane = scores_of([](std::span<const double> u) { return -(u[0] + u[1] + u[2] + u[3]) / 2; });
  const auto bowl = scores_of([](std::span<const double> u) { return -((u[0] * u[0]) + (u[1] * u[1])); });
  const auto ishigami = scores_of([](std::span<const double> u) {
    const auto x = [u](std::size_t axis) { return pi * (1 - (2 * normal_tail(u[axis]))); };
    return (std::sin(x(0)) * (1 + (0.1 * std::pow(x(2), 4)))) + (7 * std::pow(std::sin(x(1)), 2));
  });
  for (const SamplingMethod method : {SamplingMethod::sobol, SamplingMethod::random, SamplingMethod::latin_hypercube}) {
    std::map<std::string, int> held;
    for (int seed = 0; seed < seeds; ++seed) {
      const Sampler sampler(method, seed, 1000, 6);
      const auto note = [&held](const char* name, const auto& interval, double truth) {
        held[name] += interval.lower <= truth && truth <= interval.upper ? 1 : 0;
      };
      const auto importance = [&](double level) {
        return reliability::importance_sampling(plane, sampler, 1000, level, reliability::form(plane, 4, level));
      };
      const auto subset = [&](const reliability::Scores& scores, double level) {
        return reliability::subset_simulation(scores, sampler, {4, 1000, static_cast<std::uint64_t>(seed)}, {level})
            .front();
      };
      note("Monte Carlo, 2e-2",
           reliability::importance_sampling(plane, sampler, 1000, -2, {.design_point = Numbers(4)}), normal_tail(2));
      note("importance, 3e-7", importance(-5), normal_tail(5));
      note("importance, near 1", importance(3), normal_tail(-3));
      note("subset, 3e-7", subset(plane, -5), normal_tail(5));
      note("subset, outside a circle, 5e-5", subset(bowl, -20), std::exp(-10.0));
      reliability::SobolIndices indices(3);
      indices.add(ishigami(reliability::SobolIndices::points(sampler, 3, 0, 1000)));
      note("first-order index", indices.first_order(0), 0.3139);
      note("total index", indices.total(2), 0.2437);
      REQUIRE_THAT(indices.first_order(1).value, within(0.4424, 0.15));
    }
    for (const auto& [name, count] : held) {
      INFO("sampling method " << static_cast<int>(method) << ", " << name);
      CHECK(count >= least_share * seeds);
    }
  }
}

TEST_CASE("the 95% intervals hold the truth for most of a few seeds") { check_coverage(20, 0.8); }
TEST_CASE("the 95% intervals hold the truth for nine seeds in ten", "[.coverage]") { check_coverage(200, 0.9); }

TEST_CASE("a study's Sobol indices are those of a product of lognormals") {
  const Answers answers = solve(random_strut, {R"(sensitivity.responses=["critical_load"])", "sampling.count=4096"});
  const double whole = (1.04 * std::pow(1.0025, 4)) - 1;
  CHECK(answers.word("sensitivity/parameter", 1) == "column.bending_stiffness");
  CHECK_THAT(answers("sensitivity/first_order", 1), within(0.04 / whole, 5e-3));
  CHECK_THAT(answers("sensitivity/total", 0), within(1 - (0.04 / whole), 5e-3));
}

}  // namespace
}  // namespace snapsweep::test
