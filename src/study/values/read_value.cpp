#include "src/study/values/read_value.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "src/base/words.hpp"
#include "src/study/keys/formula.hpp"
#include "src/study/values/read_rows.hpp"

namespace snapsweep {

namespace {

Range read_range(const Item& item, const Domain& domain, std::string_view key) {
  item.allow_only(key, "from to count scale");
  if (domain.kind == ValueKind::word) {
    item.origin.refuse(key, "words form no range. Give a list of " + domain.describe());
  }
  const Range range{read_entry(item, "from", domain, key), read_entry(item, "to", domain, key),
                    static_cast<std::int64_t>(read_entry(item, "count", whole(1, most_cases), key)),
                    item.find("scale") != nullptr && read_entry(item, "scale", one_of("linear log"), key) == 1};
  if (range.from > range.to) {
    item.origin.refuse(key,
                       fmt::format("the range is reversed: from = {} must not exceed to = {}", range.from, range.to));
  }
  if (range.count == 1 && range.from != range.to) {
    item.origin.refuse(key, "a range between two different values needs a count of at least 2");
  }
  if (range.logarithmic && (range.from <= 0 || !std::isfinite(range.to / range.from))) {
    item.origin.refuse(key, "a log scale needs values above 0, whose ratio is finite");
  }
  return range;
}

std::string entry_key(std::string_view key, std::string_view name) { return fmt::format("{}.{}", key, name); }

bool holds_formula(const Item& item) {  // NOLINT(misc-no-recursion): as deep as the document
  return Formula::is_marked(item) || std::ranges::any_of(item.items, holds_formula);
}

void read_names(const Item& item, Setting& setting) {
  const bool is_list = item.kind == Item::Kind::list && !item.items.empty();
  setting.variation = is_list ? Variation::axis : Variation::fixed;
  for (const Item& name : is_list ? std::span(item.items) : std::span(&item, 1)) {
    if (name.kind != Item::Kind::text) {
      setting.refuse("must be a name in quotes, or a list of them, not " + name.describe());
    }
    setting.values.push_back(setting.place_of(name.text));
  }
}

}  // namespace

bool has_formula(const Item& item, const Domain& domain) {
  const bool may_hold_numbers = domain.is_numeric() || domain.kind == ValueKind::rows ||
                                domain.kind == ValueKind::record || domain.kind == ValueKind::item;
  const bool names_file = item.kind == Item::Kind::text && !domain.is_numeric() && domain.kind != ValueKind::item;
  return may_hold_numbers && !names_file && holds_formula(item);
}

bool is_distribution(const Item& item) { return item.find("distribution") != nullptr || item.find("mean") != nullptr; }

bool may_vary(const Item& entry) {
  return distribution_number(entry.name) != nullptr &&
         (entry.kind == Item::Kind::list || entry.kind == Item::Kind::table || Formula::is_marked(entry));
}

double read_single(const Item& item, const Domain& domain, std::string_view key) {
  double value = not_given;
  if (domain.kind == ValueKind::word && item.kind == Item::Kind::text) {
    const std::vector<std::string> words = domain.word_list();
    value = static_cast<double>(std::ranges::find(words, folded(item.text)) - words.begin());
  } else if (domain.kind != ValueKind::word && item.kind == Item::Kind::number) {
    value = item.number;
  } else if (domain.kind != ValueKind::word && item.kind == Item::Kind::text) {
    value = parse_number(item.text).value_or(not_given);
  }
  if (!domain.holds(value)) {
    item.origin.refuse(key, fmt::format("must be {}, not {}", domain.describe(), item.describe()));
  }
  return value;
}

double read_entry(const Item& table, std::string_view name, const Domain& domain, std::string_view key) {
  const Item* entry = table.find(name);
  if (entry == nullptr) {
    table.origin.refuse(entry_key(key, name), "is missing. It must be " + domain.describe());
  }
  return read_single(*entry, domain, entry_key(key, name));
}

std::vector<double> read_numbers(const Setting& setting, int most) {
  const Item& item = setting.item;
  Setting numbers{.parameter = setting.parameter};
  if (item.kind == Item::Kind::table) {
    numbers.range = read_range(item, any_number, setting.key);
  } else {
    for (const Item& element : item.as_list()) {
      numbers.values.push_back(read_single(element, any_number, setting.key));
    }
  }
  if (numbers.count() < 1 || numbers.count() > most) {
    setting.refuse(fmt::format("must be a list or a range of 1 to {} numbers, not of {}", most, numbers.count()));
  }
  std::vector<double> values;
  for (std::int64_t index = 0; index < numbers.count(); ++index) {
    values.push_back(numbers.at(index));
  }
  return values;
}

void read_value(const Item& item, Sources& sources, Setting& setting) {
  const Domain& domain = setting.parameter->domain;
  const bool is_drawn =
      domain.may_be_drawn && (folded(item.text).ends_with(".dxf") || folded(item.text).ends_with(".obj"));
  if (domain.kind == ValueKind::item || domain.kind == ValueKind::record || domain.kind == ValueKind::formula) {
    setting.item = item;
  } else if (domain.kind == ValueKind::name) {
    read_names(item, setting);
  } else if (domain.kind == ValueKind::rows && !is_drawn) {
    setting.rows = read_rows(item, domain, setting.key, sources, setting.notes);
  } else if (domain.kind == ValueKind::file || is_drawn) {
    if (item.kind != Item::Kind::text) {
      setting.refuse("must be the name of a file, not " + item.describe());
    }
    setting.file = table_named_by(item, setting.key, sources);
  } else if (!setting.parameter->may_vary || item.kind == Item::Kind::number || item.kind == Item::Kind::text) {
    setting.values = {read_single(item, domain, setting.key)};
  } else if (item.kind == Item::Kind::list) {
    if (item.items.empty()) {
      setting.refuse("the list is empty. Each of its values must be " + domain.describe());
    }
    setting.variation = Variation::axis;
    for (const Item& element : item.items) {
      setting.values.push_back(read_single(element, domain, setting.key));
    }
  } else if (is_distribution(item)) {
    setting.variation = Variation::random;
    setting.distribution = read_distribution(item, domain, setting.key);
  } else {
    setting.variation = Variation::axis;
    setting.range = read_range(item, domain, setting.key);
  }
}

}  // namespace snapsweep
