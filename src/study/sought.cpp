// The keys whose values a [target], an [optimise] or a [fit] finds.

#include "src/base/words.hpp"
#include "src/study/settings.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t most_sought = 30;

/// The entries of a table `vary`. Without quotes, TOML makes tables of a dotted key.
void flatten(const Item& table, const std::string& prefix,  // NOLINT(misc-no-recursion): as deep as the document
             std::vector<Item>& entries) {
  for (const Item& entry : table.items) {
    if (entry.kind == Item::Kind::table) {
      flatten(entry, prefix + entry.name + ".", entries);
    } else {
      entries.push_back(entry);
      entries.back().name = prefix + entry.name;
    }
  }
}

/// Each has the name of its key, and holds its bounds or its choices.
std::vector<Item> entries_of(const Settings& settings, const std::string& table) {
  if (table == "target") {
    const Setting* name = settings.find("target.parameter");
    if (name == nullptr || name->item.kind != Item::Kind::text) {
      settings.origin_of("target.parameter")
          .refuse("target.parameter", "must be the dotted key of the value to find, in quotes");
    }
    const Setting* ends = settings.find("target.between");
    Item entry = ends != nullptr ? ends->item : Item{.origin = settings.origin_of("target.between")};
    entry.name = name->item.text;
    return {entry};
  }
  const std::string key = table + ".vary";
  std::vector<Item> entries;
  if (const Setting* vary = settings.find(key); vary != nullptr && vary->item.kind == Item::Kind::table) {
    flatten(vary->item, "", entries);
  }
  if (entries.empty() || entries.size() > most_sought) {
    settings.origin_of(key).refuse(
        key, fmt::format(R"(must be a table of 1 to {} keys with their bounds, like {{ "arch.rise" = [1, 2] }})",
                         most_sought));
  }
  return entries;
}

std::string key_of(const Item& entry) {
  return entry.name.find('.') == std::string::npos ? "variables." + entry.name : entry.name;
}

Range bounds_in(const Item& entry, const Domain& domain, const std::string& key) {
  if (entry.kind != Item::Kind::list || entry.items.size() != 2) {
    entry.origin.refuse(key, "must be [least, most], the values between which to search");
  }
  const double least = read_single(entry.items[0], domain, key);
  const double most = read_single(entry.items[1], domain, key);
  if (!positive.holds(most - least)) {
    entry.origin.refuse(key, "the first value must be below the second");
  }
  return {least, most, domain.kind == ValueKind::whole ? static_cast<std::int64_t>(most - least) + 1 : 2};
}

}  // namespace

std::string Settings::search() const {
  std::string found;
  for (const std::string table : {"target", "optimise", "fit"}) {
    if (has_table(table) && !std::exchange(found, table).empty()) {
      origin_of(table).refuse(table, "a study has only one of [target], [optimise] and [fit]");
    }
  }
  return found;
}

void Settings::add_sought(const std::string& table) {
  const std::string list = table + (table == "target" ? ".parameter" : ".vary");
  for (const Item& entry : entries_of(*this, table)) {
    const Origin origin = table == "target" ? origin_of(list) : entry.origin;
    Setting sought = schema_.start_setting(key_of(entry), origin);
    const Parameter& parameter = *sought.parameter;
    const bool takes_choices = table == "optimise" && parameter.is_single_value() && sought.key != "combination";
    if ((parameter.domain.kind != ValueKind::number && !takes_choices) || !parameter.may_vary ||
        sought.key.starts_with(table + ".")) {
      origin.refuse(list, sought.key + " cannot be sought, since it is not a real number that may vary");
    }
    const Setting* given = find(sought.key);
    if (given != nullptr && given->variation == Variation::sought) {
      origin.refuse(list, sought.key + " is there twice");
    }
    if (given != nullptr && (given->variation != Variation::fixed || given->is_unread)) {
      origin.refuse(list, given->variation == Variation::random
                              ? fmt::format("{0} follows a distribution. Seek its mean, as {0}.mean", sought.key)
                              : sought.key + " varies in the study. Give it one value, or leave it out");
    }
    sought.variation = Variation::sought;
    if (!parameter.domain.is_numeric()) {
      read_value(entry, sources_, sought);
      sought.variation = Variation::sought;
    }
    put(std::move(sought));
  }
}

void Settings::bound_sought(const std::string& table) {
  for (const Item& entry : entries_of(*this, table)) {
    Setting& sought = settings_[places_.at(folded(key_of(entry)))];
    const Domain& domain = sought.parameter->domain;
    if (table == "optimise" && domain.is_numeric() && entry.items.size() > 2) {
      read_value(entry, sources_, sought);
      sought.variation = Variation::sought;
    } else if (domain.is_numeric()) {
      sought.range = bounds_in(entry, domain, table == "target" ? "target.between" : table + ".vary." + sought.key);
    }
  }
}

/// Two objectives have a front, and each of its designs is a grid point.
void Settings::add_front() {
  std::size_t objectives = 0;
  for (const char* key : {"optimise.minimise", "optimise.maximise"}) {
    if (const Setting* goal = find(key)) {
      objectives += goal->item.kind == Item::Kind::list ? goal->item.items.size() : 1;
    }
  }
  if (objectives == 2) {
    static constexpr Parameter place{
        .key = "optimise.point", .meaning = "Place of the design on the front", .domain = whole(0, infinity)};
    const Setting* given = find("optimise.points");
    const double points = given != nullptr ? given->at(0) : schema_.find("optimise.points")->fallback;
    put({.key = std::string(place.key),
         .parameter = &place,
         .origin = origin_of("optimise.points"),
         .variation = Variation::axis,
         .range = {0, points - 1, static_cast<std::int64_t>(points)}});
  }
}

}  // namespace snapsweep
