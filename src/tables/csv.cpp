#include "src/tables/csv.hpp"

#include <algorithm>
#include <limits>

#include "src/base/words.hpp"
#include "src/files/text_file.hpp"

namespace snapsweep {

std::optional<CsvRow> CsvRows::next() {
  std::optional<CsvRow> found = next_or_comment();
  for (; found && found->is_comment; found = next_or_comment()) {
    last_comment_ = std::move(*found);
  }
  return found;
}

std::optional<CsvRow> CsvRows::next_or_comment() {
  while (!text_.done()) {
    if (CsvRow found = row(); found.is_comment || !found.cells.empty()) {
      found.cells.erase(found.cells.begin(), found.cells.begin() + (found.is_comment ? 0 : margin_));
      return found;
    }
  }
  return std::nullopt;
}

void CsvRows::skip_hint(int next_line) {
  text_.take_line();
  line_ = next_line;
}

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
  }
  has_comments_ = all.last_comment().is_comment;
  if (all.unclosed_quote_line() > 0) {
    origin_.at(all.unclosed_quote_line()).refuse("", "a quotation mark is never closed");
  }
}

CsvRows CsvTable::rows() const {
  CsvRows all(*text_, separator_, margin_);
  if (hinted_separator(*text_)) {
    all.skip_hint(text_->page(0).starts_with(sheet_opening) ? 1 : 2);
  }
  return all;
}

}  // namespace snapsweep
