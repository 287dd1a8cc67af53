#include "src/study/settings.hpp"

#include <algorithm>
#include <set>

#include "src/study/read_cases.hpp"
#include "src/study/read_value.hpp"
#include "src/study/words.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t most_keys = 5000;

ModelKeys choose_model(const Item& document, std::span<const ModelKeys> models) {
  std::string names;
  for (const ModelKeys& model : models) {
    names += (names.empty() ? "" : " ") + std::string(model.name);
  }
  const Item* item = document.find("model");
  if (item == nullptr) {
    document.origin.at(1).refuse(
        "model", "is missing. It stands before the first table, and must be " + one_of(names).describe());
  }
  return models[static_cast<std::size_t>(read_single(*item, one_of(names), "model"))];
}

}  // namespace

Settings::Settings(Sources sources, std::span<const ModelKeys> models)
    : sources_(std::move(sources)),
      document_(parse_document(sources_.study.text.whole(), Origin::of(sources_.study.name))),
      model_(choose_model(document_, models)),
      schema_(model_.parameters) {
  collect(document_, "");
  document_.items = {};
  std::ranges::stable_sort(settings_, {}, [](const Setting& each) { return std::pair(each.origin.line, each.column); });
  for (const std::string& assignment : sources_.overrides) {
    apply_override(assignment);
  }
  if (sources_.cases) {
    for (Setting& setting : read_cases(*sources_.cases, schema_)) {
      replace(std::move(setting));
    }
  }
  for (const std::string& key : sources_.arguments) {
    add_argument(key);
  }
  assign_slots();
}

void Settings::add_argument(const std::string& key) {
  Setting setting = schema_.start_setting(key, Origin::of("inputs"));
  if (setting.parameter->domain.kind != ValueKind::number) {
    setting.refuse("cannot be an input of a function, since it is not a real number");
  }
  if (find(key) != nullptr && find(key)->variation == Variation::argument) {
    setting.refuse("is given twice");
  }
  setting.variation = Variation::argument;
  replace(std::move(setting));
}

void Settings::collect(const Item& table, const std::string& prefix) {
  for (const Item& item : table.items) {
    const std::string key = prefix + item.name;
    if (&item == document_.find("model")) {
      continue;
    }
    if (settings_.size() + tables_.size() >= most_keys) {
      item.origin.refuse("", fmt::format("the study has more than the limit of {} keys", most_keys));
    }
    if (item.kind == Item::Kind::table && schema_.is_table(key)) {
      tables_.emplace_back(key, item.origin);
      collect(item, key + ".");
      continue;
    }
    Setting setting = schema_.start_setting(key, item.origin);
    if (const Setting* earlier = find(key)) {
      setting.refuse(fmt::format("is also given on line {}", earlier->origin.line));
    }
    setting.column = item.column;
    read_value(item, sources_, setting);
    settings_.push_back(std::move(setting));
  }
}

void Settings::apply_override(const std::string& assignment) {
  const Origin origin = Origin::of("--set");
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos) {
    origin.refuse("", in_quotes(assignment) + " must have the form KEY=VALUE");
  }
  Setting setting = schema_.start_setting(trimmed(std::string_view(assignment).substr(0, equals)), origin);
  read_value(parse_value(assignment.substr(equals + 1), origin), sources_, setting);
  replace(std::move(setting));
}

/// An override takes the place of the same key, and of the study's other ways to say the same.
void Settings::replace(Setting setting) {
  for (const std::string& rival : split(setting.parameter->rivals, ' ')) {
    std::erase_if(settings_, [&](const Setting& other) {
      return other.origin.file == document_.origin.file &&
             folded(other.key) == folded(Schema::with_names_of(setting.key, rival));
    });
  }
  if (const Setting* same = find(setting.key)) {
    setting.key = same->key;
    settings_[static_cast<std::size_t>(same - settings_.data())] = std::move(setting);
  } else {
    settings_.push_back(std::move(setting));
  }
}

