// Distributions as a study gives them. Their mean, std and cov may vary like parameters, as KEY.mean and so on.
#include <algorithm>
#include <array>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

constexpr std::array distribution_numbers{
    Parameter{.key = "*.mean", .meaning = "Mean", .domain = any_number},
    Parameter{.key = "*.std", .meaning = "Standard deviation", .domain = positive},
    Parameter{.key = "*.cov", .meaning = "Coefficient of variation", .domain = positive},
};

double read_unless_it_varies(const Item& item, std::string_view name, const Domain& domain, std::string_view key) {
  const Item* entry = item.find(name);
  return entry != nullptr && may_vary(*entry) ? 0 : read_entry(item, name, domain, key);
}

void read_bounds(const Item& item, std::string_view key, Distribution& distribution) {
  distribution.from = read_entry(item, "from", distribution.family == Family::loguniform ? positive : any_number, key);
  distribution.to = read_entry(item, "to", between(distribution.from, infinity), key);
}

void read_spread(const Item& item, std::string_view key, Distribution& distribution) {
  distribution.mean = read_unless_it_varies(item, "mean", domain_of_mean(distribution), key);
  if ((item.find("std") == nullptr) == (item.find("cov") == nullptr)) {
    item.origin.refuse(key, "give the spread as either std or cov");
  }
  if (item.find("std") != nullptr) {
    distribution.deviation = read_unless_it_varies(item, "std", positive, key);
  } else {
    distribution.cov = read_unless_it_varies(item, "cov", positive, key);
  }
}

}  // namespace

const Parameter* distribution_number(std::string_view name) {
  const auto* const number = std::ranges::find(distribution_numbers, "*." + folded(name), &Parameter::key);
  return number == distribution_numbers.end() ? nullptr : number;
}

bool is_distribution_number(const Setting& setting) { return setting.parameter->key.starts_with('*'); }

std::string_view owner_of(std::string_view key) { return key.substr(0, key.rfind('.')); }

Domain domain_of_mean(const Distribution& distribution) {
  if (distribution.family == Family::beta) {
    return between(distribution.from, distribution.to);
  }
  return distribution.family == Family::normal || distribution.family == Family::gumbel ? any_number : positive;
}

Distribution read_distribution(const Item& item, const Domain& domain, std::string_view key) {
  if (domain.kind != ValueKind::number) {
    item.origin.refuse(key, "cannot follow a distribution, since it must be " + domain.describe());
  }
  Distribution distribution;
  distribution.family = static_cast<Family>(read_entry(
      item, "distribution", one_of("normal lognormal gumbel weibull uniform loguniform triangular beta gamma"), key));
  const bool is_bounded = !distribution.is_given_by_mean() || distribution.family == Family::beta;
  item.allow_only(key,
                  fmt::format("distribution{}{}{} min max", distribution.is_given_by_mean() ? " mean std cov" : "",
                              is_bounded ? " from to" : "", distribution.family == Family::triangular ? " mode" : ""));
  if (is_bounded) {
    read_bounds(item, key, distribution);
  }
  if (distribution.is_given_by_mean()) {
    read_spread(item, key, distribution);
  }
  if (distribution.family == Family::triangular) {
    distribution.mode = read_entry(item, "mode", from_to(distribution.from, distribution.to), key);
  }
  if (item.find("min") != nullptr) {
    distribution.min = read_entry(item, "min", any_number, key);
  }
  if (item.find("max") != nullptr) {
    distribution.max = read_entry(item, "max", between(distribution.min, infinity), key);
  }
  return distribution;
}

}  // namespace snapsweep
