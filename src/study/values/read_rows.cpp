#include "src/study/values/read_rows.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "src/base/words.hpp"
#include "src/files/text_file.hpp"
#include "src/study/values/read_value.hpp"
#include "src/tables/headings.hpp"
#include "src/tables/number_columns.hpp"

namespace snapsweep {

namespace {

class RowReader {
public:
  RowReader(const NamedText& file, const Domain& domain, std::string_view key)
      : table_(file.text, file.origin()), domain_(domain), key_(key) {}

  std::vector<NumberRow> read(std::vector<std::string>& notes) {
    CsvRows body = table_.rows();
    CsvRows ahead = body;
    std::optional<CsvRow> row = ahead.next();
    for (; row && !is_data(*row); row = ahead.next()) {
      offer_header(*row);
      body.next();
    }
    if (!row) {
      return {};
    }
    start_data(*row, ahead.last_comment(), notes);
    NumberColumns numbers(table_, body, read_columns(*row));
    if (std::optional<std::string> note =
            numbers.note_on_comments(columns_ ? header_.cells.size() : domain_.word_list().size(), key_)) {
      notes.push_back(std::move(*note));
    }
    std::vector<NumberRow> rows;
    for (; row; row = ahead.next()) {
      rows.push_back(columns_ ? by_header(*row, numbers, *columns_, rows.size()) : by_place(*row, numbers));
    }
    if (!columns_ && domain_.words.starts_with("id ")) {
      supply_ids(rows, notes);
    }
    return rows;
  }

private:
  /// A first row with one bad cell is a mistake to report, and not a title to skip.
  bool is_data(const CsvRow& row) const {
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_number));
    return (numbers > 0 && 2 * numbers >= row.cells.size()) || (numbers > 1 && named_ > 1);
  }

  std::vector<std::size_t> read_columns(const CsvRow& first) const {
    std::vector<std::size_t> read;
    for (std::size_t column = 0; column < (columns_ ? header_.cells.size() : first.cells.size()); ++column) {
      if (!columns_ || std::ranges::count(columns_->wanted, column) + std::ranges::count(columns_->own, column) > 0) {
        read.push_back(column);
      }
    }
    return read;
  }

  /// For nodes without a header, whose first column cannot be ids.
  void supply_ids(std::vector<NumberRow>& rows, std::vector<std::string>& notes) const {
    const std::size_t width = rows.front().values.size();
    std::string why = width == 2 ? "there are only two columns" : "";
    std::unordered_set<double> seen;
    for (auto row = rows.begin(); width == 3 && why.empty() && row != rows.end(); ++row) {
      const double first = row->values.front();
      if (first != std::floor(first) || !seen.insert(first).second) {
        why = fmt::format("{} on line {} {}", first, row->origin.line,
                          first != std::floor(first) ? "is not whole" : "is there twice");
      }
    }
    if (why.empty()) {
      return;
    }
    notes.push_back(rows.front().origin.say(
        key_, fmt::format("the first column cannot be ids, since {}. So the columns are {}, and the rows count from 1",
                          why, width == 2 ? "x and y" : "x, y and z")));
    for (std::size_t index = 0; index < rows.size(); ++index) {
      rows[index].values.insert(rows[index].values.begin(), static_cast<double>(index + 1));
    }
  }

  void offer_header(const CsvRow& row) {
    std::vector<std::string> headings = headings_of(row, table_.separator(), 0);
    if (const std::size_t named = count_named(headings, domain_); named > 0 && named >= named_ && headings.size() > 1) {
      named_ = named;
      header_ = {row.line, std::move(headings)};
    }
  }

  void start_data(const CsvRow& first, const CsvRow& comment, std::vector<std::string>& notes) {
    if (named_ == 0 && comment.cells.size() == first.cells.size()) {
      offer_header(comment);
    }
    // R writes no heading over its row names.
    if (named_ > 0 && first.starts_quoted && first.cells.size() == header_.cells.size() + 1) {
      header_.cells.insert(header_.cells.begin(), "");
    }
    if (named_ > 1 || (named_ == 1 && header_.cells.size() == first.cells.size())) {
      columns_ = find_row_columns(header_.cells, domain_, key_, table_.origin_of(header_));
      std::ranges::copy(columns_->notes, std::back_inserter(notes));
    }
  }

