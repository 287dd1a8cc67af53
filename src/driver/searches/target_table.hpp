#pragma once

#include "src/driver/searches/search_table.hpp"
#include "src/reliability/search/target_search.hpp"

namespace snapsweep::estimates {

/// At each grid point, the value of one parameter that just meets a demand.
class TargetTable final : public SearchTable {
public:
  TargetTable(const Problem& problem, const Target& target);

  std::vector<std::vector<double>> search(const Analyse& analyse) override;
  void fill(const FailureTable* failures) override;

private:
  struct Row {
    reliability::TargetSearch search;
    std::int64_t analyses = 0;
  };

  /// One value at one member of a group of the envelope.
  struct Attempt {
    std::int64_t group;
    std::int64_t member;
    reliability::Trial trial;
    Tally tally;
    bool applies = true;
  };

  std::vector<double> values_in(const Attempt& attempt) const;
  reliability::Trial worst_of(std::span<const Attempt> members) const;
  void try_responses(std::span<Attempt> attempts, const ResponseName& response, const Analyse& analyse) const;
  void try_indices(std::span<Attempt> attempts, const Analyse& analyse) const;
  bool advance(Stretch groups, const Analyse& analyse);

  const Target& target_;
  double harm_;  ///< 1 if more of the response is worse, and -1 if less is
  std::vector<Row> rows_;
};

}  // namespace snapsweep::estimates
