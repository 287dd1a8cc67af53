// The columns of a table that are read as numbers. Only they bear on how its numbers are spelt.
#pragma once

#include <limits>

#include "src/tables/csv.hpp"

namespace snapsweep {

/// Whether the cell is a number in some spelling.
bool is_number(std::string_view cell);

class NumberColumns {
public:
  /// The numbers stand in the first `rows` of `body`. `table` must outlive this.
  NumberColumns(const CsvTable& table, CsvRows body, std::vector<std::size_t> columns,
                std::size_t rows = std::numeric_limits<std::size_t>::max());

  /// Nothing if the cell is not a number. One that could be read in two ways is refused.
  std::optional<double> read(const CsvRow& row, std::size_t column, std::string_view key);

  /// A note, if comments among the rows could be rows of up to `width` cells themselves.
  std::optional<std::string> note_on_comments(std::size_t width, std::string_view key) const;

private:
  /// What the numbers that have one reading show of a comma or a point.
  struct MarkUse {
    bool groups_thousands = false;
    std::vector<bool> decimal_in;  ///< by column

    bool is_decimal() const { return !decimal_in.empty(); }
    bool is_decimal_in(std::size_t column) const { return column < decimal_in.size() && decimal_in[column]; }
  };

  void note_marks(const std::string& cell, std::size_t column);
  double settle(const CsvRow& row, std::size_t column, std::string_view key, double as_decimal);

  const CsvTable* table_;
  CsvRows body_;
  std::vector<std::size_t> columns_;
  std::size_t rows_;
  bool knows_marks_ = false;  ///< most tables never need them
  MarkUse comma_;
  MarkUse point_;
};

}  // namespace snapsweep
