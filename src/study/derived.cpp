// The settings that follow from others, and the formulas that stand for numbers.
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "src/base/words.hpp"
#include "src/study/keys/formula.hpp"
#include "src/study/settings.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t longest_chain = 100;

/// Makes the settings known one by one, each after those that it needs.
class Resolver {
public:
  Resolver(const Settings& settings, std::span<Setting> all, Sources& sources)
      : settings_(settings), all_(all), sources_(sources), is_known_(all.size()) {}

  /// Returns the places of those that differ from case to case, in the order in which they can be computed.
  std::vector<std::size_t> resolve_all() {
    for (Setting& setting : all_) {
      resolve(setting);
    }
    return order_;
  }

private:
  // NOLINTBEGIN(misc-no-recursion): as deep as longest_chain
  void resolve(Setting& setting) {
    const auto place = static_cast<std::size_t>(&setting - all_.data());
    if (is_known_[place]) {
      return;
    }
    enter(setting);
    if (setting.is_unread && Formula::is_marked(setting.item) && setting.parameter->domain.is_numeric()) {
      const Formula formula(setting.item, setting.key);
      setting.rule = Rule{keys_of(formula), formula};
    } else if (setting.is_unread) {
      Item item = std::exchange(setting.item, {});
      Formula::is_marked(item) ? put_number(item, setting.key) : put_numbers_in(item, setting.key);
      read_value(item, sources_, setting);
    }
    if (setting.rule) {
      follow_rule(setting, *setting.rule, place);
    }
    setting.is_unread = false;
    chain_.pop_back();
    is_known_[place] = true;
  }

  void follow_rule(Setting& setting, const Rule& rule, std::size_t place) {
    const Setting* varying = first_that_varies(rule.keys);
    if (varying == nullptr) {
      setting.values = {value_of(rule)};
      setting.variation = Variation::fixed;
      if (const std::optional<std::string> fault = setting.fault_of(setting.values.front())) {
        throw InputError(*fault);
      }
      return;
    }
    if (!setting.parameter->may_vary) {
      setting.refuse(fmt::format("must be the same in all cases, and its formula has {}, which varies", varying->key));
    }
    if (is_distribution_number(setting) && is_random(rule)) {
      setting.refuse("cannot follow from a key that has a distribution itself");
    }
    setting.variation = Variation::derived;
    order_.push_back(place);
  }

  /// A distribution's mean and spread are settings of their own.
  void put_numbers_in(Item& item, const std::string& key) {
    for (Item& part : item.items) {
      if (!is_distribution(item) || distribution_number(part.name) == nullptr) {
        Formula::is_marked(part) ? put_number(part, key) : put_numbers_in(part, key);
      }
    }
  }

  void put_number(Item& item, const std::string& key) {
    const Formula formula(item, key);
    const Rule rule{keys_of(formula), formula};
    if (const Setting* varying = first_that_varies(rule.keys)) {
      formula.refuse(fmt::format("{} varies, and this number must be the same in all cases", varying->key));
    }
    item.kind = Item::Kind::number;
    item.number = value_of(rule);
    if (std::isnan(item.number)) {
      formula.refuse("it gives no number");
    }
  }

  const Setting* first_that_varies(const std::vector<std::string>& keys) {
    const Setting* first = nullptr;
    for (const std::string& key : keys) {
      if (const Setting* given = settings_.find(key)) {
        resolve(all_[static_cast<std::size_t>(given - all_.data())]);
        first = first == nullptr && given->variation != Variation::fixed ? given : first;
      }
    }
    return first;
  }

  bool is_random(const Rule& rule) {
    return std::ranges::any_of(rule.keys, [this](const std::string& key) {
      const Setting* given = settings_.find(key);
      if (given == nullptr || !certain_.insert(given).second) {
        return false;
      }
      return given->variation == Variation::random || (given->rule && is_random(*given->rule));
    });
  }
  // NOLINTEND(misc-no-recursion)

  void enter(const Setting& setting) {
    const auto again = std::ranges::find(chain_, setting.key);
    if (again != chain_.end()) {
      setting.refuse(fmt::format("depends on itself: {} needs {}", fmt::join(again, chain_.end(), " needs "), *again));
    }
    if (chain_.size() >= longest_chain) {
      setting.refuse(fmt::format("ends a chain of more than the limit of {} formulas", longest_chain));
    }
    chain_.push_back(setting.key);
  }

  std::vector<std::string> keys_of(const Formula& formula) const {
    return mapped(formula.names(), [&](const std::string& name) { return settings_.key_in(formula, name); });
  }

  double value_of(const Rule& rule) const {
    std::vector<double> arguments;
    for (const std::string& key : rule.keys) {
      const Setting* given = settings_.find(key);
      arguments.push_back(given != nullptr ? given->values.front() : settings_.schema().find(key)->fallback);
    }
    return rule.compute(arguments);
  }

  const Settings& settings_;
  std::span<Setting> all_;
  Sources& sources_;
  std::vector<bool> is_known_;
  std::set<const Setting*> certain_;  ///< that is_random has been through
  std::vector<std::string> chain_;
  std::vector<std::size_t> order_;
};

}  // namespace

void Settings::resolve() {
  for (const std::string& name : names_in("variables")) {
    if (!Formula::can_name(name)) {
      origin_of("variables." + name)
          .refuse("variables." + name,
                  "cannot stand in a formula. Start with a letter, and do not take the name of "
                  "a function or of pi");
    }
  }
  for (const std::size_t place : Resolver(*this, settings_, sources_).resolve_all()) {
    derivations_.push_back({place, {}});
  }
}

std::string Settings::key_in(const Formula& formula, const std::string& name,
                             const std::vector<std::string>& others) const {
  const std::string key = find("variables." + name) != nullptr ? "variables." + name : name;
  const Parameter* parameter = schema_.find(key);
  if (parameter == nullptr) {
    std::vector<std::string> known = concatenated(others, names_in("variables"));
    std::ranges::transform(settings_, std::back_inserter(known), &Setting::key);
    formula.refuse(fmt::format("{} is no key{} or variable of this study.{}", in_quotes(name),
                               others.empty() ? "" : ", result", suggestion_for(name, known)));
  }
  if (parameter->domain.kind != ValueKind::number && parameter->domain.kind != ValueKind::whole) {
    formula.refuse(name + " is not a number");
  }
  const bool is_named = parameter->key.find('*') != std::string_view::npos;
  if (find(key) == nullptr && (std::isnan(parameter->fallback) || (is_named && !has_table(folded(owner_of(key)))))) {
    formula.refuse(name + " has no value, since the study does not give it");
  }
  return key;
}

void Settings::derive(std::span<double> values) const {
  thread_local std::vector<double> arguments;
  for (const auto& [place, slots] : derivations_) {
    arguments.resize(slots.size());
    std::ranges::transform(slots, arguments.begin(), [values](std::size_t slot) { return values[slot]; });
    const Setting& setting = settings_[place];
    values[setting.slot] = setting.rule ? setting.rule->compute(arguments) : not_given;
  }
}

}  // namespace snapsweep
