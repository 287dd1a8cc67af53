// Tables as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/study/origin.hpp"
#include "src/study/spool.hpp"

namespace snapsweep {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  ///< trimmed, without the empty ones at the end
};

/// Whether a column holds names or remarks, which readers pass over.
bool is_for_people(std::string_view heading);

/// A place in a table's text. It passes over blank rows and comments, and a copy reads on by itself.
class CsvRows {
public:
  /// The first `margin` cells of each row are dropped.
  CsvRows(const Spool& text, char separator, std::ptrdiff_t margin = 0)
      : text_(text), separator_(separator), margin_(margin) {}

  std::optional<CsvRow> next();
  void skip_line();
  int unclosed_quote_line() const { return unclosed_quote_line_; }

private:
  CsvRow row();
  std::string cell();
  std::string quoted();

  SpoolReader text_;
  char separator_;
  std::ptrdiff_t margin_;
  int line_ = 1;
  int unclosed_quote_line_ = 0;
};

/// Finds the separator, the decimal mark and the empty first columns. Rows are read from the text on
/// demand, so that a long table takes no more memory than a short one.
class CsvTable {
public:
  /// `text` must outlive the table.
  CsvTable(const Spool& text, Origin origin);

  CsvRows rows() const;
  Origin origin_of(const CsvRow& row) const { return origin_.at(row.line); }

  /// Nothing if the cell is not a number. One that could be read in two ways is refused.
  std::optional<double> number(const CsvRow& row, std::size_t column, std::string_view key) const;

private:
  void note_decimal_marks(const CsvRow& row);

  const Spool* text_;
  Origin origin_;
  char separator_;
  std::ptrdiff_t margin_ = 0;
  bool surely_decimal_commas_ = false;
  bool surely_decimal_points_ = false;
};

}  // namespace snapsweep
