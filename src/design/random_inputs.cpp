#include "src/design/random_inputs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/design/sampler.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

constexpr std::string_view correlations_key = "sampling.correlations";

}  // namespace

RandomInputs::RandomInputs(const Settings& settings) {
  for (const Setting& setting : settings.all()) {
    if (setting.variation == Variation::random) {
      settings_.push_back(&setting);
      const Input& input =
          inputs_.emplace_back(Input{Marginal(setting.distribution), settings.find(setting.key + ".mean"),
                                     settings.find(setting.key + ".std"), settings.find(setting.key + ".cov")});
      if (!input.varies() && !input.marginal.fault().empty()) {
        setting.refuse(input.marginal.fault());
      }
    }
  }
  if (2 * size() > Sampler::most_dimensions) {
    settings_.back()->refuse(fmt::format("more than {} parameters follow distributions", Sampler::most_dimensions / 2));
  }
  if (const Setting* pairs = settings.find(correlations_key)) {
    correlate(*pairs, settings);
  }
}

std::size_t RandomInputs::index_of(const Item& key, const Settings& settings) const {
  const auto place = std::ranges::find(settings_, settings.find(key.text));
  if (place == settings_.end()) {
    key.origin.refuse(correlations_key, key.describe() + " is not the dotted key of a parameter with a distribution");
  }
  return static_cast<std::size_t>(place - settings_.begin());
}

void RandomInputs::correlate(const Setting& pairs, const Settings& settings) {
  const auto is_triple = [](const Item& item) { return item.kind == Item::Kind::list && item.items.size() == 3; };
  if (pairs.item.kind != Item::Kind::list || !std::ranges::all_of(pairs.item.items, is_triple)) {
    pairs.refuse("must be a list of [key, key, correlation]");
  }
  if (pairs.item.items.empty()) {
    return;
  }
  SquareMatrix matrix(size(), 1);
  for (const Item& pair : pairs.item.items) {
    const std::size_t first = index_of(pair.items[0], settings);
    const std::size_t second = index_of(pair.items[1], settings);
    if (matrix(first, second) != 0) {
      pair.origin.refuse(correlations_key, "each pair must be of two different parameters, and be given once");
    }
    matrix(first, second) = matrix(second, first) = read_single(pair.items[2], between(-1, 1), correlations_key);
  }
  cholesky_ = Cholesky(matrix);
  if (!cholesky_.exists()) {
    pairs.refuse("these correlations contradict each other: their matrix is not positive definite");
  }
}

Marginal RandomInputs::marginal_at(std::size_t input, CaseValues values) const {
  const auto& [marginal, mean, deviation, cov] = inputs_[input];
  if (!inputs_[input].varies()) {
    return marginal;
  }
  Distribution distribution = settings_[input]->distribution;
  if (mean != nullptr) {
    distribution.mean = values[mean->slot];
  }
  if (deviation != nullptr) {
    distribution.deviation = values[deviation->slot];
    distribution.cov = 0;
  } else if (cov != nullptr) {
    distribution.cov = values[cov->slot];
  }
  return Marginal(distribution);
}

std::optional<std::string> RandomInputs::fault(CaseValues values) const {
  for (std::size_t input = 0; input < size(); ++input) {
    const Setting& setting = *settings_[input];
    const std::string_view why = std::isnan(values[setting.slot]) ? marginal_at(input, values).fault() : "";
    if (!why.empty()) {
      return setting.origin.say(setting.key, why);
    }
  }
  return std::nullopt;
}

void RandomInputs::put(std::span<const double> normal, std::span<double> values) const {
  for (std::size_t input = 0; input < size(); ++input) {
    const double joint = correlated() ? std::inner_product(normal.data(), normal.data() + input + 1,
                                                           cholesky_.factor().row(input).data(), 0.0)
                                      : normal[input];
    values[settings_[input]->slot] = marginal_at(input, values).from_normal(joint);
  }
}

std::vector<double> RandomInputs::importance(std::span<const double> direction) const {
  std::vector<double> shares(direction.begin(), direction.end());
  shares = correlated() ? cholesky_.solve_transposed(shares) : shares;
  const double total = std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0);
  for (double& share : shares) {
    share *= total > 0 ? share / total : 0;
  }
  return shares;
}

}  // namespace snapsweep
