// One row of a model's table of parameters. The table feeds parsing, messages, sweeps, the names
// in the result file and the test of the manual.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace snapsweep {

inline constexpr double not_given = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

enum class ValueKind : std::uint8_t {
  number,
  whole,
  word,     ///< held as its place among the parameter's words
  name,     ///< a word of the user's own, held as its place among those that the study has for it
  rows,     ///< rows of numbers, in the study or in a CSV file
  file,     ///< the name of one, whose text is left to its user to read
  record,   ///< of a test, which KEY_columns and KEY_scale say how to read
  item,     ///< left to its user to read
  formula,  ///< one or more, which may name results and are left to their user too
};

/// What a parameter accepts.
struct Domain {
  ValueKind kind = ValueKind::number;
  double low = -infinity;
  double high = infinity;
  bool low_allowed = false;
  bool high_allowed = false;
  std::string_view words;        ///< set apart by spaces; for rows, the names of the columns
  bool ragged = false;           ///< some rows may lack the last column
  std::string_view own_columns;  ///< that a file of rows may have besides
  bool may_be_drawn = false;     ///< the name of a drawing may stand for its rows

  bool is_numeric() const { return kind == ValueKind::number || kind == ValueKind::whole; }
  bool holds(double value) const;
  /// "a number above 0"
  std::string describe() const;
  std::vector<std::string> word_list() const;
};

inline constexpr Domain any_number{};
inline constexpr Domain positive{.low = 0};
inline constexpr Domain not_negative{.low = 0, .low_allowed = true};
inline constexpr Domain any_item{.kind = ValueKind::item};
inline constexpr Domain any_formula{.kind = ValueKind::formula};
inline constexpr Domain any_name{.kind = ValueKind::name};
constexpr Domain between(double low, double high) { return {.low = low, .high = high}; }
constexpr Domain from_to(double low, double high) { return {ValueKind::number, low, high, true, true, {}}; }
constexpr Domain whole(double low, double high) { return {ValueKind::whole, low, high, true, true, {}}; }
constexpr Domain one_of(std::string_view words) { return {.kind = ValueKind::word, .words = words}; }
constexpr Domain rows_of(std::string_view columns, std::string_view own_columns = {}) {
  return {.kind = ValueKind::rows, .words = columns, .own_columns = own_columns};
}
inline constexpr Domain any_file{.kind = ValueKind::file};
constexpr Domain ragged_rows_of(std::string_view columns) {
  return {.kind = ValueKind::rows, .words = columns, .ragged = true};
}
inline constexpr Domain outline{.kind = ValueKind::rows, .words = "x y", .may_be_drawn = true};
inline constexpr Domain test_record{.kind = ValueKind::record, .words = "strain stress"};
inline constexpr Domain path_record{.kind = ValueKind::record, .words = "deflection load"};
inline constexpr Domain boolean = one_of("false true");

/// Holds where the word parameter `key` is one of `words`, and always if `key` is empty.
struct Condition {
  std::string_view key;
  std::string_view words;
};

struct Parameter {
  std::string_view key;  ///< dotted; a * stands for a name of the user's
  std::string_view meaning;
  Domain domain;
  double fallback = not_given;
  bool required = false;    ///< where it applies and no rival is given
  Condition applies;        ///< elsewhere it has no effect
  Condition optional_when;  ///< lifts `required`, if it has a key
  std::string_view rivals;  ///< keys that say the same thing another way
  bool may_vary = true;

  bool is_single_value() const {
    return domain.is_numeric() || domain.kind == ValueKind::word || domain.kind == ValueKind::name;
  }
};

using ParameterTable = std::span<const Parameter>;

}  // namespace snapsweep
