#include "src/study/schema.hpp"

#include <algorithm>
#include <array>

#include "src/base/words.hpp"
#include "src/study/distribution.hpp"

namespace snapsweep {

namespace {

constexpr std::array common{
    Parameter{.key = "sampling.method",
              .meaning = "Sampling method",
              .domain = one_of("sobol random latin_hypercube"),
              .fallback = 0,
              .may_vary = false},
    Parameter{.key = "sampling.count",
              .meaning = "Samples at each grid point",
              .domain = whole(1, most_cases),
              .may_vary = false},
    Parameter{.key = "sampling.seed", .meaning = "Seed", .domain = whole(0, 9e15), .fallback = 0, .may_vary = false},
    Parameter{.key = "sampling.correlations", .meaning = "Correlated pairs of parameters", .domain = any_item},
    Parameter{.key = "reliability.method",
              .meaning = "How the failure probability is estimated",
              .domain = one_of("monte_carlo form importance subset sorm"),
              .fallback = 0,
              .may_vary = false},
    Parameter{.key = "reliability.response", .meaning = "The result that decides failure", .domain = any_item},
    Parameter{.key = "reliability.fails_below",
              .meaning = "Response below which the structure fails",
              .domain = any_number,
              .rivals = "reliability.fails_above"},
    Parameter{.key = "reliability.fails_above",
              .meaning = "Response above which the structure fails",
              .domain = any_number,
              .rivals = "reliability.fails_below"},
    Parameter{.key = "reliability.modes.*.response",
              .meaning = "The result that decides this mode of failure",
              .domain = any_item,
              .required = true},
    Parameter{.key = "reliability.modes.*.fails_below",
              .meaning = "Response below which the structure fails",
              .domain = any_number,
              .required = true,
              .rivals = "reliability.modes.*.fails_above"},
    Parameter{.key = "reliability.modes.*.fails_above",
              .meaning = "Response above which the structure fails",
              .domain = any_number,
              .required = true,
              .rivals = "reliability.modes.*.fails_below"},
    Parameter{.key = "target.parameter", .meaning = "The parameter whose value is sought", .domain = any_item},
    Parameter{.key = "target.between", .meaning = "The least and the most that it may be", .domain = any_item},
    Parameter{.key = "target.reliability_index",
              .meaning = "Reliability index that is demanded",
              .domain = from_to(-10, 10),
              .rivals = "target.response target.equals"},
    Parameter{.key = "target.response",
              .meaning = "The result that must meet the demand",
              .domain = any_item,
              .rivals = "target.reliability_index"},
    Parameter{.key = "target.equals",
              .meaning = "Response that is demanded",
              .domain = any_number,
              .rivals = "target.reliability_index"},
    Parameter{.key = "sensitivity.responses", .meaning = "The results that get Sobol indices", .domain = any_item},
};

bool starts_like(const std::vector<std::string>& pattern, const std::vector<std::string>& parts) {
  return parts.size() <= pattern.size() &&
         std::equal(parts.begin(), parts.end(), pattern.begin(),
                    [](const std::string& part, const std::string& wanted) { return wanted == "*" || part == wanted; });
}

/// Names become keys of datasets and headers of CSV columns, where = + - @ would start a formula.
bool is_plain_name(std::string_view name) {
  constexpr std::size_t longest = 100;
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter >= 0x80 || letter == '_' || letter == '-' || letter == ' ';
  };
  return !name.empty() && name.size() <= longest && name[0] != '-' && std::ranges::all_of(name, plain);
}

}  // namespace

ParameterTable common_parameters() { return common; }

Schema::Schema(ParameterTable of_model) {
  for (const ParameterTable table : {of_model, common_parameters()}) {
    for (const Parameter& parameter : table) {
      parameters_.push_back(&parameter);
    }
  }
}

const Parameter* Schema::find(std::string_view key) const {
  const std::vector<std::string> parts = split(folded(key), '.');
  const auto match = std::ranges::find_if(parameters_, [&parts](const Parameter* parameter) {
    const std::vector<std::string> pattern = split(parameter->key, '.');
    return pattern.size() == parts.size() && starts_like(pattern, parts);
  });
  if (match != parameters_.end()) {
    return *match;
  }
  const Parameter* number = parts.size() > 2 ? distribution_number(parts.back()) : nullptr;
  const Parameter* owner = number != nullptr ? find(owner_of(key)) : nullptr;
  return owner != nullptr && owner->domain.kind == ValueKind::number ? number : nullptr;
}

bool Schema::is_table(std::string_view key) const {
  const std::vector<std::string> parts = split(folded(key), '.');
  return std::ranges::any_of(parameters_, [&parts](const Parameter* parameter) {
    const std::vector<std::string> pattern = split(parameter->key, '.');
    return pattern.size() > parts.size() && starts_like(pattern, parts);
  });
}

std::string Schema::with_names_of(std::string_view key, std::string_view pattern) {
  const std::vector<std::string> parts = split(key, '.');
  std::string result;
  std::size_t index = 0;
  for (const std::string& part : split(pattern, '.')) {
    result += index > 0 ? "." : "";
    result += part == "*" && index < parts.size() ? trimmed(parts[index]) : std::string_view(part);
    ++index;
  }
  return result;
}

std::string Schema::suggest(std::string_view key) const {
  const std::string wanted = folded(key);
  const std::string leaf = wanted.substr(wanted.rfind('.') + 1);
  std::vector<std::string> keys;
  std::vector<std::string> same_leaf;
  for (const Parameter* parameter : parameters_) {
    keys.push_back(with_names_of(wanted, parameter->key));
    if (parameter->key.ends_with("." + leaf)) {
      same_leaf.push_back(keys.back());
    }
    if (leaf == wanted) {
      keys.emplace_back(parameter->key.substr(0, parameter->key.find('.')));
    }
  }
  return nearest(wanted, same_leaf.empty() ? keys : same_leaf);
}

Setting Schema::start_setting(std::string_view key, const Origin& origin, std::string_view advice) const {
  Setting setting;
  setting.origin = origin;
  setting.parameter = find(key);
  if (setting.parameter == nullptr) {
    origin.refuse("", is_table(key)
                          ? fmt::format("{} is a table, and takes no value of its own", in_quotes(key))
                          : fmt::format("unknown key {}. Did you mean {}?{}", in_quotes(key), suggest(key), advice));
  }
  setting.key = is_distribution_number(setting)
                    ? start_setting(owner_of(key), origin).key + std::string(setting.parameter->key.substr(1))
                    : with_names_of(key, setting.parameter->key);
  for (const std::string& name : split(setting.key, '.')) {
    if (!is_plain_name(name)) {
      origin.refuse("", fmt::format("the name {} is not allowed. Use up to 100 letters, digits, spaces, _ and -, and "
                                    "do not start with -",
                                    in_quotes(name)));
    }
  }
  return setting;
}

}  // namespace snapsweep