std::size_t Settings::row_of(const Parameter* parameter) const {
  return static_cast<std::size_t>(std::ranges::find(schema_.parameters(), parameter) - schema_.parameters().begin());
}

void Settings::assign_slots() {
  for (const Parameter* parameter : schema_.parameters()) {
    fixed_values_.push_back(parameter->fallback);
  }
  for (Setting& setting : settings_) {
    if (setting.parameter->key.find('*') == std::string_view::npos) {
      setting.slot = row_of(setting.parameter);
    } else {
      setting.slot = fixed_values_.size();
      fixed_values_.push_back(not_given);
    }
    if (setting.parameter->is_single_value() && setting.variation == Variation::fixed) {
      fixed_values_[setting.slot] = setting.values.front();
    }
  }
}

const Setting* Settings::find(std::string_view key) const {
  const auto match = std::ranges::find(settings_, folded(key), [](const Setting& each) { return folded(each.key); });
  return match == settings_.end() ? nullptr : &*match;
}

double Settings::value(std::string_view key) const { return possible(key).front(); }

std::vector<double> Settings::possible(std::string_view key) const {
  const Setting* setting = find(key);
  if (setting == nullptr) {
    return {fixed_values_[row_of(schema_.find(key))]};
  }
  if (setting->variation == Variation::random || setting->variation == Variation::argument) {
    return {setting->distribution.min, setting->distribution.max};
  }
  if (setting->range.count > 0) {
    return {setting->range.from, setting->range.to};
  }
  std::set<double> distinct;
  for (std::int64_t index = 0; index < setting->count(); ++index) {
    distinct.insert(setting->at(index));
    if (distinct.size() > 2 && setting->parameter->domain.kind != ValueKind::word) {
      distinct.erase(std::next(distinct.begin()));
    }
  }
  return {distinct.begin(), distinct.end()};
}

void Settings::set_default(std::string_view key, double value) {
  if (find(key) == nullptr) {
    fixed_values_[row_of(schema_.find(key))] = value;
  }
}

std::size_t Settings::slot_of(std::string_view key) const {
  const Setting* setting = find(key);
  return setting != nullptr ? setting->slot : row_of(schema_.find(key));
}

std::vector<std::string> Settings::names_in(std::string_view table) const {
  std::vector<std::string> names;
  const auto note = [&](const std::string& key) {
    const std::vector<std::string> parts = split(key, '.');
    if (parts.size() > 1 && folded(parts[0]) == table &&
        std::ranges::find(names, folded(parts[1]), folded) == names.end()) {
      names.push_back(parts[1]);
    }
  };
  for (const auto& [key, origin] : tables_) {
    note(key);
  }
  for (const Setting& setting : settings_) {
    note(setting.key);
  }
  return names;
}

bool Settings::has_table(std::string_view table) const {
  return !names_in(table).empty() ||
         std::ranges::any_of(tables_, [table](const auto& entry) { return folded(entry.first) == table; });
}

Origin Settings::origin_of(std::string_view key) const {
  if (const Setting* setting = find(key)) {
    return setting->origin;
  }
  Origin origin = document_.origin.at(1);
  for (const auto& [table, place] : tables_) {
    origin = (folded(key) + ".").starts_with(folded(table) + ".") ? place : origin;
  }
  return origin;
}

bool Settings::mean_the_same_as(const Settings& other) const {
  const auto varying_keys = [](const Settings& of) {
    std::vector<std::string> keys;
    for (const Setting& setting : of.settings_) {
      if (setting.variation != Variation::fixed) {
        keys.push_back(folded(setting.key));
      }
    }
    return keys;
  };
  return model() == other.model() && settings_.size() == other.settings_.size() &&
         varying_keys(*this) == varying_keys(other) && std::ranges::all_of(settings_, [&other](const Setting& setting) {
           const Setting* twin = other.find(setting.key);
           return twin != nullptr && setting.means_the_same_as(*twin);
         });
}

}  // namespace snapsweep
