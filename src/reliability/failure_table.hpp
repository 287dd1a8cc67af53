#pragma once

#include "src/reliability/grid_table.hpp"

namespace snapsweep::reliability {

/// The failure probability at each grid point and threshold.
class FailureTable {
public:
  explicit FailureTable(const Problem& problem);

  const Sheet& sheet() const { return table_.sheet(); }
  void fill_by_analyses(Workers& workers, ResultFile& file);
  void fill_from_cases(ResultFile& file);

private:
  bool has_design_point() const;
  double score_of(Status status, double response, double threshold, double damage) const;
  std::vector<double> levels_at(std::int64_t grid_point) const;
  void estimate_at(std::int64_t grid_point, Workers& workers);
  void set(std::int64_t grid_point, std::size_t level, const Estimate& estimate, const Tally& tally);

  const Problem& problem_;
  const Setting& threshold_;
  Method method_;
  Design grid_;  ///< with the thresholds' axis
  GridTable table_;
  std::size_t response_;
  std::optional<std::size_t> damage_;
  double sense_;  ///< -1 if a high response fails
};

}  // namespace snapsweep::reliability
