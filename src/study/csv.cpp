#include "src/study/csv.hpp"

#include <algorithm>
#include <limits>

#include "src/study/csv_dialect.hpp"
#include "src/study/words.hpp"

namespace snapsweep {

bool is_for_people(std::string_view heading) {
  return std::ranges::count(split("case name label note notes remark remarks comment comments", ' '), folded(heading)) >
         0;
}

std::optional<CsvRow> CsvRows::next() {
  while (!text_.done()) {
    if (CsvRow found = row(); !found.cells.empty()) {
      found.cells.erase(found.cells.begin(), found.cells.begin() + margin_);
      return found;
    }
  }
  return std::nullopt;
}

void CsvRows::skip_line() { row(); }

CsvRow CsvRows::row() {
  CsvRow found{line_, {}};
  if (is_at_comment(text_)) {
    text_.take_line();
  } else {
    do {
      found.cells.push_back(cell());
    } while (!text_.done() && text_.take(1)[0] != '\n');
  }
  ++line_;
  while (!found.cells.empty() && found.cells.back().empty()) {
    found.cells.pop_back();
  }
  return found;
}

std::string CsvRows::cell() {
  std::string content;
  while (!text_.done() && text_.peek(1)[0] != separator_ && text_.peek(1)[0] != '\n') {
    const char letter = text_.take(1)[0];
    if (letter == '"' && trimmed(content).empty()) {
      content = quoted();
    } else {
      content += letter;
    }
  }
  return std::string(trimmed(content));
}

std::string CsvRows::quoted() {
  const int first_line = line_;
  std::string content;
  while (!text_.done()) {
    const char letter = text_.take(1)[0];
    if (letter == '"' && text_.peek(1) != "\"") {
      return content;
    }
    text_.take(letter == '"' ? 1 : 0);
    line_ += letter == '\n' ? 1 : 0;
    content += letter;
  }
  unclosed_quote_line_ = first_line;
  return content;
}

CsvTable::CsvTable(const Spool& text, Origin origin)
    : text_(&text), origin_(std::move(origin)), separator_(find_separator(text)) {
  CsvRows all = rows();
  margin_ = std::numeric_limits<std::ptrdiff_t>::max();
  while (const std::optional<CsvRow> row = all.next()) {
    margin_ = std::min(margin_, std::ranges::find_if_not(row->cells, &std::string::empty) - row->cells.begin());
    note_decimal_marks(*row);
  }
  if (all.unclosed_quote_line() > 0) {
    origin_.at(all.unclosed_quote_line()).refuse("", "a quotation mark is never closed");
  }
}

CsvRows CsvTable::rows() const {
  CsvRows all(*text_, separator_, margin_);
  if (hinted_separator(*text_)) {
    all.skip_line();
  }
  return all;
}

void CsvTable::note_decimal_marks(const CsvRow& row) {
  for (const std::string& cell : row.cells) {
    const auto shows = [&cell](char mark) {
      return cell.find(mark) != std::string::npos && !may_group_thousands(cell, mark) && parse_with_comma(cell);
    };
    surely_decimal_commas_ = surely_decimal_commas_ || shows(',');
    surely_decimal_points_ = surely_decimal_points_ || shows('.');
  }
}

std::optional<double> CsvTable::number(const CsvRow& row, std::size_t column, std::string_view key) const {
  const std::string& cell = row.cells[column];
  const std::optional<double> value = parse_with_comma(cell);
  const bool commas_expected = surely_decimal_commas_ || separator_ == ';';
  const bool doubtful_comma = may_group_thousands(cell, ',') && (surely_decimal_points_ || !commas_expected);
  const bool doubtful_point = may_group_thousands(cell, '.') && surely_decimal_commas_;
  if (value && (doubtful_comma || doubtful_point)) {
    origin_of(row).refuse(key, fmt::format("{} could be a decimal or a number of thousands. Save the table with one "
                                           "kind of decimal mark and no thousands separators",
                                           in_quotes(cell)));
  }
  return value;
}

}  // namespace snapsweep
