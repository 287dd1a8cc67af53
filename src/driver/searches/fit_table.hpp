#pragma once

#include <atomic>

#include "src/driver/searches/search_table.hpp"
#include "src/driver/searches/sought.hpp"
#include "src/optimisation/least_squares.hpp"

namespace snapsweep::estimates {

/// At each grid point, the values whose path is nearest to a measured one.
class FitTable final : public SearchTable {
public:
  FitTable(const Problem& problem, const records::MeasuredPath& measured);

  std::vector<std::vector<double>> search(const Analyse& analyse) override;
  void fill(const FailureTable* failures) override;

private:
  struct Row {
    optimisation::Fit fit;
    std::atomic<std::int64_t> analyses = 0;
  };

  /// A row of responses for each place.
  std::vector<double> analyse_at(std::int64_t group, std::span<const optimisation::Place> places, bool on_finer_mesh,
                                 const Analyse& analyse);
  std::vector<double> residuals_in(std::span<const double> row) const;
  void search_at(std::int64_t group, const Analyse& analyse);

  const records::MeasuredPath& measured_;
  SoughtKeys sought_;
  Responses responses_;
  std::vector<Row> rows_;
};

}  // namespace snapsweep::estimates
