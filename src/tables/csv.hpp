// Tables as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  ///< trimmed, without the empty ones at the end
  bool starts_quoted = false;
  bool is_comment = false;
  /// Where spaces set cells apart: the places of those that follow the one before by a single space.
  std::vector<std::size_t> close_cells;

  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};

/// A place in a table's text. It passes over blank rows and comments, and a copy reads on by itself.
class CsvRows {
public:
  /// The first `margin` cells of each row are dropped.
  CsvRows(const Spool& text, char separator, std::ptrdiff_t margin = 0)
      : text_(text), separator_(separator), margin_(margin) {}

  std::optional<CsvRow> next();
  std::optional<CsvRow> next_or_comment();
  /// The last comment that next() passed over, without its #. Some tools write their header so.
  const CsvRow& last_comment() const { return last_comment_; }
  /// The first line, which names the separator. The next has the number `next_line`.
  void skip_hint(int next_line);
  int unclosed_quote_line() const { return unclosed_quote_line_; }

private:
  CsvRow row();
  void read_cells(CsvRow& found);
  std::size_t skip_spaces();
  std::string cell();
  std::string quoted();

  SpoolReader text_;
  char separator_;
  std::ptrdiff_t margin_;
  CsvRow last_comment_;
  int line_ = 1;
  int unclosed_quote_line_ = 0;
};

/// Finds the separator and the empty first columns. Rows are read from the text on
/// demand, so that a long table takes no more memory than a short one.
class CsvTable {
public:
  /// `text` must outlive the table.
  CsvTable(const Spool& text, Origin origin);

  CsvRows rows() const;
  char separator() const { return separator_; }
  bool has_comments() const { return has_comments_; }
  Origin origin_of(const CsvRow& row) const { return origin_.at(row.line); }

private:
  const Spool* text_;
  Origin origin_;
  char separator_;
  std::ptrdiff_t margin_ = 0;
  bool has_comments_ = false;
};

/// Whether the reader, at the start of a line, is before a comment.
bool is_at_comment(SpoolReader& reader);

/// From a first line that Excel understands.
std::optional<char> hinted_separator(const Spool& text);

/// '\n' for a table of one column, in which a comma can only be a decimal mark. A space stands for any run of them.
char find_separator(const Spool& text);

/// Takes a comma or a point for the decimal mark.
std::optional<double> parse_with_comma(std::string text);

struct GroupedNumber {
  double value;
  char mark;  ///< that sets its thousands apart
};

/// A number whose thousands separators can be nothing else, as in 1,250.5 or 1.250.000 or 1 250.
std::optional<GroupedNumber> parse_grouped(std::string_view text);

/// Whether `mark` could set thousands apart, as in 1,250 or 1.250.
bool may_group_thousands(std::string_view number, char mark);

}  // namespace snapsweep
