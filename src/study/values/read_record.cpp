#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/study/values/read_rows.hpp"
#include "src/tables/csv.hpp"
#include "src/tables/headings.hpp"
#include "src/tables/number_columns.hpp"

namespace snapsweep {

namespace {

bool starts_like_number(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("+-.,\u2212");
  return first != std::string_view::npos && std::isdigit(static_cast<unsigned char>(cell[first])) != 0;
}

bool is_missing(std::string_view cell) {
  return cell.empty() || std::ranges::count(split("nan na n/a #n/a _ null none", ' '), folded(cell)) > 0;
}

/// A row with one bad cell is a mistake to report, and not a remark to pass over.
bool is_data(const CsvRow& row) {
  const auto numbers = static_cast<std::size_t>(std::ranges::count_if(row.cells, starts_like_number));
  const bool starts_well =
      starts_like_number(row.cells[0]) || row.cells[0].starts_with('#') || is_missing(row.cells[0]);
  return (starts_well && numbers > 0) || (numbers > 1 && 3 * numbers >= 2 * row.cells.size());
}

/// A run of data rows, with the text above it.
struct DataRows {
  CsvRows start;
  int line = 0;
  std::size_t rows = 0;
  std::size_t width = 0;
  std::size_t lines_before = 0;
  std::size_t lines_after = 0;
  bool follows_numbers = false;
  std::vector<CsvRow> above;  ///< the last few, the nearest first
};

/// The longest, since metadata may hold a few rows of numbers too.
DataRows find_data(const CsvTable& table, const Origin& origin, const RecordKeys& keys) {
  const std::string& key = keys.record.key;
  std::optional<DataRows> longest;
  std::optional<DataRows> runner_up;
  CsvRows rows = table.rows();
  DataRows block{rows};
  const auto close = [&] {
    if (block.rows > (runner_up ? runner_up->rows : 0)) {
      runner_up = block;
    }
    if (block.rows > (longest ? longest->rows : 0)) {
      std::swap(longest, runner_up);
    }
  };
  std::size_t lines = 0;
  for (; const std::optional<CsvRow> row = rows.next(); ++lines) {
    if (!is_data(*row)) {
      close();
      std::vector<CsvRow> above = block.rows == 0 ? block.above : std::vector<CsvRow>();
      above.insert(above.begin(), *row);
      above.resize(std::min<std::size_t>(above.size(), 3));
      block = {.start = rows,
               .lines_before = lines + 1,
               .follows_numbers = block.follows_numbers || block.rows > 0,
               .above = above};
      continue;
    }
    if (block.rows++ == 0) {
      block.line = row->line;
      if (block.above.empty() && !rows.last_comment().cells.empty()) {
        block.above = {rows.last_comment()};
      }
    }
    block.width = std::max(block.width, row->cells.size());
  }
  close();
  if (!longest || longest->width < 2) {
    origin.refuse(key, fmt::format("has no rows with a {} and a {}", keys.name(0), keys.name(1)));
  }
  constexpr std::size_t longest_summary = 4;
  if (runner_up && (runner_up->rows > longest_summary ||
                    (runner_up->line > longest->line && 20 * runner_up->rows > longest->rows))) {
    origin.at(std::max(longest->line, runner_up->line))
        .refuse(key, "a second table starts here, after a line of text. Keep one test in a file");
  }
  longest->lines_after = lines - longest->lines_before - longest->rows;
  return *longest;
}

/// Between spaces, the words of two names may be told apart only by what they say.
std::vector<std::string> split_at_channels(const CsvRow& header) {
  std::vector<std::string> names{""};
  for (const std::string& word : header.cells) {
    const bool follows_name = names_a_channel(names.back()) && !is_unit(word) && word != "in" && word != "/";
    names.resize(names.size() + (follows_name ? 1 : 0));
    names.back() += (names.back().empty() ? "" : " ") + word;
  }
  return names;
}

bool is_units_row(const CsvRow& row) {
  const auto may_be_unit = [](const std::string& cell) { return cell.empty() || cell == "1" || is_unit(cell); };
  return std::ranges::all_of(row.cells, may_be_unit) ||
         (2 * std::ranges::count_if(row.cells, is_unit) >= std::ssize(row.cells));
}

struct Header {
  Headings headings;
  Origin origin;
  std::size_t rows = 0;
  bool has_units = false;
};

Header read_header(const CsvTable& table, const DataRows& block, const RecordKeys& keys, const Origin& origin) {
  Header header{Headings(block.width), origin.at(block.line)};
  const auto is_name_only = [](const std::string& cell) {
    return names_a_channel(without_unit(cell)) && !is_unit(cell);
  };
  header.has_units =
      !block.above.empty() && is_units_row(block.above[0]) && std::ranges::none_of(block.above[0].cells, is_name_only);
  header.rows = std::min<std::size_t>(block.above.size(), header.has_units ? 2 : 1);
  for (std::size_t index = header.rows; index-- > 0;) {
    const CsvRow& row = block.above[index];
    const bool of_units = header.has_units && index == 0;
    std::vector<std::string> cells = headings_of(row, table.separator(), block.width);
    if (table.separator() == ' ' && cells.size() > block.width && !of_units) {
      cells = split_at_channels(row);
    }
    const bool is_title = !of_units && (row.is_comment ? cells.size() != block.width : cells.size() < 2);
    if (is_title) {
      --header.rows;
      continue;
    }
    if (table.separator() == ' ' && cells.size() != block.width) {
      if (std::ranges::any_of(cells, names_a_channel) && (keys.columns == nullptr || keys.scale == nullptr)) {
        table.origin_of(row).refuse(
            keys.record.key,
            fmt::format("this row does not line up with the {0} columns. Give {1}_columns by number, and {1}_scale",
                        block.width, keys.record.key));
      }
      continue;
    }
    header.origin = of_units ? header.origin : table.origin_of(row);
    header.headings.resize(std::max(header.headings.size(), cells.size()));
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const bool needs_brackets = of_units && !cells[column].empty() && cells[column].find_first_of("([") != 0;
      std::string& heading = header.headings[column];
      heading += (heading.empty() || cells[column].empty() ? "" : " ") +
                 (needs_brackets ? "(" + cells[column] + ")" : cells[column]);
    }
  }
  return header;
}

/// A row beside the data, as wide as they are and with a number in it, is one of them with a bad cell.
void refuse_if_data(const CsvTable& table, const CsvRow& row, const DataRows& block, std::string_view key) {
  const auto is_reading = [](const std::string& cell) { return cell != "1" && parse_with_comma(cell).has_value(); };
  if (!row.is_comment && row.cells.size() == block.width && std::ranges::any_of(row.cells, is_reading)) {
    const auto bad = std::ranges::find_if_not(row.cells, starts_like_number);
    table.origin_of(row).refuse(key, fmt::format("cell {} must be a finite number, not {}", bad - row.cells.begin() + 1,
                                                 in_quotes(bad == row.cells.end() ? "" : *bad)));
  }
}

void note_what_was_found(const Header& header, const RecordColumns& columns, const RecordKeys& keys, Record& record) {
  for (std::size_t role = 0; role < 2; ++role) {
    const std::string& heading = header.headings[columns.places.at(role)];
    record.found.push_back(
        fmt::format("the {} is column {}{}{}", keys.name(role), columns.places.at(role) + 1,
                    heading.empty() ? "" : " " + in_quotes(heading),
                    columns.scales.at(role) == 1 ? "" : fmt::format(" times {:.6g}", columns.scales.at(role))));
  }
}

Record record_of_file(const NamedText& file, const RecordKeys& keys) {
  Record record{file.origin()};
  const std::string& key = keys.record.key;
  const CsvTable table(file.text, record.origin);
  DataRows block = find_data(table, record.origin, keys);
  if (!block.above.empty()) {
    refuse_if_data(table, block.above.front(), block, key);
  }
  const Header header = read_header(table, block, keys, record.origin);
  if (block.follows_numbers && keys.columns == nullptr && std::ranges::none_of(header.headings, names_a_channel)) {
    table.origin_of(block.above.front()).refuse(key, "this line of text stands between rows of numbers");
  }
  const RecordColumns columns = find_record_columns(header.headings, keys, header.origin);
  record.is_plastic = columns.is_plastic;
  note_what_was_found(header, columns, keys, record);
  NumberColumns numbers(table, block.start, {columns.places[0], columns.places[1]}, block.rows);
  if (std::optional<std::string> note = numbers.note_on_comments(block.width, key)) {
    record.notes.push_back(std::move(*note));
  }
  std::size_t incomplete = 0;
  int first_incomplete = 0;
  for (std::size_t index = 0; index < block.rows; ++index) {
    const CsvRow row = block.start.next().value_or(CsvRow());
    const auto read = [&](std::size_t role) {
      const std::size_t column = columns.places.at(role);
      // A sign of per cent in the cell says the same as one in the heading.
      const bool is_scaled = row.cell(column).ends_with('%') && columns.scales.at(role) == 0.01;
      const double value =
          numbers.read(row, column, key).value_or(not_given) * (is_scaled ? 1 : columns.scales.at(role));
      if (!std::isfinite(value) && !is_missing(row.cell(column))) {
        table.origin_of(row).refuse(
            key, fmt::format("cell {} must be a finite number, not {}", column + 1, in_quotes(row.cell(column))));
      }
      return value;
    };
    const RecordRow point{read(0), read(1), row.line};
    // Between spaces, an empty cell shifts those after it.
    if (std::isnan(point.strain + point.stress) || (table.separator() == ' ' && row.cells.size() < block.width)) {
      first_incomplete = incomplete++ == 0 ? row.line : first_incomplete;
    } else {
      record.rows.push_back(point);
    }
  }
  if (block.rows < shortest_raw_record) {
    refuse_if_data(table, block.start.next().value_or(CsvRow()), block, key);
  }
  if (incomplete > 0 && block.rows < shortest_raw_record) {
    record.origin.at(first_incomplete)
        .refuse(key, fmt::format("the row lacks its {} or its {}", keys.name(0), keys.name(1)));
  }
  const auto leave_out = [&record](std::size_t count, std::string_view noun, std::string_view rest) {
    if (count > 0) {
      record.left_out.push_back(counted(count, noun) + std::string(rest));
    }
  };
  leave_out(block.lines_before - std::min(header.rows, block.lines_before), "line", " of metadata");
  leave_out(header.has_units ? 1 : 0, "row", " of units");
  leave_out(incomplete, "row", fmt::format(" without a {} or a {}", keys.name(0), keys.name(1)));
  leave_out(block.lines_after, "line", " below the table");
  return record;
}

Record record_of_list(const RecordKeys& keys) {
  const Setting& setting = keys.record;
  const std::vector<NumberRow> rows = rows_of_list(setting.item, setting.parameter->domain, setting.key);
  const RecordColumns columns =
      find_record_columns(Headings(keys.columns != nullptr ? rows[0].values.size() : 2), keys, setting.origin);
  Record record{setting.origin};
  for (const auto& [origin, values, own] : rows) {
    if (values.size() != (keys.columns != nullptr ? rows[0].values.size() : 2)) {
      origin.refuse(setting.key, fmt::format("each point must be [{}, {}]", keys.name(0), keys.name(1)));
    }
    record.rows.push_back(
        {values[columns.places[0]] * columns.scales[0], values[columns.places[1]] * columns.scales[1], origin.line});
  }
  return record;
}

}  // namespace

Record read_record(const RecordKeys& keys, Sources& sources) {
  const Item& item = keys.record.item;
  if (item.kind != Item::Kind::text) {
    return record_of_list(keys);
  }
  return record_of_file(table_named_by(item, keys.record.key, sources), keys);
}

}  // namespace snapsweep
