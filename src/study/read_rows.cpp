#include "src/study/read_rows.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "src/base/words.hpp"
#include "src/files/text_file.hpp"
#include "src/study/read_value.hpp"
#include "src/study/row_columns.hpp"
#include "src/tables/headings.hpp"

namespace snapsweep {

namespace {

class RowReader {
public:
  RowReader(const NamedText& file, const Domain& domain, std::string_view key)
      : table_(file.text, Origin::of(file.name)), domain_(domain), key_(key) {}

  std::vector<NumberRow> read(std::vector<std::string>& notes) {
    std::vector<NumberRow> rows;
    CsvRows lines = table_.rows();
    while (const std::optional<CsvRow> row = lines.next()) {
      if (rows.empty() && !is_data(*row)) {
        offer_header(*row);
        continue;
      }
      if (rows.empty()) {
        start_data(*row, lines.last_comment(), notes);
      }
      rows.push_back(columns_ ? by_header(*row, *columns_, rows.size()) : by_place(*row));
    }
    return rows;
  }

private:
  /// A first row with one bad cell is a mistake to report, and not a title to skip.
  bool is_data(const CsvRow& row) const {
    const auto numbers = static_cast<std::size_t>(
        std::ranges::count_if(std::views::iota(std::size_t{0}, row.cells.size()),
                              [&](std::size_t column) { return table_.number(row, column, key_).has_value(); }));
    return (numbers > 0 && 2 * numbers >= row.cells.size()) || (numbers > 1 && named_ > 1);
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

  double number(const CsvRow& row, std::size_t column) const {
    const double value = table_.number(row, column, key_).value_or(not_given);
    if (!std::isfinite(value)) {
      table_.origin_of(row).refuse(
          key_, fmt::format("cell {} must be a finite number, not {}", column + 1, in_quotes(row.cell(column))));
    }
    return value;
  }

  NumberRow by_place(const CsvRow& row) const {
    NumberRow numbers{table_.origin_of(row)};
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      numbers.values.push_back(number(row, column));
    }
    return numbers;
  }

  NumberRow by_header(const CsvRow& row, const RowColumns& columns, std::size_t index) const {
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
        numbers.values.push_back(number(row, *place));
      }
    }
    for (const std::optional<std::size_t>& place : columns.own) {
      numbers.own.push_back(place && !is_blank(*place) ? std::optional(number(row, *place)) : std::nullopt);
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
  origin.refuse(key, fmt::format("{}must be rows of {}, as a list of lists or the name of a CSV file", start,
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
