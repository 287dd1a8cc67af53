#include "src/tables/number_columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "src/base/words.hpp"
#include "src/tables/csv.hpp"

namespace snapsweep {

namespace {

/// "5 %" becomes "5".
std::string without_per_cent(std::string_view cell) {
  return std::string(trimmed(cell.substr(0, cell.size() - (cell.ends_with('%') ? 1 : 0))));
}

}  // namespace

bool is_number(std::string_view cell) {
  const std::string number = without_per_cent(cell);
  return parse_with_comma(number) || parse_grouped(number);
}

NumberColumns::NumberColumns(const CsvTable& table, CsvRows body, std::vector<std::size_t> columns, std::size_t rows)
    : table_(&table), body_(std::move(body)), columns_(std::move(columns)), rows_(rows) {}

std::optional<double> NumberColumns::read(const CsvRow& row, std::size_t column, std::string_view key) {
  const std::string cell = without_per_cent(row.cell(column));
  std::optional<double> value = parse_with_comma(cell);
  if (!value) {
    const std::optional<GroupedNumber> grouped = parse_grouped(cell);
    value = grouped ? std::optional(grouped->value) : std::nullopt;
  } else if (may_group_thousands(cell, ',') || may_group_thousands(cell, '.')) {
    value = settle(row, column, key, *value);
  }
  // Rounded, so that 7% is the same number as 0.07.
  return value && row.cell(column).ends_with('%') ? parse_number(fmt::format("{:.15g}", *value / 100)) : value;
}

/// As in 1,250. The other numbers, and best those of its own column, tell what the mark is.
double NumberColumns::settle(const CsvRow& row, std::size_t column, std::string_view key, double as_decimal) {
  if (!std::exchange(knows_marks_, true)) {
    CsvRows rows = body_;
    std::optional<CsvRow> each = rows.next();
    for (std::size_t count = 0; each && count < rows_; ++count, each = rows.next()) {
      for (const std::size_t place : columns_) {
        note_marks(without_per_cent(each->cell(place)), place);
      }
    }
  }
  const bool has_comma = row.cell(column).find(',') != std::string_view::npos;
  const MarkUse& own = has_comma ? comma_ : point_;
  const MarkUse& other = has_comma ? point_ : comma_;
  if (!own.is_decimal() && (own.groups_thousands || other.is_decimal_in(column))) {
    return std::round(1000 * as_decimal);
  }
  const bool is_expected = !has_comma || own.is_decimal() || table_->separator() == ';';
  if (!is_expected || other.is_decimal() || own.groups_thousands) {
    table_->origin_of(row).refuse(key, fmt::format("{} could be a decimal or a number of thousands. Save the table "
                                                   "with one kind of decimal mark and no thousands separators",
                                                   in_quotes(row.cell(column))));
  }
  return as_decimal;
}

void NumberColumns::note_marks(const std::string& cell, std::size_t column) {
  const std::optional<GroupedNumber> grouped = parse_grouped(cell);
  for (const auto& [mark, use] : {std::pair(',', &comma_), std::pair('.', &point_)}) {
    if (grouped && grouped->mark == mark) {
      use->groups_thousands = true;
    } else if (!use->is_decimal_in(column) && cell.find(mark) != std::string::npos &&
               (grouped || (!may_group_thousands(cell, mark) && parse_with_comma(cell)))) {
      use->decimal_in.resize(std::max(use->decimal_in.size(), column + 1));
      use->decimal_in[column] = true;
    }
  }
}

std::optional<std::string> NumberColumns::note_on_comments(std::size_t width, std::string_view key) const {
  const auto could_be_row = [&](const CsvRow& comment) {
    const auto numbers = std::ranges::count_if(columns_, [&](std::size_t at) { return is_number(comment.cell(at)); });
    const auto blanks = std::ranges::count_if(columns_, [&](std::size_t at) { return comment.cell(at).empty(); });
    return comment.cells.size() <= width && numbers + blanks == std::ssize(columns_) &&
           (numbers > blanks || (columns_.empty() && comment.cells.size() == width));
  };
  std::optional<CsvRow> first;
  std::size_t count = 0;
  CsvRows rows = body_;
  for (std::optional<CsvRow> row; table_->has_comments() && (row = rows.next_or_comment());) {
    if (row->is_comment && could_be_row(*row) && count++ == 0) {
      first = row;
    }
  }
  if (!first) {
    return std::nullopt;
  }
  return table_->origin_of(*first).say(
      key, fmt::format("line {} could be a row, but it starts with \"# \" and is passed over as a comment{}. To keep "
                       "such a row, put its first cell in quotation marks",
                       first->line, count > 1 ? fmt::format(". There are {} such lines", count) : ""));
}

}  // namespace snapsweep
