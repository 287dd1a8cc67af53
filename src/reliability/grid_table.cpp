#include "src/reliability/grid_table.hpp"

#include "src/driver/blueprint.hpp"

namespace snapsweep::reliability {

GridTable::GridTable(const Problem& problem, const Design& grid, std::string group, Dimension rows)
    : problem_(problem), grid_(grid), group_(std::move(group)), sheet_{std::move(rows), {}} {
  for (const Setting* setting : grid.varying()) {
    if (setting->variation != Variation::random) {
      parameters_.push_back(setting);
      sheet_.variables.push_back(parameter_variable(group_, *setting));
    }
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

void GridTable::set_row(std::int64_t row, std::int64_t grid_point, const std::vector<double>& cells) {
  if (columns_.empty()) {
    columns_ = Block(sheet_.variables, static_cast<std::size_t>(sheet_.rows.size)).values;
  }
  std::vector<double> values = problem_.settings().fixed_values();
  grid_.put_grid_point(grid_point, values);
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

CaseTable cases_at(const Problem& problem, std::int64_t grid_point, const Points& points) {
  CaseTable cases(problem.settings(), points.size());
  for (std::size_t row = 0; row < points.size(); ++row) {
    problem.design().put_grid_point(grid_point, cases.row(row));
    problem.design().random().put(points[row], cases.row(row));
  }
  return cases;
}

void refuse_missing_value(const Item& response, std::string_view key, std::string_view method) {
  const std::string_view advice = response.text.starts_with("critical")
                                      ? "A structure that never loses stability has none: use ultimate_load"
                                      : "Choose a result that every case has";
  response.origin.refuse(key, fmt::format("{} has no value in some of the cases, and {} one everywhere. {}",
                                          response.describe(), method, advice));
}

}  // namespace snapsweep::reliability
