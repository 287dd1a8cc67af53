// The objectives and the requirements of an [optimise] table, for one case.
#pragma once

#include "src/driver/estimates/failure.hpp"
#include "src/optimisation/outcome.hpp"

namespace snapsweep::estimates {

class Appraisal {
public:
  /// Objectives are to be least, so one that is to be most has its sign turned.
  struct Marks {
    std::vector<double> objectives;
    std::vector<optimisation::Sides> requirements;
  };

  Appraisal(const Problem& problem, const Goal& goal);

  /// Whether a formula names the reliability index or the failure probability.
  bool needs_estimates() const { return needs_estimates_; }

  /// From a case's row of responses, and its estimate if one is needed.
  Marks marks_of(CaseValues values, std::span<const double> row, const reliability::Estimate& estimate) const;

private:
  bool applies(const Quantity& quantity, CaseValues values) const;

  const Problem& problem_;
  const Goal& goal_;
  Responses responses_;
  std::vector<Quantity> objectives_;
  std::vector<std::array<Quantity, 2>> requirements_;
  bool needs_estimates_ = false;
};

}  // namespace snapsweep::estimates
