// What the reliability and the sensitivity table have in common.
#pragma once

#include "src/driver/workers.hpp"
#include "src/reliability/scores.hpp"
#include "src/results/result_file.hpp"

namespace snapsweep::reliability {

/// A table that starts with the parameters of a grid point.
class GridTable {
public:
  GridTable(const Problem& problem, const Design& grid, std::string group, Dimension rows);

  void add_column(std::string name, std::string long_name, std::vector<std::string> words = {});
  /// Adds analyses, unfinished and no_value.
  void add_tally_columns();
  const Sheet& sheet() const { return sheet_; }

  /// `cells` are those after the parameters.
  void set_row(std::int64_t row, std::int64_t grid_point, const std::vector<double>& cells);
  void write(ResultFile& file) const;

private:
  const Problem& problem_;
  const Design& grid_;
  std::string group_;
  std::vector<const Setting*> parameters_;
  Sheet sheet_;
  std::vector<Values> columns_;
};

void append_tally(const Tally& tally, std::vector<double>& cells);

/// The cases at some points of the random inputs, all at one grid point.
CaseTable cases_at(const Problem& problem, std::int64_t grid_point, const Points& points);

[[noreturn]] void refuse_missing_value(const Item& response, std::string_view key, std::string_view method);

}  // namespace snapsweep::reliability
