#include "src/tables/csv.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "src/base/words.hpp"
#include "src/tables/csv_dialect.hpp"

namespace snapsweep {

std::optional<CsvRow> CsvRows::next() {
  while (!text_.done()) {
    if (CsvRow found = row(); found.is_comment) {
      last_comment_ = std::move(found);
    } else if (!found.cells.empty()) {
      found.cells.erase(found.cells.begin(), found.cells.begin() + margin_);
      return found;
    }
  }
  return std::nullopt;
}

void CsvRows::skip_line() { row(); }

CsvRow CsvRows::row() {
  CsvRow found{.line = line_, .is_comment = is_at_comment(text_)};
  if (found.is_comment) {
    // By itself, so that a lone quotation mark in it spoils no other row.
    const Spool remark(text_.take_line().substr(1));
    CsvRows(remark, separator_).read_cells(found);
  } else {
    read_cells(found);
  }
  ++line_;
  while (!found.cells.empty() && found.cells.back().empty()) {
    found.cells.pop_back();
  }
  return found;
}

std::size_t CsvRows::skip_spaces() {
  std::size_t count = 0;
  for (; separator_ == ' ' && text_.peek(1) == " "; ++count) {
    text_.take(1);
  }
  return count;
}

void CsvRows::read_cells(CsvRow& found) {
  skip_spaces();
  found.starts_quoted = text_.peek(1) == "\"";
  found.cells.reserve(4);
  found.cells.push_back(cell());
  while (!text_.done() && text_.take(1)[0] != '\n') {
    if (separator_ == ' ' && skip_spaces() == 0) {
      found.close_cells.push_back(found.cells.size());
    }
    found.cells.push_back(cell());
  }
}

std::string CsvRows::cell() {
  std::string content;
  for (bool goes_on = true; goes_on;) {
    const std::string_view ahead = text_.buffered();
    const auto* const end = std::ranges::find_if(
        ahead, [this](char letter) { return letter == separator_ || letter == '\n' || letter == '"'; });
    const bool at_quote = end != ahead.end() && *end == '"';
    goes_on = at_quote || (end == ahead.end() && !ahead.empty());
    content += text_.take(static_cast<std::size_t>(end - ahead.begin()));
    if (at_quote) {
      text_.take(1);
      if (trimmed(content).empty()) {
        content = quoted();
      } else {
        content += '"';
      }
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
    note_marks(*row);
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

void CsvTable::note_marks(const CsvRow& row) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string& cell = row.cells[column];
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
}

std::optional<double> CsvTable::number(const CsvRow& row, std::size_t column, std::string_view key) const {
  const std::string cell(row.cell(column));
  const std::optional<double> value = parse_with_comma(cell);
  if (!value) {
    const std::optional<GroupedNumber> grouped = parse_grouped(cell);
    return grouped ? std::optional(grouped->value) : std::nullopt;
  }
  const bool has_comma = may_group_thousands(cell, ',');
  if (!has_comma && !may_group_thousands(cell, '.')) {
    return value;
  }
  // As in 1,250. The other numbers of the table, and best those of its own column, tell what the mark is.
  const MarkUse& own = has_comma ? comma_ : point_;
  const MarkUse& other = has_comma ? point_ : comma_;
  if (!own.is_decimal() && (own.groups_thousands || other.is_decimal_in(column + static_cast<std::size_t>(margin_)))) {
    return std::round(1000 * *value);
  }
  const bool is_expected = !has_comma || own.is_decimal() || separator_ == ';';
  if (!is_expected || other.is_decimal() || own.groups_thousands) {
    origin_of(row).refuse(key, fmt::format("{} could be a decimal or a number of thousands. Save the table with one "
                                           "kind of decimal mark and no thousands separators",
                                           in_quotes(cell)));
  }
  return value;
}

}  // namespace snapsweep