  double number(const CsvRow& row, NumberColumns& cells, std::size_t column) const {
    const double value = cells.read(row, column, key_).value_or(not_given);
    if (!std::isfinite(value)) {
      table_.origin_of(row).refuse(
          key_, fmt::format("cell {} must be a finite number, not {}", column + 1, in_quotes(row.cell(column))));
    }
    return value;
  }

  NumberRow by_place(const CsvRow& row, NumberColumns& cells) const {
    NumberRow numbers{table_.origin_of(row)};
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      numbers.values.push_back(number(row, cells, column));
    }
    return numbers;
  }

  NumberRow by_header(const CsvRow& row, NumberColumns& cells, const RowColumns& columns, std::size_t index) const {
    // Between spaces, an empty cell shifts those after it.
    const bool is_short = table_.separator() == ' ' && row.cells.size() < header_.cells.size() && !domain_.ragged;
    if (row.cells.size() > header_.cells.size() || is_short) {
      table_.origin_of(row).refuse(
          key_, fmt::format("the row has {} cells, and the header {} names", row.cells.size(), header_.cells.size()));
    }
    const auto is_blank = [&row](std::size_t column) {
      return row.cell(column).empty() || folded(row.cell(column)) == "nan" || row.cell(column) == "NA";
    };
    NumberRow numbers{table_.origin_of(row)};
    for (const std::optional<std::size_t>& place : columns.wanted) {
      if (!place) {
        numbers.values.push_back(static_cast<double>(index + 1));
      } else if (!domain_.ragged || numbers.values.size() < 3 || !is_blank(*place)) {
        numbers.values.push_back(number(row, cells, *place));
      }
    }
    for (const std::optional<std::size_t>& place : columns.own) {
      numbers.own.push_back(place && !is_blank(*place) ? std::optional(number(row, cells, *place)) : std::nullopt);
    }
    return numbers;
  }

  CsvTable table_;
  const Domain& domain_;
  std::string_view key_;
  CsvRow header_;  ///< of the rows above the data, the one that names most columns
  std::size_t named_ = 0;
  std::optional<RowColumns> columns_;
};

[[noreturn]] void refuse_rows(const Origin& origin, const Domain& domain, std::string_view key,
                              std::string_view start) {
  origin.refuse(key, fmt::format("{}must be rows of {}, as a list of lists or the name of a table's file", start,
                                 listed(domain.word_list(), "and")));
}

}  // namespace

NamedText table_named_by(const Item& item, std::string_view key, Sources& sources) {
  if (item.text.find('\n') != std::string::npos) {
    return {std::string(key), decode_text(Spool(item.text), item.origin)};
  }
  try {
    return sources.table(item.text);
  } catch (const InputError& error) {
    item.origin.refuse(key, error.what());
  }
}

std::vector<NumberRow> rows_of_list(const Item& item, const Domain& domain, std::string_view key) {
  if (item.kind != Item::Kind::list || item.items.empty()) {
    refuse_rows(item.origin, domain, key, "has no rows. It ");
  }
  std::vector<NumberRow> rows;
  for (const Item& row : item.items) {
    if (row.kind != Item::Kind::list) {
      refuse_rows(row.origin, domain, key, "");
    }
    rows.push_back({row.origin});
    for (const Item& cell : row.items) {
      rows.back().values.push_back(read_single(cell, any_number, key));
    }
  }
  return rows;
}

std::vector<NumberRow> read_rows(const Item& item, const Domain& domain, std::string_view key, Sources& sources,
                                 std::vector<std::string>& notes) {
  if (item.kind != Item::Kind::text) {
    return rows_of_list(item, domain, key);
  }
  const NamedText file = table_named_by(item, key, sources);
  std::vector<NumberRow> rows = RowReader(file, domain, key).read(notes);
  if (rows.empty()) {
    refuse_rows(item.origin, domain, key, "has no rows. It ");
  }
  return rows;
}

}  // namespace snapsweep
