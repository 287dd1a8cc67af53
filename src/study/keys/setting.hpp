// What a study says about one parameter.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "src/study/keys/document.hpp"
#include "src/study/keys/parameter.hpp"
#include "src/study/keys/record.hpp"
#include "src/study/keys/sources.hpp"
#include "src/study/keys/table_column.hpp"

namespace snapsweep {

inline constexpr std::int64_t most_cases = 1'000'000'000;

/// An argument comes from the caller of a function, a search finds what is sought, and a Rule gives what is derived.
enum class Variation : std::uint8_t { fixed, axis, table, random, argument, sought, derived };

/// How a value follows from those of other keys.
struct Rule {
  std::vector<std::string> keys;
  std::function<double(std::span<const double>)> compute;
};

/// Evenly spaced values, which are never held all at once.
struct Range {
  double from = 0;
  double to = 0;
  std::int64_t count = 0;
  bool logarithmic = false;

  bool operator==(const Range&) const = default;
};

enum class Family : std::uint8_t { normal, lognormal, gumbel, weibull, uniform, loguniform, triangular, beta, gamma };

struct Distribution {
  Family family = Family::normal;
  double mean = 0;  ///< before truncation
  double deviation = 0;
  double from = 0;  ///< of the bounded families
  double to = 0;
  double min = -infinity;
  double max = infinity;
  double mode = 0;
  double cov = 0;  ///< if above 0, it gives the deviation

  bool is_given_by_mean() const {
    return family != Family::uniform && family != Family::loguniform && family != Family::triangular;
  }

  bool operator==(const Distribution&) const = default;
};

struct NumberRow {
  Origin origin;
  std::vector<double> values;
  std::vector<std::optional<double>> own;  ///< by Domain::own_columns, if the file has any of them

  bool operator==(const NumberRow& other) const { return values == other.values && own == other.own; }
};

struct Setting {
  std::string key;  ///< with the user's names as they were written
  const Parameter* parameter = nullptr;
  Origin origin;
  int column = 0;
  std::size_t slot = 0;  ///< its place among the values of a case

  Variation variation = Variation::fixed;
  std::vector<double> values;      ///< the one value, the list, or those that a rule may give if they are known
  std::vector<std::string> names;  ///< for ValueKind::name
  std::optional<Rule> rule;
  Range range;                         ///< in place of `values` if its count is not 0
  std::shared_ptr<TableColumn> table;  ///< in place of `values` for Variation::table
  Distribution distribution;
  std::vector<NumberRow> rows;
  std::shared_ptr<const Record> record;
  std::optional<NamedText> file;
  Item item;
  bool is_unread = false;          ///< its item has formulas, which wait until all keys are there
  std::vector<std::string> notes;  ///< on how its file was read

  std::int64_t count() const;
  double at(std::int64_t index) const;
  /// Of one that is sought: whether it may be anywhere in its range. Otherwise it is one of count() choices.
  bool is_bounded() const { return range.count > 0 && parameter->domain.kind == ValueKind::number; }
  /// Those that its values stand for, or none if it is a number.
  std::vector<std::string> words() const;
  /// The value that stands for a name, which is added if it is new.
  double place_of(std::string_view name);
  /// Whether it is no key of the user's, but follows from a name.
  bool is_implied() const { return rule && item.kind != Item::Kind::text; }
  /// The message for a value that was computed, and that it cannot take.
  std::optional<std::string> fault_of(double value) const;

  /// Whether the two give the same values, however they were written.
  bool means_the_same_as(const Setting& other) const;

  [[noreturn]] void refuse(std::string_view why) const { origin.refuse(key, why); }
};

}  // namespace snapsweep
