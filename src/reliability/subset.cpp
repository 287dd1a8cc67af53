#include "src/reliability/subset.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/design/probability.hpp"

namespace snapsweep::reliability {

namespace {

constexpr std::size_t kept_one_in = 10;
constexpr int most_stages = 30;

/// A sample of the region where the score is below the last bound.
class Descent {
public:
  Descent(Scores scores, const Sampler& sampler, const SubsetSettings& settings)
      : scores_(std::move(scores)),
        seed_(settings.seed),
        points_(settings.count, settings.dimensions),
        ancestors_(settings.count) {
    for (std::size_t sample = 0; sample < size(); ++sample) {
      sampler.normal_point(static_cast<std::int64_t>(sample), points_[sample]);
    }
    found_ = scores_(points_);
    std::iota(ancestors_.begin(), ancestors_.end(), 0);
  }

  std::vector<Estimate> run(const std::vector<double>& levels) {
    std::vector<Estimate> estimates(levels.size());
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
        }
      }
      last_bound = bound;
      if (std::ranges::min(levels) < bound) {
        descend_below(bound);
      }
    }
    return estimates;
  }

private:
  std::size_t size() const { return points_.size(); }
  std::int64_t count_below(double level) const {
    return std::ranges::count_if(found_, [level](double score) { return score < level; });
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
    result.probability *= region_;
    result.lower = result.probability / factor;
    result.index = index_of(result.probability);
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
    Points proposals(count, points_.dimensions);
    for (std::size_t chain = 0; chain < count; ++chain) {
      copy_sample(first + chain - chains, first + chain);
      for (std::size_t axis = 0; axis < points_.dimensions; ++axis) {
        const double noise = normal_quantile(
            to_unit(random_bits(seed_, Stream::chain, static_cast<std::uint64_t>(stage_), first + chain, axis)));
        proposals[chain][axis] =
            (std::sqrt(1 - (spread_ * spread_)) * points_[first + chain][axis]) + (spread_ * noise);
      }
    }
    const std::vector<double> proposed = scores_(proposals);
    double accepted = 0;
    for (std::size_t chain = 0; chain < count; ++chain) {
      if (proposed[chain] < bound) {
        std::ranges::copy(proposals[chain], points_[first + chain].begin());
        found_[first + chain] = proposed[chain];
        ++accepted;
      }
    }
    constexpr double best_acceptance = 0.44;
    spread_ = std::min(spread_ * std::exp(0.5 * ((accepted / static_cast<double>(count)) - best_acceptance)), 1.0);
  }

  void copy_sample(std::size_t from, std::size_t to) {
    if (from != to) {
      std::ranges::copy(points_[from], points_[to].begin());
      found_[to] = found_[from];
      ancestors_[to] = ancestors_[from];
    }
  }

  Scores scores_;
  std::uint64_t seed_;
  Points points_;
  std::vector<double> found_;
  std::vector<std::size_t> ancestors_;
  int stage_ = 0;
  double region_ = 1;          ///< its probability
  double least_variance_ = 0;  ///< relative, were all samples independent
  double spread_ = 0.6;
};

}  // namespace

std::vector<Estimate> subset_simulation(const Scores& scores, const Sampler& sampler, const SubsetSettings& settings,
                                        const std::vector<double>& levels) {
  bool any_unknown = false;
  const auto with_unknown_as = [&](double stand_in) {
    const auto settled = [&, stand_in](const Points& points) {
      std::vector<double> found = scores(points);
      for (double& score : found) {
        any_unknown = any_unknown || std::isnan(score);
        score = std::isnan(score) ? stand_in : score;
      }
      return found;
    };
    return Descent(settled, sampler, settings).run(levels);
  };
  std::vector<Estimate> estimates = with_unknown_as(without_value);
  if (any_unknown) {
    const std::vector<Estimate> pessimistic = with_unknown_as(surely_failed);
    for (std::size_t index = 0; index < levels.size(); ++index) {
      estimates[index].upper = std::max(estimates[index].upper, pessimistic[index].upper);
    }
  }
  return estimates;
}

}  // namespace snapsweep::reliability
