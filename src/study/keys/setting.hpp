// What a study says about one parameter.
#pragma once

#include <cstdint>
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

/// An argument comes from the caller of a function, and a [target] finds the value that is sought.
enum class Variation : std::uint8_t { fixed, axis, table, random, argument, sought };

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
  std::vector<double> values;          ///< the one value, or the list
  Range range;                         ///< in place of `values` if its count is not 0
  std::shared_ptr<TableColumn> table;  ///< in place of `values` for Variation::table
  Distribution distribution;
  std::vector<NumberRow> rows;
  std::shared_ptr<const Record> record;
  std::optional<NamedText> file;
  Item item;
  std::vector<std::string> notes;  ///< on how its file was read

  std::int64_t count() const;
  double at(std::int64_t index) const;

  /// Whether the two give the same values, however they were written.
  bool means_the_same_as(const Setting& other) const;

  [[noreturn]] void refuse(std::string_view why) const { origin.refuse(key, why); }
};

}  // namespace snapsweep
