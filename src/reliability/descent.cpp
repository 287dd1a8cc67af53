// One run of subset simulation: Markov chains go down the margin, a tenth of the probability at a time.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/design/probability.hpp"
#include "src/reliability/subset.hpp"

namespace snapsweep::reliability {

namespace {

constexpr std::size_t kept_one_in = 10;
constexpr int most_stages = 30;
/// Stands for an unfinished analysis that counts as failed.
constexpr double taken_as_failed = std::numeric_limits<double>::lowest();

/// A sample of the region where the margin is below the last bound.
class Descent {
public:
  Descent(Margins margins, std::size_t dimensions, const Sampler& sampler, const SubsetSettings& settings)
      : margins_(std::move(margins)), seed_(settings.seed), ancestors_(settings.count) {
    for (std::size_t sample = 0; sample < settings.count; ++sample) {
      points_.push_back(normal_point(sampler, static_cast<std::int64_t>(sample), dimensions));
    }
    found_ = margins_(points_);
    std::iota(ancestors_.begin(), ancestors_.end(), 0);
  }

  std::vector<Estimate> run(const std::vector<double>& levels) {
    std::vector<Estimate> estimates(levels.size());
    unknown_.resize(levels.size());
    double last_bound = infinity;
    for (; std::ranges::min(levels) < last_bound; ++stage_) {
      std::vector<double> sorted = found_;
      const auto tenth = sorted.begin() + static_cast<std::ptrdiff_t>(size() / kept_one_in);
      std::ranges::nth_element(sorted, tenth);
      // On a plateau, as where a response has no value, there is no way further down.
      const double bound = stage_ + 1 < most_stages && count_below(*tenth) > 0 ? *tenth : -infinity;
      for (std::size_t index = 0; index < levels.size(); ++index) {
        if (levels[index] < last_bound && levels[index] >= bound) {
          estimates[index] = estimate(levels[index]);
          unknown_[index] =
              region_ * static_cast<double>(std::ranges::count(found_, taken_as_failed)) / static_cast<double>(size());
        }
      }
      last_bound = bound;
      if (std::ranges::min(levels) < bound) {
        descend_below(bound);
      }
    }
    return estimates;
  }

  /// The probability of an unfinished analysis, as seen at each level.
  const std::vector<double>& unknown() const { return unknown_; }

private:
  std::size_t size() const { return points_.size(); }
  std::int64_t count_below(double level) const {
    return std::ranges::count_if(found_, [level](double margin) { return margin < level; });
  }

  /// The spread comes from how the samples below `level` are shared among the first stage's
  /// points. That holds the correlation within chains and between stages, which the usual sum over
  /// stages leaves out.
  Estimate estimate(double level) const {
    const std::int64_t failed = count_below(level);
    Estimate result = binomial_estimate(failed, 0, static_cast<std::int64_t>(size()));
    if (stage_ == 0) {
      return result;
    }
    const double counted = failed > 0 ? level : infinity;
    const auto total = static_cast<double>(count_below(counted));
    std::vector<double> shares(size());
    for (std::size_t sample = 0; sample < size(); ++sample) {
      shares[ancestors_[sample]] += found_[sample] < counted ? 1 / total : 0;
    }
    const double concentration = std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0);
    const double variance = std::max(concentration - (1 / static_cast<double>(size())), least_variance_);
    const double factor =
        std::exp(student_quantile(std::max((1 / concentration) - 1, 1.0), 0.975) * std::sqrt(variance));
    result.finding = failed > 0 ? Finding::ok : Finding::upper_bound;
    result.upper = std::min(region_ * (failed > 0 ? result.probability : kept_one_in * result.upper) * factor, 1.0);
    result.set_probability(result.probability * region_);
    result.lower = result.probability / factor;
    return result;
  }

  /// Markov chains from the samples below `bound` fill the stage again, all a step at a time.
  void descend_below(double bound) {
    std::size_t chains = 0;
    for (std::size_t sample = 0; sample < size(); ++sample) {
      if (found_[sample] < bound) {
        copy_sample(sample, chains++);
      }
    }
    const double share = static_cast<double>(chains) / static_cast<double>(size());
    region_ *= share;
    least_variance_ += (1 - share) / static_cast<double>(chains);
    for (std::size_t first = chains; first < size(); first += chains) {
      step_chains(first, std::min(chains, size() - first), chains, bound);
    }
  }

  /// The proposal keeps the normal distribution, so only the bound can reject it.
  void step_chains(std::size_t first, std::size_t count, std::size_t chains, double bound) {
    Points proposals(count, Point(points_.front().size()));
    for (std::size_t chain = 0; chain < count; ++chain) {
      copy_sample(first + chain - chains, first + chain);
      for (std::size_t axis = 0; axis < proposals[chain].size(); ++axis) {
        const double noise = normal_quantile(
            to_unit(random_bits(seed_, Stream::chain, static_cast<std::uint64_t>(stage_), first + chain, axis)));
        proposals[chain][axis] =
            (std::sqrt(1 - (spread_ * spread_)) * points_[first + chain][axis]) + (spread_ * noise);
      }
    }
    const std::vector<double> proposed = margins_(proposals);
    double accepted = 0;
    for (std::size_t chain = 0; chain < count; ++chain) {
      if (proposed[chain] < bound) {
        points_[first + chain] = proposals[chain];
        found_[first + chain] = proposed[chain];
        ++accepted;
      }
    }
    constexpr double best_acceptance = 0.44;
    spread_ = std::min(spread_ * std::exp(0.5 * ((accepted / static_cast<double>(count)) - best_acceptance)), 1.0);
  }

  void copy_sample(std::size_t from, std::size_t to) {
    if (from != to) {
      points_[to] = points_[from];
      found_[to] = found_[from];
      ancestors_[to] = ancestors_[from];
    }
  }

  Margins margins_;
  std::uint64_t seed_;
  Points points_;
  std::vector<double> found_;
  std::vector<std::size_t> ancestors_;
  std::vector<double> unknown_;
  int stage_ = 0;
  double region_ = 1;          ///< its probability
  double least_variance_ = 0;  ///< relative, were all samples independent
  double spread_ = 0.6;
};

}  // namespace

std::vector<Estimate> descend(const Margins& margins, std::size_t dimensions, const Sampler& sampler,
                              const SubsetSettings& settings, const std::vector<double>& levels) {
  bool any_unknown = false;
  const auto with_unknown_as = [&](double stand_in) {
    const auto settled = [&margins, &any_unknown, stand_in](const Points& points) {
      std::vector<double> found = margins(points);
      for (double& margin : found) {
        any_unknown = any_unknown || std::isnan(margin);
        margin = std::isnan(margin) ? stand_in : margin;
      }
      return found;
    };
    return Descent(settled, dimensions, sampler, settings);
  };
  std::vector<Estimate> estimates = with_unknown_as(without_value).run(levels);
  if (any_unknown) {
    Descent pessimist = with_unknown_as(taken_as_failed);
    const std::vector<Estimate> worst = pessimist.run(levels);
    for (std::size_t index = 0; index < levels.size(); ++index) {
      Estimate& estimate = estimates[index];
      estimate.upper = std::max(estimate.upper, worst[index].upper);
      estimate.doubt_if(pessimist.unknown()[index] > tolerated_change * estimate.probability, Doubt::unfinished);
    }
  }
  return estimates;
}

}  // namespace snapsweep::reliability
