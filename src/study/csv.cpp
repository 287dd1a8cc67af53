#include "src/study/csv.hpp"

#include <algorithm>
#include <limits>

#include "src/study/words.hpp"

namespace snapsweep {

namespace {

/// The space tells a comment from a spreadsheet's error, such as #DIV/0!, which must be refused.
bool is_comment(std::string_view line) { return line.starts_with("# ") || line.starts_with("#\n") || line == "#"; }

/// A first line that Excel understands.
std::optional<char> hinted_separator(std::string_view text) {
  constexpr std::string_view hint = "sep=";
  return text.starts_with(hint) && text.size() > hint.size() ? std::optional(text[hint.size()]) : std::nullopt;
}

template <class Visit>
void for_each_filled_line(std::string_view text, Visit visit) {
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (!is_comment(line) && line.find_first_not_of(" \t,;\"") != std::string::npos) {
      visit(line);
    }
    start += line.size() + 1;
  }
}

bool splits(std::string_view line, char separator) {
  const std::optional<CsvRow> row = CsvRows(trimmed(line), separator).next();
  return (row && row->cells.size() > 1) || trimmed(line).ends_with(separator);
}

bool is_dotted_key(std::string_view cell) { return cell.find('.') != std::string::npos && !parse_number(cell); }

/// The header of a single column is a dotted key on its own.
bool has_one_column(std::string_view text) {
  bool lone_key = false;
  for_each_filled_line(text, [&lone_key](std::string_view line) {
    lone_key = lone_key || (trimmed(line).find_first_of(", ") == std::string::npos && is_dotted_key(trimmed(line)));
  });
  bool wide_header = false;
  for_each_filled_line(lone_key ? text : "", [&wide_header](std::string_view line) {
    wide_header = wide_header || std::ranges::count_if(split(line, ','), is_dotted_key) > 1;
  });
  return lone_key && !wide_header;
}

/// The last row decides, because a title may hold any punctuation. With no separator in it, the
/// table has one column, in which a comma can only be a decimal mark: the result is then '\n'.
char find_separator(std::string_view text) {
  if (const std::optional<char> hinted = hinted_separator(text)) {
    return *hinted;
  }
  std::string_view last;
  for_each_filled_line(text, [&last](std::string_view line) { last = line; });
  if (splits(last, ';')) {
    return ';';
  }
  if (splits(last, '\t') && last.find(",\t") == std::string::npos) {
    return '\t';
  }
  return has_one_column(text) ? '\n' : ',';
}

std::optional<double> parse_with_comma(std::string text) {
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

/// Whether `mark` could set thousands apart, as in 1,250 or 1.250.
bool may_group_thousands(std::string_view number, char mark) {
  number.remove_prefix(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number[0] != '0' && number.size() == at + 4 &&
         number.find_first_of("eE") == std::string::npos;
}

}  // namespace

bool is_for_people(std::string_view heading) {
  return std::ranges::count(split("case name label note notes remark remarks comment comments", ' '), folded(heading)) >
         0;
}

std::optional<CsvRow> CsvRows::next() {
  while (!done()) {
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
  if (is_comment(text_.substr(at_))) {
    at_ = std::min(text_.find('\n', at_), text_.size());
  }
  do {
    found.cells.push_back(cell());
  } while (!done() && text_[at_++] != '\n');
  ++line_;
  while (!found.cells.empty() && found.cells.back().empty()) {
    found.cells.pop_back();
  }
  return found;
}

std::string CsvRows::cell() {
  std::string content;
  while (!done() && text_[at_] != separator_ && text_[at_] != '\n') {
    const char letter = text_[at_++];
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
  while (!done()) {
    const char letter = text_[at_++];
    if (letter == '"' && (done() || text_[at_] != '"')) {
      return content;
    }
    at_ += letter == '"' ? 1 : 0;
    line_ += letter == '\n' ? 1 : 0;
    content += letter;
  }
  unclosed_quote_line_ = first_line;
  return content;
}

CsvTable::CsvTable(std::string_view text, Origin origin)
    : text_(text), origin_(std::move(origin)), separator_(find_separator(text)) {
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
  CsvRows all(text_, separator_, margin_);
  if (hinted_separator(text_)) {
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
