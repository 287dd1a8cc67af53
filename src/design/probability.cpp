#include "src/design/probability.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

namespace snapsweep {

namespace {

namespace policies = boost::math::policies;
/// A search may ask for the very end of a tail.
using InDouble = policies::policy<policies::promote_double<false>, policies::overflow_error<policies::ignore_error>,
                                  policies::evaluation_error<policies::ignore_error>>;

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

Marginal::Marginal(const Distribution& distribution) : distribution_(distribution) {
  if (distribution.cov > 0) {
    distribution_.deviation = distribution.cov * std::abs(distribution.mean);
  }
  if (distribution.is_given_by_mean() && !positive.holds(distribution_.deviation)) {
    fault_ = "cov times the mean must be finite and above 0. Give std";
    return;
  }
  fit();
  constexpr Domain computable_shapes = between(1e-4, 1e8);
  if (distribution.family == Family::beta && !(shape_ > 0)) {
    fault_ = "the spread is too large for its bounds: std must be below the root of (mean - from)(to - mean)";
  } else if (!positive.holds(scale_) ||
             (distribution.family != Family::triangular &&
              !(computable_shapes.holds(shape_) && computable_shapes.holds(second_shape_)))) {
    fault_ = "the spread of the distribution is too large or too small to compute with";
  } else {
    at_min_ = tails_at(distribution.min);
    at_max_ = tails_at(distribution.max);
    kept_ = at_min_.below < 0.5 ? at_max_.below - at_min_.below : at_min_.above - at_max_.above;
    fault_ = !is_far_out() || std::isfinite(log_of_far_tail(nearer_bound()))
                 ? ""
                 : "min and max leave nothing of the distribution";
  }
}

void Marginal::fit() {
  const auto& [family, mean, deviation, from, to, min, max, mode, cov] = distribution_;
  location_ = from;
  scale_ = to - from;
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
      break;
    case Family::loguniform:
      location_ = std::log(from);
      scale_ = std::log(to) - location_;
      break;
    case Family::triangular:
      shape_ = (mode - from) / scale_;
      break;
    case Family::beta: {
      const double size = ((mean - from) * (to - mean) / (deviation * deviation)) - 1;
      shape_ = size * (mean - from) / scale_;
      second_shape_ = size - shape_;
      break;
    }
    case Family::gamma:
      shape_ = std::pow(mean / deviation, 2);
      scale_ = mean / shape_;
      break;
  }
}

double Marginal::reduced_of(double value) const {
  return ((is_logarithmic() ? std::log(std::max(value, 0.0)) : value) - location_) / scale_;
}

Marginal::Tails Marginal::tails_at(double value) const {
  if (std::isinf(value)) {
    return value < 0 ? Tails{0, 1} : Tails{1, 0};
  }
  const double reduced = reduced_of(value);
  const double past_start = std::max(reduced, 0.0);
  const double share = std::min(past_start, 1.0);
  switch (distribution_.family) {
    case Family::normal:
    case Family::lognormal:
      return {normal_cdf(reduced), normal_cdf(-reduced)};
    case Family::gumbel:
      return {std::exp(-std::exp(-reduced)), -std::expm1(-std::exp(-reduced))};
    case Family::weibull:
      return {-std::expm1(-std::pow(past_start, shape_)), std::exp(-std::pow(past_start, shape_))};
    case Family::triangular: {
      const bool rising = share < shape_ || shape_ == 1;
      const double tail = rising ? share * share / shape_ : std::pow(1 - share, 2) / (1 - shape_);
      return rising ? Tails{tail, 1 - tail} : Tails{1 - tail, tail};
    }
    case Family::beta:
      return {boost::math::ibeta(shape_, second_shape_, share, InDouble()),
              boost::math::ibetac(shape_, second_shape_, share, InDouble())};
    case Family::gamma:
      return {boost::math::gamma_p(shape_, past_start, InDouble()),
              boost::math::gamma_q(shape_, past_start, InDouble())};
    default:
      return {share, 1 - share};
  }
}

double Marginal::reduced_quantile(Tails tails) const {
  const bool is_low = tails.below < 0.5;
  switch (distribution_.family) {
    case Family::normal:
    case Family::lognormal:
      return is_low ? normal_quantile(tails.below) : -normal_quantile(tails.above);
    case Family::gumbel:
      return -std::log(minus_log(tails.below, tails.above));
    case Family::weibull:
      return std::pow(minus_log(tails.above, tails.below), 1 / shape_);
    case Family::triangular:
      return tails.below < shape_ ? std::sqrt(tails.below * shape_) : 1 - std::sqrt(tails.above * (1 - shape_));
    case Family::beta:
      return is_low ? beta_quantile(shape_, second_shape_, tails.below)
                    : 1 - beta_quantile(second_shape_, shape_, tails.above);
    case Family::gamma:
      return is_low ? boost::math::gamma_p_inv(shape_, tails.below, InDouble())
                    : boost::math::gamma_q_inv(shape_, tails.above, InDouble());
    default:
      return tails.below;
  }
}

/// Up to a constant, by the leading terms of each tail's series, which are close this far out.
double Marginal::log_of_far_tail(double value) const {
  const double z = reduced_of(value);
  const bool is_low = keeps_low_tail();
  const auto of_beta = [](double a, double b, double x) {
    return (a * std::log(x)) + (b * std::log1p(-x)) - std::log(a + 1 - ((a + b) * x));
  };
  switch (distribution_.family) {
    case Family::normal:
    case Family::lognormal:
      return (-0.5 * z * z) - std::log(std::abs(z + (1 / z)));
    case Family::gumbel:
      return is_low ? -std::exp(-z) : -z;
    case Family::weibull:
      return is_low ? shape_ * std::log(z) : -std::pow(z, shape_);
    case Family::gamma:
      return (shape_ * std::log(z)) - z - std::log(std::abs(z - shape_) + 1);
    case Family::beta:
      return is_low ? of_beta(shape_, second_shape_, z) : of_beta(second_shape_, shape_, 1 - z);
    default:
      return not_given;
  }
}

/// By bisection on the logarithm of the tail, outwards from the bound that is nearer to the mean.
double Marginal::from_normal_far_out(double normal) const {
  const double start = nearer_bound();
  const double outwards = keeps_low_tail() ? -1 : 1;
  const auto share_beyond = [&](double value) {
    return std::fmax(std::exp(log_of_far_tail(value) - log_of_far_tail(start)), 0);  // none outside its support
  };
  const double end = keeps_low_tail() ? distribution_.min : distribution_.max;
  const double wanted = std::lerp(std::isinf(end) ? 0 : share_beyond(end), 1.0, normal_cdf(-outwards * normal));
  double inner = start;
  double outer = start + (outwards * distribution_.deviation);
  while (std::isfinite(outer) && share_beyond(outer) > wanted) {
    outer += outer - start + (outwards * 1e-15 * std::abs(start));
  }
  double middle = std::midpoint(inner, outer);
  while (middle != inner && middle != outer) {
    (share_beyond(middle) > wanted ? inner : outer) = middle;
    middle = std::midpoint(inner, outer);
  }
  return std::clamp(inner, distribution_.min, distribution_.max);
}

double Marginal::from_normal(double normal) const {
  if (!fault_.empty()) {
    return not_given;
  }
  if (is_far_out()) {
    return from_normal_far_out(normal);
  }
  const Tails tails{at_min_.below + (kept_ * normal_cdf(normal)), at_max_.above + (kept_ * normal_cdf(-normal))};
  const double value = location_ + (scale_ * reduced_quantile(tails));
  return std::clamp(is_logarithmic() ? std::exp(value) : value, distribution_.min, distribution_.max);
}

}  // namespace snapsweep
