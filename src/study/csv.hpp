// Tables as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/study/origin.hpp"

namespace snapsweep {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  ///< trimmed, without the empty ones at the end
};

/// Finds the separator and the decimal mark, and drops blank rows, comments and empty first columns.
class CsvTable {
public:
  CsvTable(std::string_view text, Origin origin);

  const std::vector<CsvRow>& rows() const { return rows_; }
  Origin origin_of(const CsvRow& row) const { return origin_.at(row.line); }

  /// Nothing if the cell is not a number. One that could be read in two ways is refused.
  std::optional<double> number(const CsvRow& row, std::size_t column, std::string_view key) const;

private:
  void find_decimal_mark();

  Origin origin_;
  char separator_ = ',';
  std::vector<CsvRow> rows_;
  bool surely_decimal_commas_ = false;
  bool surely_decimal_points_ = false;
};

}  // namespace snapsweep
