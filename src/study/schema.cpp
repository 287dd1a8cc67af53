#include "src/study/schema.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"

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
    Parameter{.key = "variables.*", .meaning = "Variable", .domain = any_number},
    Parameter{.key = "results.*", .meaning = "A result by a formula", .domain = any_formula},
    Parameter{.key = "optimise.minimise", .meaning = "What is to be least", .domain = any_formula},
    Parameter{.key = "optimise.maximise", .meaning = "What is to be most", .domain = any_formula},
    Parameter{.key = "optimise.vary", .meaning = "Keys with their bounds or choices", .domain = any_item},
    Parameter{.key = "optimise.require", .meaning = "What a design must meet", .domain = any_formula},
    Parameter{.key = "optimise.starts",
              .meaning = "Searches from different designs",
              .domain = whole(1, 64),
              .fallback = 8,
              .may_vary = false},
    Parameter{.key = "optimise.points",
              .meaning = "Designs on the front of two objectives",
              .domain = whole(2, 1000),
              .fallback = 11,
              .may_vary = false},
    Parameter{.key = "fit.curve", .meaning = "Measured path", .domain = path_record},
    Parameter{.key = "fit.curve_columns", .meaning = "Columns of the deflection and the load", .domain = any_item},
    Parameter{.key = "fit.curve_scale", .meaning = "Factors on the deflection and the load", .domain = any_item},
    Parameter{.key = "fit.vary", .meaning = "Keys with their bounds", .domain = any_item},
    Parameter{
        .key = "fit.noise", .meaning = "Standard deviation of a measured load", .domain = positive, .may_vary = false},
    Parameter{.key = "fit.starts",
              .meaning = "Searches from different values",
              .domain = whole(1, 64),
              .fallback = 8,
              .may_vary = false},
    Parameter{.key = "units.length", .meaning = "Unit of length", .domain = one_of("mm cm m in"), .may_vary = false},
    Parameter{.key = "combinations.*.*", .meaning = "Factor on a load", .domain = any_number},
    Parameter{.key = "combination", .meaning = "Combination of loads", .domain = any_name},
    Parameter{.key = "checks.*.demand", .meaning = "What the loads cause", .domain = any_formula, .required = true},
    Parameter{.key = "checks.*.capacity", .meaning = "What is allowed", .domain = any_formula, .required = true},
    Parameter{.key = "checks.*.combinations", .meaning = "Those that the check is for", .domain = any_item},
    Parameter{.key = "envelope.over", .meaning = "Axes over which the worst is taken", .domain = any_item},
};

bool starts_like(const std::vector<std::string>& pattern, const std::vector<std::string>& parts) {
  return parts.size() <= pattern.size() &&
         std::equal(parts.begin(), parts.end(), pattern.begin(),
                    [](const std::string& part, const std::string& wanted) { return wanted == "*" || part == wanted; });
}

/// Summed over the parts that both have, if each is near enough.
std::optional<std::size_t> slips_between(const std::vector<std::string>& parts,
                                         const std::vector<std::string>& pattern) {
  std::size_t sum = 0;
  for (std::size_t index = 0; index < std::min(parts.size(), pattern.size()); ++index) {
    const std::optional<std::size_t> slip = pattern[index] == "*" ? 0 : slip_between(parts[index], pattern[index]);
    if (!slip) {
      return std::nullopt;
    }
    sum += *slip;
  }
  // A whole key is never meant as a table of named things, such as load.position for loads.position.
  return parts.size() > 1 && parts.size() < pattern.size() ? std::nullopt : std::optional(sum);
}

std::string for_people(std::string_view pattern) {
  std::vector<std::string> parts = split(pattern, '.');
  std::ranges::replace(parts, std::string("*"), std::string("NAME"));
  return fmt::format("{}", fmt::join(parts, "."));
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

/// A known key is likely if each of its parts is, or if only its table is another.
std::string Schema::suggest(std::string_view key) const {
  constexpr std::size_t misplaced = 5;  // further than a slip in each of two parts
  const std::vector<std::string> parts = split(folded(key), '.');
  std::vector<std::pair<std::size_t, std::string>> candidates;
  for (const Parameter* parameter : parts.empty() ? std::vector<const Parameter*>() : parameters_) {
    const std::vector<std::string> pattern = split(parameter->key, '.');
    const bool has_name = std::ranges::count(pattern, "*") > 0;
    if (const std::optional<std::size_t> slips = slips_between(parts, pattern)) {
      // With fewer parts, it is a table. With more, the rest could be a distribution's or a range's.
      const std::string whole = with_names_of(key, parameter->key);
      std::vector<std::string> kept = split(whole, '.');
      kept.resize(std::min(parts.size(), kept.size()));
      if (*slips > 0) {
        candidates.emplace_back(*slips, fmt::format("{}", fmt::join(kept, ".")));
      }
    }
    const bool lacks_name = has_name && parts.size() + 1 == pattern.size() && parts.front() == pattern.front();
    if (pattern.back() == parts.back() && (lacks_name || (!has_name && parts.size() <= pattern.size()))) {
      candidates.emplace_back(lacks_name ? 1 : misplaced, for_people(parameter->key));
    }
  }
  return suggestion_among(std::move(candidates));
}

/// The keys of the innermost table that `key` is in.
std::string Schema::describe_allowed(std::string_view key) const {
  std::string_view table = key;
  do {
    table = table.substr(0, table.find('.') == std::string_view::npos ? 0 : table.rfind('.'));
  } while (!table.empty() && !is_table(table));
  const std::vector<std::string> parts = split(folded(table), '.');
  std::vector<std::string> names;
  for (const Parameter* parameter : parameters_) {
    const std::vector<std::string> pattern = split(for_people(parameter->key), '.');
    if (pattern.size() > parts.size() && starts_like(split(parameter->key, '.'), parts) &&
        std::ranges::count(names, pattern[parts.size()]) == 0) {
      names.push_back(pattern[parts.size()]);
    }
  }
  return table.empty() ? fmt::format(" This model's tables are {}.", listed(names, "and"))
                       : fmt::format(" In {}, this model has {}.", in_quotes(table), listed(names, "and"));
}

Setting Schema::start_setting(std::string_view key, const Origin& origin, std::string_view advice) const {
  Setting setting;
  setting.origin = origin;
  setting.parameter = find(key);
  if (setting.parameter == nullptr) {
    if (is_table(key)) {
      origin.refuse("", fmt::format("{} is a table, and takes no value of its own", in_quotes(key)));
    }
    const std::string suggestion = suggest(key);
    origin.refuse("", fmt::format("unknown key {}.{}{}", in_quotes(key),
                                  suggestion.empty() ? describe_allowed(key) : suggestion, advice));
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
