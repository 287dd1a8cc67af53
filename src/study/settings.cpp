#include "src/study/settings.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "src/base/words.hpp"
#include "src/study/schema.hpp"
#include "src/study/values/read_rows.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t most_keys = 5000;

ModelKeys choose_model(const Item& document, std::span<const ModelKeys> models) {
  const std::string names =
      joined_by(" ", mapped(models, [](const ModelKeys& model) { return std::string(model.name); }));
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
  index();
  for (const std::string& assignment : sources_.overrides) {
    apply_override(assignment);
  }
  if (sources_.cases) {
    for (Setting& setting : read_cases(*sources_.cases, sources_.columns, schema_, row_names_)) {
      replace(std::move(setting));
    }
  }
  for (const std::string& key : sources_.arguments) {
    add_argument(key);
  }
  const std::string asking = sources_.arguments.empty() ? search() : "";
  if (!asking.empty()) {
    add_sought(asking);
  }
  name_sections();
  combine();
  resolve();
  if (!asking.empty()) {
    bound_sought(asking);
    add_front();
  }
  for (Setting& setting : settings_) {
    if (setting.parameter->domain.kind == ValueKind::record) {
      setting.record = std::make_shared<const Record>(
          read_record({setting, find(setting.key + "_columns"), find(setting.key + "_scale")}, sources_));
      setting.notes = setting.record->notes;
    }
  }
  check_distribution_numbers();
  assign_slots();
}

void Settings::read(const Item& item, Setting& setting) {
  setting.is_unread = has_formula(item, setting.parameter->domain);
  if (setting.is_unread) {
    setting.item = item;
    setting.variation = is_distribution(item) ? Variation::random : Variation::fixed;
  } else {
    read_value(item, sources_, setting);
  }
}

void Settings::add_varying_numbers(const Item& value, const Setting& owner) {
  for (const Item& entry : value.items) {
    if (owner.variation == Variation::random && may_vary(entry)) {
      Setting number = schema_.start_setting(owner.key + "." + entry.name, entry.origin);
      number.column = entry.column;
      read(entry, number);
      put(std::move(number));
    }
  }
}

void Settings::check_distribution_numbers() const {
  for (const Setting& number : settings_) {
    if (!is_distribution_number(number)) {
      continue;
    }
    const Setting* owner = find(owner_of(number.key));
    if (owner == nullptr || owner->variation != Variation::random || !owner->distribution.is_given_by_mean()) {
      number.refuse(fmt::format("{} follows no distribution that is given by a mean", owner_of(number.key)));
    }
    if (number.variation == Variation::random || number.variation == Variation::argument) {
      number.refuse("must be a number, a list or a range");
    }
    const Domain domain = number.key.ends_with(".mean") ? domain_of_mean(owner->distribution) : positive;
    for (const double value : possible(number.key)) {
      if (number.variation != Variation::derived && !domain.holds(value)) {
        number.refuse(fmt::format("must be {}, not {}", domain.describe(), value));
      }
    }
  }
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
    const bool is_table = item.kind == Item::Kind::table && schema_.is_table(key);
    if ((!is_table || item.items.empty()) && ++keys_ > most_keys) {
      item.origin.refuse("", fmt::format("the study has more than the limit of {} keys", most_keys));
    }
    if (is_table) {
      tables_.emplace_back(key, item.origin);
      collect(item, key + ".");
      continue;
    }
    Setting setting = schema_.start_setting(key, item.origin);
    if (const Setting* earlier = find(key)) {
      setting.refuse(fmt::format("is also given on line {}", earlier->origin.line));
    }
    setting.column = item.column;
    read(item, setting);
    put(setting);
    add_varying_numbers(item, setting);
  }
}

void Settings::apply_override(const std::string& assignment) {
  const Origin origin = Origin::of("--set");
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos) {
    origin.refuse("", in_quotes(assignment) + " must have the form KEY=VALUE");
  }
  const std::string key(trimmed(std::string_view(assignment).substr(0, equals)));
  const Item value = parse_value(assignment.substr(equals + 1), origin);
  override_key(key, value, origin);
  if (!schema_.is_table(key)) {
    return;
  }
  // A table takes the place of the whole table. Keys that both have keep their places among the axes.
  const std::string prefix = folded(key) + ".";
  std::erase_if(settings_, [&](const Setting& each) {
    return each.origin.file != origin.file && folded(each.key).starts_with(prefix);
  });
  std::erase_if(tables_, [&](const auto& each) {
    return each.second.file != origin.file && folded(each.first).starts_with(prefix);
  });
  index();
}

