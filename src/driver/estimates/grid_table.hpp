// What the tables of estimates have in common.
#pragma once

#include "src/driver/estimates/responses.hpp"
#include "src/reliability/search/limit_state.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep::estimates {

/// A table whose rows start with the parameters of a grid point.
class GridTable {
public:
  GridTable(std::vector<const Setting*> parameters, std::string group, Dimension rows);

  void add_column(std::string name, std::string long_name, std::vector<std::string> words = {});
  /// Adds analyses, unfinished and no_value.
  void add_tally_columns();
  const Sheet& sheet() const { return sheet_; }

  /// Makes room for the rows, which threads may then set side by side.
  void start();
  /// `cells` are those after the parameters.
  void set_row(std::int64_t row, CaseValues values, const std::vector<double>& cells);
  void write(ResultFile& file) const;

private:
  std::string group_;
  std::vector<const Setting*> parameters_;
  Sheet sheet_;
  std::vector<Values> columns_;
};

/// Those that vary from one grid point to the next.
std::vector<const Setting*> parameters_of(const Design& grid);

void append_tally(const Tally& tally, std::vector<double>& cells);

/// The place of a word, or no value for `none`.
template <class Word>
double cell_of(Word word) {
  return word == Word::none ? not_given : static_cast<double>(word);
}

/// The values at a grid point. `sought` is as for Problem::cases.
std::vector<double> values_at(const Problem& problem, const Design& grid, std::int64_t point,
                              std::span<const double> sought);

/// The cases at some points of the random inputs, all at one grid point.
CaseTable cases_at(const Problem& problem, CaseValues grid_point, const reliability::Points& points);

}  // namespace snapsweep::estimates
