#pragma once

#include "src/driver/estimates/failure_table.hpp"
#include "src/reliability/search/target_search.hpp"

namespace snapsweep::estimates {

/// At each grid point, the value of one parameter that just meets a demand.
class TargetTable {
public:
  TargetTable(const Problem& problem, const Target& target);

  const GridTable& table() const { return table_; }

  /// Returns the value that each grid point's case takes.
  std::vector<double> search(const Analyse& analyse);
  /// `failures` has the estimates at those values, if the study asks for any.
  void fill(const FailureTable* failures);

private:
  struct Row {
    reliability::TargetSearch search;
    std::int64_t analyses = 0;
  };

  /// One value at one grid point.
  struct Attempt {
    std::size_t point;
    reliability::Trial trial;
    Tally tally;
  };

  std::vector<double> values_of(const Attempt& attempt) const;
  void try_responses(std::span<Attempt> attempts, const ResponseName& response, const Analyse& analyse) const;
  void try_indices(std::span<Attempt> attempts, const Analyse& analyse) const;
  bool advance(Stretch points, const Analyse& analyse);

  const Problem& problem_;
  const Target& target_;
  GridTable table_;
  std::vector<Row> rows_;
};

}  // namespace snapsweep::estimates
