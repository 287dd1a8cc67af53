#pragma once

#include <atomic>

#include "src/driver/searches/appraisal.hpp"
#include "src/driver/searches/search_table.hpp"
#include "src/driver/searches/sought.hpp"
#include "src/optimisation/optimum.hpp"

namespace snapsweep::estimates {

/// At each grid point, the best design that meets the requirements.
class OptimumTable final : public SearchTable {
public:
  OptimumTable(const Problem& problem, const Goal& goal);

  std::vector<std::vector<double>> search(const Analyse& analyse) override;
  void fill(const FailureTable* failures) override;

private:
  using Marks = Appraisal::Marks;

  /// What one search makes least. On a front, the other objective may be held below a level.
  struct Aim {
    std::size_t objective = 0;
    std::optional<double> level;
  };

  struct Row {
    optimisation::Optimum optimum;
    std::vector<double> objectives;
    std::atomic<std::int64_t> analyses = 0;
  };

  /// With the worst objectives of the group's members, and the requirements of each in turn.
  std::vector<Marks> appraise(std::int64_t group, std::span<const optimisation::Candidate> candidates,
                              optimisation::Care care, const Analyse& analyse);
  Aim aim_of(std::int64_t group) const;
  void search_at(std::int64_t group, const Analyse& analyse);

  const Goal& goal_;
  SoughtKeys sought_;
  Appraisal appraisal_;
  std::int64_t front_points_;  ///< 1 with one objective
  std::vector<Row> rows_;
};

}  // namespace snapsweep::estimates
