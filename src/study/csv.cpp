#include "src/study/csv.hpp"

#include <algorithm>
#include <limits>

#include "src/study/words.hpp"

namespace snapsweep {

namespace {

/// The space tells a comment from a spreadsheet's error, such as #DIV/0!, which must be refused.
bool is_comment(std::string_view line) { return line.starts_with("# ") || line.starts_with("#\n") || line == "#"; }

class RowReader {
public:
  RowReader(std::string_view text, char separator) : text_(text), separator_(separator) {}

  bool done() const { return at_ >= text_.size(); }
  int unclosed_quote_line() const { return unclosed_quote_line_; }

  CsvRow next() {
    CsvRow row{line_, {}};
    if (is_comment(text_.substr(at_))) {
      at_ = std::min(text_.find('\n', at_), text_.size());
    }
    do {
      row.cells.push_back(cell());
    } while (!done() && text_[at_++] != '\n');
    ++line_;
    while (!row.cells.empty() && row.cells.back().empty()) {
      row.cells.pop_back();
    }
    return row;
  }

private:
  std::string cell() {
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

  std::string quoted() {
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

  std::string_view text_;
  char separator_;
  std::size_t at_ = 0;
  int line_ = 1;
  int unclosed_quote_line_ = 0;
};

/// The last row decides, because a title may hold any punctuation. With no separator in it, the
/// table has one column, in which a comma can only be a decimal mark: the result is then '\n'.
char find_separator(std::string_view text) {
  std::vector<std::string> lines = split(text, '\n');
  std::erase_if(lines, [](const std::string& line) {
    return is_comment(line) || line.find_first_not_of(" \t,;\"") == std::string::npos;
  });
  if (lines.empty()) {
    return ',';
  }
  const auto splits = [](std::string_view line, char separator) {
    return RowReader(trimmed(line), separator).next().cells.size() > 1 || trimmed(line).ends_with(separator);
  };
  if (splits(lines.back(), ';')) {
    return ';';
  }
  if (splits(lines.back(), '\t') && lines.back().find(",\t") == std::string::npos) {
    return '\t';
  }
  // The header of a single column is a dotted key on its own.
  const bool lone_key = std::ranges::any_of(lines, [&](const std::string& line) {
    const std::string_view name = trimmed(line);
    return name.find_first_of(", ") == std::string::npos && name.find('.') != std::string::npos && !parse_number(name);
  });
  const bool wide_header = std::ranges::any_of(lines, [](const std::string& line) {
    return std::ranges::count_if(split(line, ','), [](const std::string& cell) {
             return cell.find('.') != std::string::npos && !parse_number(cell);
           }) > 1;
  });
  return lone_key && !wide_header ? '\n' : ',';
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

CsvTable::CsvTable(std::string_view text, Origin origin) : origin_(std::move(origin)) {
  constexpr std::string_view hint = "sep=";  // a first line that Excel understands
  const bool hinted = text.starts_with(hint) && text.size() > hint.size();
  separator_ = hinted ? text[hint.size()] : find_separator(text);

  RowReader reader(text, separator_);
  if (hinted) {
    reader.next();
  }
  std::ptrdiff_t margin = std::numeric_limits<std::ptrdiff_t>::max();
  while (!reader.done()) {
    CsvRow row = reader.next();
    if (!row.cells.empty()) {
      margin = std::min(margin, std::ranges::find_if_not(row.cells, &std::string::empty) - row.cells.begin());
      rows_.push_back(std::move(row));
    }
  }
  if (reader.unclosed_quote_line() > 0) {
    origin_.at(reader.unclosed_quote_line()).refuse("", "a quotation mark is never closed");
  }
  for (CsvRow& row : rows_) {
    row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
  }
  find_decimal_mark();
}

void CsvTable::find_decimal_mark() {
  for (const CsvRow& row : rows_) {
    for (const std::string& cell : row.cells) {
      const auto shows = [&cell](char mark) {
        return cell.find(mark) != std::string::npos && !may_group_thousands(cell, mark) && parse_with_comma(cell);
      };
      surely_decimal_commas_ = surely_decimal_commas_ || shows(',');
      surely_decimal_points_ = surely_decimal_points_ || shows('.');
    }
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
