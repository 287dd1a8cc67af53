#include "src/design/probability.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>
#include <numbers>

namespace snapsweep {

namespace {

using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// The Weibull shape whose coefficient of variation is `cov`, which falls as the shape grows.
double weibull_shape(double cov) {
  double low = 1e-2;
  double high = 1e7;
  for (int halving = 0; halving < 64; ++halving) {
    const double shape = std::sqrt(low * high);
    const double spread = boost::math::lgamma(1 + (2 / shape)) - (2 * boost::math::lgamma(1 + (1 / shape)));
    (spread > std::log1p(cov * cov) ? low : high) = shape;
  }
  return low;
}

/// -log(p), from whichever of p and its complement is the more exact.
double minus_log(double probability, double complement) {
  return probability < 0.5 ? -std::log(probability) : -std::log1p(-complement);
}

}  // namespace

double normal_cdf(double x) { return 0.5 * std::erfc(-x / std::numbers::sqrt2); }

double normal_quantile(double probability) {
  if (!between(0, 1).holds(probability)) {
    return (probability - 0.5) * infinity;
  }
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, InDouble());
}

double beta_quantile(double a, double b, double probability) {
  return boost::math::ibeta_inv(a, b, probability, InDouble());
}

double student_quantile(double freedom, double probability) {
  return quantile(boost::math::students_t_distribution<double, InDouble>(freedom), probability);
}

Marginal::Marginal(const Setting& setting) : distribution_(setting.distribution) {
  const auto& [family, mean, deviation, from, to, min, max] = distribution_;
  switch (family) {
    case Family::normal:
      location_ = mean;
      scale_ = deviation;
      break;
    case Family::lognormal:
      scale_ = std::sqrt(std::log1p(std::pow(deviation / mean, 2)));
      location_ = std::log(mean) - (0.5 * scale_ * scale_);
      break;
    case Family::gumbel:
      scale_ = deviation * std::sqrt(6.0) / std::numbers::pi;
      location_ = mean - (std::numbers::egamma * scale_);
      break;
    case Family::weibull:
      shape_ = weibull_shape(deviation / mean);
      scale_ = mean / std::tgamma(1 + (1 / shape_));
      break;
    case Family::uniform:
      location_ = from;
      scale_ = to - from;
      break;
    case Family::loguniform:
      location_ = std::log(from);
      scale_ = std::log(to) - location_;
      break;
  }
  at_min_ = tails_at(min);
  at_max_ = tails_at(max);
  kept_ = at_min_.below < 0.5 ? at_max_.below - at_min_.below : at_min_.above - at_max_.above;
  if (!positive.holds(scale_)) {
    setting.refuse("the spread of the distribution is too large or too small to compute with");
  }
  if (!(kept_ > 1e-100)) {
    setting.refuse("min and max leave nothing of the distribution");
  }
}

Marginal::Tails Marginal::tails_at(double value) const {
  const Family family = distribution_.family;
  const bool logarithmic = family == Family::lognormal || family == Family::loguniform;
  const double reduced = ((logarithmic ? std::log(std::max(value, 0.0)) : value) - location_) / scale_;
  if (family == Family::normal || family == Family::lognormal) {
    return {normal_cdf(reduced), normal_cdf(-reduced)};
  }
  if (family == Family::gumbel) {
    return {std::exp(-std::exp(-reduced)), -std::expm1(-std::exp(-reduced))};
  }
  if (family == Family::weibull) {
    const double hazard = std::pow(std::max(reduced, 0.0), shape_);
    return {-std::expm1(-hazard), std::exp(-hazard)};
  }
  return {std::clamp(reduced, 0.0, 1.0), std::clamp(1 - reduced, 0.0, 1.0)};
}

double Marginal::quantile(Tails tails) const {
  const Family family = distribution_.family;
  double reduced = tails.below;
  if (family == Family::normal || family == Family::lognormal) {
    reduced = tails.below < 0.5 ? normal_quantile(tails.below) : -normal_quantile(tails.above);
  } else if (family == Family::gumbel) {
    reduced = -std::log(minus_log(tails.below, tails.above));
  } else if (family == Family::weibull) {
    reduced = std::pow(minus_log(tails.above, tails.below), 1 / shape_);
  }
  const double value = location_ + (scale_ * reduced);
  return family == Family::lognormal || family == Family::loguniform ? std::exp(value) : value;
}

double Marginal::from_normal(double normal) const {
  const Tails tails{at_min_.below + (kept_ * normal_cdf(normal)), at_max_.above + (kept_ * normal_cdf(-normal))};
  return std::clamp(quantile(tails), distribution_.min, distribution_.max);
}

}  // namespace snapsweep
