#include "src/study/keys/setting.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

bool same_content(const Item& a, const Item& b) {
  return a.kind == b.kind && a.number == b.number && folded(a.text) == folded(b.text) &&
         std::ranges::equal(a.items, b.items, [](const Item& first, const Item& second) {
           return folded(first.name) == folded(second.name) && same_content(first, second);
         });
}

bool is_same(double one, double other) { return one == other || (std::isnan(one) && std::isnan(other)); }

}  // namespace

std::int64_t Setting::count() const {
  if (table) {
    return table->count();
  }
  return range.count > 0 ? range.count : static_cast<std::int64_t>(values.size());
}

double Setting::at(std::int64_t index) const {
  if (table) {
    return table->at(index);
  }
  if (range.count == 0) {
    return values[static_cast<std::size_t>(index)];
  }
  if (index == 0 || index == range.count - 1) {
    return index == 0 ? range.from : range.to;
  }
  // Extended precision makes 0.1 to 0.5 in five steps pass through the double nearest to 0.3.
  const auto after = static_cast<long double>(index);
  const auto before = static_cast<long double>(range.count - 1 - index);
  const double value = range.logarithmic
                           ? range.from * std::pow(range.to / range.from, static_cast<double>(after / (after + before)))
                           : static_cast<double>(((before * range.from) + (after * range.to)) / (after + before));
  if (parameter->domain.kind == ValueKind::whole) {
    return std::round(value);
  }
  // A range across zero must hit it exactly, or a central load would not be central.
  const bool noise = !range.logarithmic && std::abs(value) < 1e-15 * (range.to - range.from);
  return noise ? 0 : value;
}

std::vector<std::string> Setting::words() const { return names.empty() ? parameter->domain.word_list() : names; }

double Setting::place_of(std::string_view name) {
  constexpr std::size_t most_names = 1000;
  constexpr std::size_t longest = 40;
  const auto place = std::ranges::find(names, folded(name), folded) - names.begin();
  if (place == std::ssize(names)) {
    if (names.size() == most_names || trimmed(name).empty() || name.size() > longest ||
        name.find_first_of("\n\r\t") != std::string_view::npos) {
      refuse(fmt::format("may have up to {} names of 1 to {} letters, and cannot take {}", most_names, longest,
                         in_quotes(name)));
    }
    names.emplace_back(trimmed(name));
  }
  return static_cast<double>(place);
}

/// A name leaves a value out where it does not apply.
std::optional<std::string> Setting::fault_of(double value) const {
  const Domain& domain = parameter->domain;
  if (is_implied() || domain.holds(value)) {
    return std::nullopt;
  }
  if (rule && std::isnan(value)) {
    return origin.say(key, fmt::format("the formula {} gives no number", in_quotes(item.text)));
  }
  return origin.say(key, fmt::format("must be {}, not {}", domain.describe(), value));
}

bool Setting::means_the_same_as(const Setting& other) const {
  return folded(key) == folded(other.key) && variation == other.variation &&
         std::ranges::equal(values, other.values, is_same) &&
         std::ranges::equal(names, other.names, {}, folded, folded) && range == other.range &&
         distribution == other.distribution && rows == other.rows &&
         (record ? *record == *other.record : same_content(item, other.item)) && (!table || *table == *other.table) &&
         (!file || (other.file && file->text.whole() == other.file->text.whole()));
}

}  // namespace snapsweep
