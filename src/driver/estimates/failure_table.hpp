#pragma once

#include "src/driver/estimates/failure.hpp"

namespace snapsweep::estimates {

/// The failure probability at each grid point and threshold.
class FailureTable {
public:
  explicit FailureTable(const Problem& problem);

  const GridTable& table() const { return table_; }
  void fill_by_analyses(const Analyse& analyse, std::span<const double> sought);
  void fill_from_cases(const ResultFile& file);

  /// Of a table that has been filled.
  bool is_uncertain(std::int64_t row) const {
    return findings_[static_cast<std::size_t>(row)] == reliability::Finding::uncertain;
  }

private:
  bool has_design_points() const;
  std::int64_t thresholds() const { return grid_.grid_points() / problem_.design().grid_points(); }
  /// `point` is one of the cases' grid.
  std::int64_t row_of(std::int64_t point, std::int64_t threshold) const;
  void count_cases_at(std::int64_t point, const ResultFile& file);
  void start();
  void set(std::int64_t row, std::vector<double> values, const reliability::Estimate& estimate, const Tally& tally);

  const Problem& problem_;
  Failure failure_;
  Design grid_;  ///< with the thresholds' axis
  GridTable table_;
  std::vector<reliability::Finding> findings_;
};

}  // namespace snapsweep::estimates