void Settings::override_key(const std::string& key, const Item& value, const Origin& origin) {
  if (value.kind == Item::Kind::table && schema_.is_table(key)) {
    tables_.emplace_back(key, origin);
    for (const Item& entry : value.items) {
      override_key(key + "." + entry.name, entry, origin);
    }
    return;
  }
  Setting setting = schema_.start_setting(key, origin);
  read(value, setting);
  replace(setting);
  add_varying_numbers(value, setting);
}

void Settings::index() {
  table_origins_.clear();
  for (const auto& [key, origin] : tables_) {
    table_origins_.insert_or_assign(folded(key), origin);
  }
  places_.clear();
  for (std::size_t place = 0; place < settings_.size(); ++place) {
    places_.emplace(folded(settings_[place].key), place);
  }
}

/// An override takes the place of the same key, and of the study's other ways to say the same.
void Settings::replace(Setting setting) {
  const auto belongs_to = [](const Setting& other, std::string_view key) {
    return is_distribution_number(other) && folded(owner_of(other.key)) == folded(key);
  };
  const std::size_t count = settings_.size();
  for (const std::string& pattern : split(setting.parameter->rivals, ' ')) {
    const std::string rival = Schema::with_names_of(setting.key, pattern);
    std::erase_if(settings_, [&](const Setting& other) {
      return other.origin.file == document_.origin.file &&
             (folded(other.key) == folded(rival) || belongs_to(other, rival));
    });
  }
  const auto is_spread = [](const Setting& each) {
    return is_distribution_number(each) && !each.key.ends_with(".mean");
  };
  std::erase_if(settings_, [&](const Setting& other) {
    return belongs_to(other, setting.key) ||
           (is_spread(setting) && is_spread(other) && other.parameter != setting.parameter &&
            belongs_to(other, owner_of(setting.key)));
  });
  if (settings_.size() != count) {
    index();
  }
  put(std::move(setting));
}

void Settings::put(Setting setting) {
  if (const Setting* same = find(setting.key)) {
    setting.key = same->key;
    settings_[static_cast<std::size_t>(same - settings_.data())] = std::move(setting);
  } else {
    places_.emplace(folded(setting.key), settings_.size());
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
    setting.slot = row_of(setting.parameter);
    if (setting.parameter->key.find('*') != std::string_view::npos || setting.slot == schema_.parameters().size()) {
      setting.slot = fixed_values_.size();
      fixed_values_.push_back(not_given);
    }
    if (setting.parameter->is_single_value() && setting.variation == Variation::fixed) {
      fixed_values_[setting.slot] = setting.values.front();
    } else if (setting.variation == Variation::sought) {
      fixed_values_[setting.slot] =
          setting.is_bounded() ? std::midpoint(setting.range.from, setting.range.to) : setting.at(0);
    }
  }
  for (auto& [place, slots] : derivations_) {
    for (const std::string& key : settings_[place].rule.value_or(Rule()).keys) {
      slots.push_back(slot_of(key));
    }
  }
}

const Setting* Settings::find(std::string_view key) const {
  const auto match = places_.find(folded(key));
  return match == places_.end() ? nullptr : &settings_[match->second];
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
  if (setting->variation == Variation::derived && setting->values.empty()) {
    return {setting->parameter->domain.low, setting->parameter->domain.high};
  }
  if (setting->range.count > 0) {
    return {setting->range.from, setting->range.to};
  }
  std::set<double> distinct;
  for (std::int64_t index = 0; index < setting->count(); ++index) {
    distinct.insert(setting->at(index));
    if (distinct.size() > 2 && setting->parameter->domain.is_numeric()) {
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
  std::set<std::string> seen;
  const std::string prefix = folded(table) + ".";
  const std::size_t depth = split(table, '.').size();
  const auto note = [&](const std::string& key) {
    if (folded(key).starts_with(prefix)) {
      const std::string name = split(key, '.').at(depth);
      if (seen.insert(folded(name)).second) {
        names.push_back(name);
      }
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
  return table_origins_.contains(std::string(table)) || !names_in(table).empty();
}

Origin Settings::origin_of(std::string_view key) const {
  if (const Setting* setting = find(key)) {
    return setting->origin;
  }
  for (std::string table = folded(key); !table.empty();
       table.resize(table.find('.') == std::string::npos ? 0 : table.rfind('.'))) {
    if (const auto found = table_origins_.find(table); found != table_origins_.end()) {
      return found->second;
    }
  }
  return document_.origin.at(1);
}

Settings Settings::without(std::string_view table) const {
  Settings copy = *this;
  std::erase_if(copy.settings_, [&](const Setting& setting) {
    const bool goes = folded(setting.key).starts_with(std::string(table) + ".");
    copy.fixed_values_[setting.slot] = goes ? setting.parameter->fallback : fixed_values_[setting.slot];
    return goes;
  });
  copy.derivations_.clear();
  copy.is_reduced_ = true;
  copy.index();
  return copy;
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
