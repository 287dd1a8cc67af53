// A study's modes of failure as a limit state, and its method as an estimator of that.
#pragma once

#include "src/driver/estimates/grid_table.hpp"
#include "src/driver/estimates/lockstep.hpp"
#include "src/reliability/estimate.hpp"

namespace snapsweep::estimates {

class Failure {
public:
  explicit Failure(const Problem& problem);

  /// Appends one for each mode, from an analysis's row of responses and the values of its case.
  void add_margins(std::span<const double> row, CaseValues values, std::vector<double>& margins) const;
  static void count(std::span<const double> margins, Tally& tally);

  /// At one grid point. On the way to a target, an approximation goes unchecked.
  reliability::Estimate estimate(CaseValues grid_point, const Analyse& analyse, Tally& tally,
                                 bool is_final = true) const;

  /// By one subset simulation, for each value of the study's list of thresholds.
  std::vector<reliability::Estimate> estimate_each_threshold(std::vector<double> grid_point, const Analyse& analyse,
                                                             Tally& tally) const;

  /// How many estimates to run in lockstep.
  std::int64_t at_once() const;

private:
  reliability::LimitState limit_state(CaseValues grid_point, const Analyse& analyse, Tally& tally) const;
  void require_values(const reliability::LimitState& state) const;

  const Problem& problem_;
  Responses responses_;
  Method method_;
  std::int64_t count_;
  std::uint64_t seed_;
  std::vector<std::size_t> places_;  ///< of each mode's response in a row
};

}  // namespace snapsweep::estimates
