#include "src/driver/estimates/grid_table.hpp"

#include <algorithm>

namespace snapsweep::estimates {

GridTable::GridTable(std::vector<const Setting*> parameters, std::string group, Dimension rows)
    : group_(std::move(group)), parameters_(std::move(parameters)), sheet_{std::move(rows), {}} {
  for (const Setting* setting : parameters_) {
    sheet_.variables.push_back(parameter_variable(group_, *setting));
  }
}

void GridTable::add_column(std::string name, std::string long_name, std::vector<std::string> words) {
  sheet_.variables.push_back(result_variable(std::move(name), std::move(long_name), std::move(words)));
  sheet_.variables.back().group = group_;
}

void GridTable::add_tally_columns() {
  add_column("analyses", "Analyses that the estimate took");
  add_column("unfinished", "Analyses that were invalid or did not finish");
  add_column("no_value", "Analyses whose response has no value");
}

void append_tally(const Tally& tally, std::vector<double>& cells) {
  for (const std::int64_t count : {tally.analyses, tally.unfinished, tally.no_value}) {
    cells.push_back(static_cast<double>(count));
  }
}

void GridTable::start() { columns_ = Block(sheet_.variables, static_cast<std::size_t>(sheet_.rows.size)).values; }

void GridTable::set_row(std::int64_t row, CaseValues values, const std::vector<double>& cells) {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    columns_[column].real[static_cast<std::size_t>(row)] =
        column < parameters_.size() ? values[parameters_[column]->slot] : cells.at(column - parameters_.size());
  }
}

void GridTable::write(ResultFile& file) const {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    file.write(sheet_.variables[column], 0, columns_[column]);
  }
}

std::vector<const Setting*> parameters_of(const Design& grid) {
  std::vector<const Setting*> parameters = grid.varying();
  std::erase_if(parameters, [](const Setting* setting) {
    return setting->variation == Variation::random || setting->variation == Variation::derived;
  });
  return parameters;
}

std::vector<double> values_at(const Problem& problem, const Design& grid, std::int64_t point,
                              std::span<const double> sought) {
  std::vector<double> values = problem.settings().fixed_values();
  grid.put_grid_point(point, values);
  const std::size_t width = sought.empty() ? 0 : problem.question().sought.size();
  problem.put_sought(sought.subspan(static_cast<std::size_t>(point) * width, width), values);
  return values;
}

CaseTable cases_at(const Problem& problem, CaseValues grid_point, const reliability::Points& points) {
  CaseTable cases(problem.settings(), points.size());
  for (std::size_t row = 0; row < points.size(); ++row) {
    std::ranges::copy(grid_point, cases.row(row).begin());
    problem.design().put_sample({&points[row][0], points[row].size()}, cases.row(row));
  }
  return cases;
}

}  // namespace snapsweep::estimates
