#include <algorithm>
#include <ranges>

#include "src/base/words.hpp"
#include "src/study/schema.hpp"
#include "src/study/values/read_value.hpp"
#include "src/tables/headings.hpp"
#include "src/tables/number_columns.hpp"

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

bool is_key(std::string_view heading, const Schema& schema) { return schema.find(without_unit(heading)) != nullptr; }

/// The first row with a known key. Failing that, the row before the numbers, so that the message
/// is about the misspelt header and not about a title.
std::size_t find_header(const std::vector<CsvRow>& rows, const Schema& schema) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (std::ranges::any_of(rows[row].cells, [&](const std::string& cell) { return is_key(cell, schema); })) {
      return row;
    }
  }
  for (std::size_t row = 1; row < rows.size(); ++row) {
    if (is_number(rows[row].cell(0))) {
      return is_number(rows[row - 1].cell(0)) ? 0 : row - 1;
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

double read_cell(const CsvTable& table, NumberColumns& numbers, const CsvRow& row, Setting& setting) {
  const auto column = static_cast<std::size_t>(setting.column);
  const Domain& domain = setting.parameter->domain;
  Item cell;
  cell.origin = table.origin_of(row);
  if (column >= row.cells.size() || row.cells[column].empty()) {
    cell.origin.refuse(setting.key, "the cell is empty. It must be " + domain.describe());
  }
  if (domain.kind == ValueKind::name) {
    return setting.place_of(row.cells[column]);
  }
  cell.kind = Item::Kind::text;
  cell.text = row.cells[column];
  const std::optional<double> number = numbers.read(row, column, setting.key);
  if (domain.words == boolean.words && (number == 0.0 || number == 1.0)) {
    return *number;
  }
  if (number) {
    cell.kind = Item::Kind::number;
    cell.number = *number;
  }
  return read_single(cell, domain, setting.key);
}

/// Where a table's cases start, and what its columns hold.
struct Head {
  std::vector<std::string> headings;
  Origin origin;
  CsvRows body;
};

void refuse_per_cent(std::string_view text, const Setting& setting) {
  if (text.find('%', 1) != std::string_view::npos || text == "%") {
    setting.refuse("the column is in per cent. Give plain ratios");
  }
}

Head head_from_table(const CsvTable& table, const std::vector<CsvRow>& first, const Schema& schema) {
  const std::size_t row = find_header(first, schema);
  CsvRows body = table.rows();
  for (std::size_t skipped = 0; skipped < row; ++skipped) {
    body.next();
  }
  const CsvRows from_header = body;
  body.next();
  const auto has_key = [&schema](const CsvRow& each) {
    return std::ranges::any_of(each.cells, [&](const std::string& cell) { return is_key(cell, schema); });
  };
  if (const CsvRow& comment = body.last_comment(); !has_key(first[row]) && has_key(comment)) {
    return {headings_of(comment, table.separator(), 0), table.origin_of(comment), from_header};
  }
  if (!has_key(first[row]) && is_number(first[row].cell(0))) {
    table.origin_of(first[row])
        .refuse("", "the table has no header of dotted keys. Add one, or name its columns with --columns KEY,KEY");
  }
  Head head{headings_of(first[row], table.separator(), 0), table.origin_of(first[row]), body};
  // R writes no heading over its row names. In a table with commas, an unquoted cell too many may be half a decimal.
  const std::optional<CsvRow> below = body.next();
  if (below && below->cells.size() == head.headings.size() + 1 &&
      (below->starts_quoted || (table.separator() != ',' && below->cells[0] == "1"))) {
    head.headings.insert(head.headings.begin(), "");
  }
  return head;
}

/// Columns that the table's own `header` shows to count or label its rows need no - of their own.
std::vector<std::string> with_labels_passed_over(const std::vector<std::string>& keys,
                                                 const std::vector<std::string>& header) {
  const auto is_label = [](const std::string& heading) {
    return heading.empty() || is_for_counting(heading) || is_for_people(heading);
  };
  if (header.size() - static_cast<std::size_t>(std::ranges::count_if(header, is_label)) != keys.size()) {
    return keys;
  }
  std::vector<std::string> headings;
  auto key = keys.begin();
  for (const std::string& heading : header) {
    headings.push_back(is_label(heading) ? heading : *key++);
  }
  return headings;
}

/// The table's own header, if it has one, is what stands above its first number.
Head head_from_option(const CsvTable& table, const std::vector<CsvRow>& first, const std::string& columns) {
  Head head{{}, Origin::of("--columns"), table.rows()};
  std::vector<std::string> keys =
      mapped(split(columns, ','), [](const std::string& key) { return std::string(trimmed(key)); });
  const auto numbered = std::ranges::find_if(first, [&](const CsvRow& row) {
    return std::ranges::any_of(std::views::iota(std::size_t{0}, row.cells.size()), [&](std::size_t column) {
      return (column >= keys.size() || keys[column] != "-") && is_number(row.cell(column));
    });
  });
  head.headings = keys;
  for (auto row = first.begin(); numbered != first.end() && row != numbered; ++row) {
    head.body.next();
    if (head.headings == keys && numbered->cells.size() > keys.size()) {
      head.headings = with_labels_passed_over(keys, headings_of(*row, table.separator(), 0));
    }
  }
  return head;
}

/// A setting for each column that holds one, as yet without values.
std::vector<Setting> settings_of(const Head& head, const Schema& schema) {
  std::vector<Setting> settings;
  const Spool room;
  for (std::size_t column = 0; column < head.headings.size(); ++column) {
    const std::string& heading = head.headings[column];
    // A first column without a name is the index that data frames write.
    if (heading == "-" || is_for_people(heading) || is_for_counting(heading) ||
        (heading.empty() && (column == 0 || is_blank(head.body, column)))) {
      continue;
    }
    Setting setting =
        schema.start_setting(without_unit(heading), head.origin, " To pass over a column, give it a - in --columns");
    if (!setting.parameter->is_single_value() || !setting.parameter->may_vary) {
      setting.refuse("cannot vary from case to case");
    }
    if (std::ranges::any_of(settings, [&](const Setting& other) { return folded(other.key) == folded(setting.key); })) {
      setting.refuse("the table has this column twice");
    }
    refuse_per_cent(heading, setting);
    setting.variation = Variation::table;
    setting.table = std::make_shared<TableColumn>(room.sibling());
    setting.column = static_cast<int>(column);
    settings.push_back(std::move(setting));
  }
  return settings;
}

void skip_units(CsvRows& body, const std::vector<Setting>& settings) {
  const CsvRow row = CsvRows(body).next().value_or(CsvRow());
  // Where spaces set cells apart, a column without a unit shifts the others.
  const auto may_be_unit = [&row](const Setting& setting) {
    const std::string_view cell = row.cell(static_cast<std::size_t>(setting.column));
    return cell.empty() || cell == "1" || is_unit(cell);
  };
  const auto has_unit = [&row](const Setting& setting) {
    return is_unit(row.cell(static_cast<std::size_t>(setting.column)));
  };
  const bool has_one =
      std::ranges::any_of(settings, has_unit) || (!row.cells.empty() && std::ranges::all_of(row.cells, is_unit));
  if (has_one && std::ranges::all_of(settings, may_be_unit)) {
    for (const Setting& setting : settings) {
      refuse_per_cent(row.cell(static_cast<std::size_t>(setting.column)), setting);
    }
    body.next();
  }
}

}  // namespace

std::vector<Setting> read_cases(const NamedText& file, const std::string& columns, const Schema& schema,
                                RowNames& names) {
  const Origin origin = file.origin();
  const CsvTable table(file.text, origin);
  const std::vector<CsvRow> first = first_rows(table);
  if (first.empty()) {
    origin.refuse("", "the table is empty. It needs a header of dotted keys, and a row for each case");
  }
  Head head = columns.empty() ? head_from_table(table, first, schema) : head_from_option(table, first, columns);
  std::vector<Setting> settings = settings_of(head, schema);
  skip_units(head.body, settings);
  if (!CsvRows(head.body).next() || settings.empty()) {
    head.origin.refuse("", "the table needs a header of dotted keys, and a row for each case below it");
  }
  const auto name_column =
      static_cast<std::size_t>(std::ranges::find(head.headings, "name", folded) - head.headings.begin());
  std::vector<std::size_t> numeric;
  for (const Setting& setting : settings) {
    if (setting.parameter->domain.is_numeric()) {
      numeric.push_back(static_cast<std::size_t>(setting.column));
    }
  }
  NumberColumns numbers(table, head.body, numeric);
  if (std::optional<std::string> note = numbers.note_on_comments(head.headings.size(), "")) {
    settings.front().notes.push_back(std::move(*note));
  }
  while (const std::optional<CsvRow> row = head.body.next()) {
    // Between spaces, an empty cell leaves no trace but a short row.
    const bool is_short =
        table.separator() == ' ' && row->cells.size() < head.headings.size() && !is_for_people(head.headings.back());
    if (row->cells.size() > head.headings.size() || is_short) {
      const std::string_view advice =
          table.separator() == ',' ? ". Decimal commas need semicolons or tabs between the cells" : "";
      table.origin_of(*row).refuse(
          "", fmt::format("the row has {} cells and {} {}{}", row->cells.size(),
                          columns.empty() ? "the header" : "--columns", head.headings.size(), advice));
    }
    for (Setting& setting : settings) {
      setting.table->append(read_cell(table, numbers, *row, setting));
    }
    if (name_column < head.headings.size()) {
      names.append(row->cell(name_column));
    }
  }
  return settings;
}

}  // namespace snapsweep
