#include "src/driver/estimates/target_table.hpp"

#include <algorithm>
#include <cmath>

#include "src/design/probability.hpp"

namespace snapsweep::estimates {

namespace {

using reliability::Hit;
using reliability::Obstacle;

std::vector<const Setting*> given_parameters(const Design& grid) {
  std::vector<const Setting*> parameters = parameters_of(grid);
  std::erase_if(parameters, [](const Setting* setting) { return setting->variation == Variation::sought; });
  return parameters;
}

/// Half the width of its interval, if it has one.
double noise_in_index(const reliability::Estimate& estimate) {
  const double half_width = 0.5 * (normal_quantile(estimate.upper) - normal_quantile(estimate.lower));
  return std::max(std::isfinite(half_width) ? half_width : 0, 0.01);
}

}  // namespace

TargetTable::TargetTable(const Problem& problem, const Target& target)
    : problem_(problem),
      target_(target),
      table_(given_parameters(problem.design()), "target",
             {"goal", "Row of the target table", problem.design().grid_points(), {}}) {
  table_.add_column("status", "Whether the demand is met", {"ok", "out_of_range", "not_converged"});
  table_.add_column("value", "Value of " + target.sought->key + " that meets the demand");
  table_.add_column("achieved", target.response ? "Response of the case" : "Reliability index of the case");
  table_.add_column("analyses", "Analyses that the search took");
  table_.add_column("reason", "What stands in the way", {"not_monotonic", "jump", "no_response", "uncertain_estimate"});
}

std::vector<double> TargetTable::values_of(const Attempt& attempt) const {
  std::vector<double> values = values_at(problem_, problem_.design(), static_cast<std::int64_t>(attempt.point), {});
  values[target_.sought->slot] = attempt.trial.value;
  return values;
}

/// The response of a structure that has snapped or broken meets no demand.
void TargetTable::try_responses(std::span<Attempt> attempts, const ResponseName& response,
                                const Analyse& analyse) const {
  constexpr double relative_noise = 2e-3;
  CaseTable cases(problem_.settings(), 0);
  for (const Attempt& attempt : attempts) {
    cases.append(cases_at(problem_, values_of(attempt), {reliability::Point(0.0, problem_.design().random().size())}));
  }
  const Responses responses(problem_);
  const std::size_t place = responses.place_of(response);
  const std::vector<double> rows = analyse(cases);
  for (std::size_t index = 0; index < attempts.size(); ++index) {
    const std::span<const double> row = responses.row(rows, index);
    const double achieved = Responses::status(row) == Status::ok && !responses.is_damaged(row) ? row[place] : not_given;
    attempts[index].trial.excess = achieved - cases[index][target_.demand->slot];
    attempts[index].trial.noise = relative_noise * std::abs(achieved);
    attempts[index].tally.analyses = 1;
  }
}

void TargetTable::try_indices(std::span<Attempt> attempts, const Analyse& analyse) const {
  const Failure failure(problem_);
  run_in_lockstep(std::ssize(attempts), failure.at_once(), analyse, [&](std::int64_t index, const Analyse& shared) {
    Attempt& attempt = attempts[static_cast<std::size_t>(index)];
    const std::vector<double> values = values_of(attempt);
    const reliability::Estimate estimate = failure.estimate(values, shared, attempt.tally, false);
    const bool has_structure = 2 * attempt.tally.unfinished < attempt.tally.analyses;
    attempt.trial.excess = has_structure ? estimate.index - values[target_.demand->slot] : not_given;
    // Where the probability is next to 0 or 1, the index tells only on which side it is.
    constexpr double telling_index = 7;
    attempt.trial.noise = noise_in_index(estimate) + std::fmin(std::fdim(std::abs(estimate.index), telling_index), 1e9);
  });
}

/// One step of all the searches at some grid points. Returns whether any took one.
bool TargetTable::advance(Stretch points, const Analyse& analyse) {
  std::vector<Attempt> attempts;
  for (auto point = static_cast<std::size_t>(points.first); point < static_cast<std::size_t>(points.end()); ++point) {
    for (const double value : rows_[point].search.wanted()) {
      attempts.push_back({point, {.value = value}, {}});
    }
  }
  if (attempts.empty()) {
    return false;
  }
  target_.response ? try_responses(attempts, *target_.response, analyse) : try_indices(attempts, analyse);
  std::vector<reliability::Trial> trials;
  for (const auto& [point, trial, tally] : attempts) {
    trials.push_back(trial);
    rows_[point].analyses += tally.analyses;
    if (trials.size() == rows_[point].search.wanted().size()) {
      rows_[point].search.take(trials);
      trials.clear();
    }
  }
  return true;
}

std::vector<double> TargetTable::search(const Analyse& analyse) {
  constexpr std::int64_t points_at_once = 4096;
  const Range& range = target_.sought->range;
  // An index takes a whole estimate for each value, and one by sampling is rough in its third digit.
  const Row fresh{{range.from, range.to, target_.response ? 17 : 5, target_.response ? 0 : 0.003}};
  const std::int64_t points = problem_.design().grid_points();
  for (std::int64_t first = 0; first < points; first += points_at_once) {
    const Stretch some{first, std::min(points_at_once, points - first)};
    rows_.resize(static_cast<std::size_t>(some.end()), fresh);
    while (advance(some, analyse)) {
    }
  }
  std::vector<double> sought;
  std::ranges::transform(rows_, std::back_inserter(sought), [](const Row& row) { return row.search.best().value; });
  return sought;
}

void TargetTable::fill(const FailureTable* failures) {
  table_.start();
  for (std::int64_t point = 0; point < std::ssize(rows_); ++point) {
    const auto& [search, analyses] = rows_[static_cast<std::size_t>(point)];
    const std::vector<double> values = values_at(problem_, problem_.design(), point, {});
    const bool rests_on_doubt = search.hit() == Hit::ok && !target_.response && failures->is_uncertain(point);
    const Hit hit = rests_on_doubt ? Hit::not_converged : search.hit();
    const double achieved = search.best().excess + values[target_.demand->slot];
    table_.set_row(point, values,
                   {static_cast<double>(hit), hit == Hit::ok ? search.best().value : not_given,
                    std::isfinite(achieved) ? achieved : not_given, static_cast<double>(analyses),
                    cell_of(rests_on_doubt ? Obstacle::uncertain_estimate : search.obstacle())});
  }
}

}  // namespace snapsweep::estimates
