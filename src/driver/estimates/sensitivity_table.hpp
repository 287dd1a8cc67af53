#pragma once

#include "src/driver/estimates/grid_table.hpp"
#include "src/driver/estimates/lockstep.hpp"

namespace snapsweep::estimates {

/// Sobol indices, with a row for each grid point, response and random parameter.
class SensitivityTable {
public:
  explicit SensitivityTable(const Problem& problem);

  const GridTable& table() const { return table_; }
  void fill_by_analyses(const Analyse& analyse, std::span<const double> sought);

private:
  std::vector<double> column_of(const std::vector<double>& rows, const ResponseName& response, Tally& tally) const;
  void estimate_at(std::int64_t point, CaseValues values, const Analyse& analyse);

  const Problem& problem_;
  Responses responses_;
  GridTable table_;
};

}  // namespace snapsweep::estimates
