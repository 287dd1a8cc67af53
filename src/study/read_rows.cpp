#include "src/study/read_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/study/headings.hpp"
#include "src/study/read_value.hpp"
#include "src/study/words.hpp"

namespace snapsweep {

namespace {

std::string column_name(std::string_view cell) { return folded(without_unit(cell)); }

/// For each wanted column, the cell that holds it, or nothing if the header does not name them.
std::vector<std::size_t> order_from(const CsvRow& header, const Domain& domain) {
  std::vector<std::size_t> order;
  for (const std::string& name : domain.word_list()) {
    const auto cell = std::ranges::find(header.cells, name, column_name);
    if (cell == header.cells.end()) {
      break;
    }
    order.push_back(static_cast<std::size_t>(cell - header.cells.begin()));
  }
  const auto remarks = static_cast<std::size_t>(std::ranges::count_if(header.cells, is_for_people));
  const std::size_t needed = std::min(domain.word_list().size(), header.cells.size() - remarks);
  return order.size() >= needed && order.size() > 1 ? order : std::vector<std::size_t>();
}

/// The cells to read from a row below a header.
std::vector<std::size_t> order_in(const CsvRow& row, std::vector<std::size_t> order, const Domain& domain) {
  if (domain.ragged && order.size() == domain.word_list().size() &&
      (order.back() >= row.cells.size() || row.cells[order.back()].empty())) {
    order.pop_back();
  }
  return order;
}

NumberRow numbers_of(const CsvTable& table, const CsvRow& row, std::vector<std::size_t> order, std::string_view key) {
  if (order.empty()) {
    order.resize(row.cells.size());
    std::iota(order.begin(), order.end(), 0);
  }
  NumberRow numbers{table.origin_of(row), {}};
  for (const std::size_t column : order) {
    const bool present = column < row.cells.size();
    const double value = present ? table.number(row, column, key).value_or(not_given) : not_given;
    if (!std::isfinite(value)) {
      numbers.origin.refuse(key, fmt::format("cell {} must be a finite number, not {}", column + 1,
                                             in_quotes(present ? row.cells[column] : "")));
    }
    numbers.values.push_back(value);
  }
  return numbers;
}

std::vector<NumberRow> rows_of_file(const NamedText& file, const Domain& domain, std::string_view key) {
  const CsvTable table(file.text, Origin::of(file.name));
  std::vector<NumberRow> rows;
  std::vector<std::size_t> order;
  CsvRows lines = table.rows();
  while (const std::optional<CsvRow> line = lines.next()) {
    const CsvRow& row = *line;
    // A first row with one bad cell is a mistake to report, and not a title to skip.
    std::size_t numbers = 0;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      numbers += table.number(row, column, key) ? 1 : 0;
    }
    if (!rows.empty() || (numbers > 0 && 2 * numbers >= row.cells.size())) {
      if (!order.empty() && row.cells.size() > order.size() && numbers == row.cells.size() &&
          order.size() < domain.word_list().size()) {
        table.origin_of(row).refuse(key, "the row has more cells than the header has names");
      }
      rows.push_back(numbers_of(table, row, order_in(row, order, domain), key));
    } else if (order.empty()) {
      order = order_from({row.line, headings_of(row, table.separator(), 0)}, domain);
    }
  }
  return rows;
}

}  // namespace

const NamedText& table_named_by(const Item& item, std::string_view key, Sources& sources) {
  try {
    return sources.table(item.text);
  } catch (const InputError& error) {
    item.origin.refuse(key, error.what());
  }
}

std::vector<NumberRow> read_rows(const Item& item, const Domain& domain, std::string_view key, Sources& sources) {
  const std::string expected = fmt::format("must be rows of {}, as a list of lists or the name of a CSV file",
                                           listed(domain.word_list(), "and"));
  std::vector<NumberRow> rows;
  if (item.kind == Item::Kind::text) {
    rows = rows_of_file(table_named_by(item, key, sources), domain, key);
  } else if (item.kind == Item::Kind::list) {
    for (const Item& row : item.items) {
      if (row.kind != Item::Kind::list) {
        row.origin.refuse(key, expected);
      }
      rows.push_back({row.origin, {}});
      for (const Item& cell : row.items) {
        rows.back().values.push_back(read_single(cell, any_number, key));
      }
    }
  }
  if (rows.empty()) {
    item.origin.refuse(key, "has no rows. It " + expected);
  }
  return rows;
}

}  // namespace snapsweep
