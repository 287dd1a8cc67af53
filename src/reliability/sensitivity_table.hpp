#pragma once

#include "src/reliability/grid_table.hpp"

namespace snapsweep::reliability {

/// Sobol indices, with a row for each grid point, response and random parameter.
class SensitivityTable {
public:
  explicit SensitivityTable(const Problem& problem);

  const Sheet& sheet() const { return table_.sheet(); }
  void fill_by_analyses(Workers& workers, ResultFile& file);

private:
  std::vector<double> responses_in(const Block& block, std::size_t response, Tally& tally) const;
  void estimate_at(std::int64_t grid_point, Workers& workers);

  const Problem& problem_;
  std::vector<std::size_t> responses_;
  GridTable table_;
};

}  // namespace snapsweep::reliability
