#include "src/driver/estimates/failure.hpp"

#include <algorithm>
#include <cmath>

#include "src/reliability/failure_region.hpp"
#include "src/reliability/subset.hpp"

namespace snapsweep::estimates {

Failure::Failure(const Problem& problem)
    : problem_(problem),
      responses_(problem),
      method_(problem.question().method.value_or(Method::monte_carlo)),
      count_(static_cast<std::int64_t>(std::fmax(problem.settings().value("sampling.count"), 1))),
      seed_(static_cast<std::uint64_t>(problem.settings().value("sampling.seed"))) {
  for (const FailureMode& mode : problem.question().modes) {
    places_.push_back(responses_.place_of(mode.response));
  }
}

void Failure::add_margins(std::span<const double> row, CaseValues values, std::vector<double>& margins) const {
  const Status status = Responses::status(row);
  for (std::size_t index = 0; index < places_.size(); ++index) {
    const FailureMode& mode = problem_.question().modes[index];
    const double response = row[places_[index]];
    const ResultTraits& traits = problem_.variables()[responses_.variables()[places_[index]]].traits;
    if (!is_finished(status)) {
      margins.push_back(not_given);
    } else if (status != Status::ok || responses_.is_damaged(row) || response == infinity ||
               (std::isnan(response) && traits.fails_without_value)) {
      margins.push_back(reliability::surely_failed);
    } else {
      margins.push_back(std::isnan(response) ? reliability::without_value
                                             : mode.sense() * (response - values[mode.threshold->slot]));
    }
  }
}

void Failure::count(std::span<const double> margins, Tally& tally) {
  tally.add(std::isnan(margins.front()), std::ranges::count(margins, reliability::without_value) > 0);
}

reliability::LimitState Failure::limit_state(CaseValues grid_point, const Analyse& analyse, Tally& tally) const {
  const auto margins_at = [this, grid_point, &analyse, &tally](const reliability::Points& points) {
    const CaseTable cases = cases_at(problem_, grid_point, points);
    const std::vector<double> rows = analyse(cases);
    std::vector<double> margins;
    for (std::size_t row = 0; row < cases.size(); ++row) {
      add_margins(responses_.row(rows, row), cases[row], margins);
      count(std::span(margins).last(places_.size()), tally);
    }
    return margins;
  };
  return {problem_.design().random().size(), margins_at, places_.size()};
}

/// With no value at the medians, a search has nowhere to start.
void Failure::require_values(const reliability::LimitState& state) const {
  const std::vector<double> margins = state.margins({reliability::Point(0.0, state.dimensions)});
  for (std::size_t mode = 0; mode < margins.size(); ++mode) {
    if (margins[mode] == reliability::without_value) {
      refuse_missing_value(problem_.question().modes[mode].response, "FORM and SORM need");
    }
  }
}

reliability::Estimate Failure::estimate(CaseValues grid_point, const Analyse& analyse, Tally& tally,
                                        bool is_final) const {
  const reliability::LimitState state = limit_state(grid_point, analyse, tally);
  const Sampler& sampler = problem_.design().sampler();
  switch (method_) {
    case Method::monte_carlo:
      return reliability::monte_carlo(state, sampler, count_);
    case Method::importance:
      return reliability::importance_sampling(state, sampler, count_);
    case Method::subset:
      return reliability::subset_simulation(state, sampler, {static_cast<std::size_t>(count_), seed_}).front();
    default:
      break;
  }
  const auto order = method_ == Method::form ? reliability::Order::first : reliability::Order::second;
  reliability::Estimate estimate =
      is_final ? reliability::approximate(state, order, seed_) : reliability::approximate_unchecked(state, order);
  if (estimate.design_points == 0 && problem_.question().sought.empty()) {
    require_values(state);
  }
  return estimate;
}

std::vector<reliability::Estimate> Failure::estimate_each_threshold(std::vector<double> grid_point,
                                                                    const Analyse& analyse, Tally& tally) const {
  const FailureMode& mode = problem_.question().modes.front();
  grid_point[mode.threshold->slot] = 0;
  std::vector<double> levels;
  for (std::int64_t index = 0; index < mode.threshold->count(); ++index) {
    levels.push_back(mode.sense() * mode.threshold->at(index));
  }
  return reliability::subset_simulation(limit_state(grid_point, analyse, tally), problem_.design().sampler(),
                                        {static_cast<std::size_t>(count_), seed_}, levels);
}

std::int64_t Failure::at_once() const {
  constexpr double check_count = 512;
  const bool samples = method_ != Method::form && method_ != Method::sorm;
  const auto searched = static_cast<double>(12 * problem_.design().random().size());
  return tasks_at_once(std::max(samples ? static_cast<double>(count_) : check_count, searched));
}

}  // namespace snapsweep::estimates
