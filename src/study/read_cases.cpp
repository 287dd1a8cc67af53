#include "src/study/read_cases.hpp"

#include <algorithm>

#include "src/study/csv.hpp"
#include "src/study/read_value.hpp"
#include "src/study/words.hpp"

namespace snapsweep {

namespace {

/// The rows among which the header must be.
std::vector<CsvRow> first_rows(const CsvTable& table) {
  constexpr std::size_t longest_title = 50;
  std::vector<CsvRow> first;
  CsvRows rows = table.rows();
  for (std::optional<CsvRow> row = rows.next(); row && first.size() < longest_title; row = rows.next()) {
    first.push_back(*row);
  }
  return first;
}

/// The first row with a known key. Failing that, the row before the numbers, so that the message
/// is about the misspelt header and not about a title.
std::size_t find_header(const CsvTable& table, const std::vector<CsvRow>& rows, const Schema& schema) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (std::ranges::any_of(rows[row].cells, [&](const std::string& cell) { return schema.find(cell) != nullptr; })) {
      return row;
    }
  }
  for (std::size_t row = 1; row < rows.size(); ++row) {
    if (table.number(rows[row], 0, "")) {
      return table.number(rows[row - 1], 0, "") ? 0 : row - 1;
    }
  }
  return 0;
}

bool is_blank(CsvRows rows, std::size_t column) {
  while (const std::optional<CsvRow> row = rows.next()) {
    if (column < row->cells.size() && !row->cells[column].empty()) {
      return false;
    }
  }
  return true;
}

double read_cell(const CsvTable& table, const CsvRow& row, std::size_t column, const Setting& setting) {
  const Domain& domain = setting.parameter->domain;
  Item cell;
  cell.origin = table.origin_of(row);
  if (column >= row.cells.size() || row.cells[column].empty()) {
    cell.origin.refuse(setting.key, "the cell is empty. It must be " + domain.describe());
  }
  cell.kind = Item::Kind::text;
  cell.text = row.cells[column];
  const std::optional<double> number = table.number(row, column, setting.key);
  if (domain.words == boolean.words && (number == 0.0 || number == 1.0)) {
    return *number;
  }
  if (number) {
    cell.kind = Item::Kind::number;
    cell.number = *number;
  }
  return read_single(cell, domain, setting.key);
}

/// A setting for each column that holds one, as yet without values.
std::vector<Setting> settings_of(const CsvRow& header, const CsvRows& body, const Origin& origin,
                                 const Schema& schema) {
  std::vector<Setting> settings;
  const Spool room;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string& heading = header.cells[column];
    // A first column without a name is the index that data frames write.
    if (is_for_people(heading) || (heading.empty() && (column == 0 || is_blank(body, column)))) {
      continue;
    }
    Setting setting = schema.start_setting(heading, origin);
    if (!setting.parameter->is_single_value() || !setting.parameter->may_vary) {
      setting.refuse("cannot vary from case to case");
    }
    if (std::ranges::any_of(settings, [&](const Setting& other) { return folded(other.key) == folded(setting.key); })) {
      setting.refuse("the table has this column twice");
    }
    setting.variation = Variation::table;
    setting.table = std::make_shared<TableColumn>(room.sibling());
    setting.column = static_cast<int>(column);
    settings.push_back(std::move(setting));
  }
  return settings;
}

}  // namespace

std::vector<Setting> read_cases(const NamedText& file, const Schema& schema) {
  const Origin origin = Origin::of(file.name);
  const CsvTable table(file.text, origin);
  const std::vector<CsvRow> first = first_rows(table);
  if (first.empty()) {
    origin.refuse("", "the table is empty. It needs a header of dotted keys, and a row for each case");
  }
  const std::size_t header_row = find_header(table, first, schema);
  const CsvRow& header = first[header_row];
  CsvRows body = table.rows();
  for (std::size_t row = 0; row <= header_row; ++row) {
    body.next();
  }

  std::vector<Setting> settings = settings_of(header, body, table.origin_of(header), schema);
  if (!CsvRows(body).next() || settings.empty()) {
    table.origin_of(header).refuse("", "the table needs a header of dotted keys, and a row for each case below it");
  }
  while (const std::optional<CsvRow> row = body.next()) {
    if (row->cells.size() > header.cells.size()) {
      table.origin_of(*row).refuse("", fmt::format("the row has {} cells and the header {}. Decimal commas need "
                                                   "semicolons or tabs between the cells",
                                                   row->cells.size(), header.cells.size()));
    }
    for (Setting& setting : settings) {
      setting.table->append(read_cell(table, *row, static_cast<std::size_t>(setting.column), setting));
    }
  }
  return settings;
}

}  // namespace snapsweep
