#include "src/design/probability.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("each distribution has the quantiles of its closed form") {
  const auto quantile = [](Distribution distribution, double normal) {
    return Marginal(distribution).from_normal(normal);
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

TEST_CASE("the triangular, beta and gamma distributions have the quantiles of their closed forms") {
  const double normal = GENERATE(-6.0, -0.3, 1.0, 7.0);
  const double below = normal_tail(-normal);
  const double above = normal_tail(normal);
  CHECK_THAT(Marginal({.family = Family::triangular, .to = 4, .mode = 1}).from_normal(normal),
             near(below < 0.25 ? std::sqrt(4 * below) : 4 - std::sqrt(12 * above), 1e-12));
  // With shapes 2 and 1, the distribution function is x^2.
  CHECK_THAT(Marginal({Family::beta, 2, 3 / std::sqrt(18.0), 0, 3}).from_normal(normal),
             near(3 * std::sqrt(below), 1e-9));
  // With a cov of 1, it is the exponential distribution.
  CHECK_THAT(Marginal({.family = Family::gamma, .mean = 5, .cov = 1}).from_normal(normal),
             near(normal < 0 ? -5 * std::log1p(-below) : -5 * std::log(above), 1e-9));
}

TEST_CASE("truncation keeps the shape of a triangular or gamma distribution") {
  CHECK_THAT(Marginal({.family = Family::triangular, .to = 4, .max = 2, .mode = 4}).from_normal(0),
             near(std::numbers::sqrt2, 1e-12));
  CHECK_THAT(Marginal({.family = Family::gamma, .mean = 1, .min = 3, .cov = 1}).from_normal(0),
             near(3 + std::numbers::ln2, 1e-9));
}

TEST_CASE("a normal distribution that is cut off far from its mean has the mean of its tail") {
  const Marginal tail({.family = Family::normal, .mean = 50, .deviation = 1, .min = 3, .max = 4});
  double mean = 0;
  for (int step = -800; step <= 800; ++step) {
    mean += tail.from_normal(0.01 * step) * (normal_tail(0.01 * (step - 0.5)) - normal_tail(0.01 * (step + 0.5)));
  }
  // By Mills's ratio, it lies 1/z - 2/z^3 under the bound, which is z = 46 from the mean.
  CHECK_THAT(mean, within(4 - (1 / 46.0) + (2 / std::pow(46, 3)), 1e-6));
}

}  // namespace
}  // namespace snapsweep::test
