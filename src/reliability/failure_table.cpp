#include "src/reliability/failure_table.hpp"

#include <algorithm>
#include <cmath>

#include "src/driver/blueprint.hpp"
#include "src/reliability/form.hpp"
#include "src/reliability/importance.hpp"
#include "src/reliability/subset.hpp"

namespace snapsweep::reliability {

namespace {

constexpr std::string_view response_key = "reliability.response";

std::optional<std::size_t> find_damage(const std::vector<Variable>& variables) {
  const auto damage =
      std::ranges::find(variables, true, [](const Variable& each) { return each.traits.counts_damage; });
  return damage == variables.end() ? std::nullopt : std::optional<std::size_t>(damage - variables.begin());
}

}  // namespace

FailureTable::FailureTable(const Problem& problem)
    : problem_(problem),
      threshold_(*problem.question().threshold),
      method_(problem.question().method.value_or(Method::monte_carlo)),
      grid_(problem.settings(), false, nullptr),
      table_(problem, grid_, "reliability", {"estimate", "Row of the reliability table", grid_.grid_points(), {}}),
      response_(find_response(problem.model().variables(), *problem.question().response, response_key)),
      damage_(find_damage(problem.model().variables())),
      sense_(threshold_.key == "reliability.fails_below" ? 1 : -1) {
  table_.add_column("status", "What the estimate is", {"ok", "upper_bound", "lower_bound", "not_converged"});
  table_.add_column("failure_probability", "Probability of failure");
  table_.add_column("reliability_index", "Reliability index");
  table_.add_column("lower", "Lower end of the probability's 95% interval");
  table_.add_column("upper", "Upper end of the probability's 95% interval");
  table_.add_tally_columns();
  if (has_design_point()) {
    for (const Setting* input : grid_.random().settings()) {
      table_.add_column("design_point." + input->key, "Value at the design point");
      table_.add_column("importance." + input->key, "Importance factor");
    }
  }
}

bool FailureTable::has_design_point() const { return method_ == Method::form || method_ == Method::importance; }

/// A random threshold is part of the score. Any other is a level, so several can share analyses.
double FailureTable::score_of(Status status, double response, double threshold, double damage) const {
  if (status != Status::ok) {
    return is_finished(status) ? surely_failed : not_given;
  }
  if (damage > 0 || (std::isnan(response) && problem_.model().variables()[response_].traits.fails_without_value)) {
    return surely_failed;
  }
  return std::isnan(response) ? without_value
                              : sense_ * (response - (threshold_.variation == Variation::random ? threshold : 0));
}

std::vector<double> FailureTable::levels_at(std::int64_t grid_point) const {
  if (threshold_.variation != Variation::axis) {
    std::vector<double> values = problem_.settings().fixed_values();
    problem_.design().put_grid_point(grid_point, values);
    return {threshold_.variation == Variation::random ? 0 : sense_ * values[threshold_.slot]};
  }
  std::vector<double> levels;
  for (std::int64_t index = 0; index < threshold_.count(); ++index) {
    levels.push_back(sense_ * threshold_.at(index));
  }
  return levels;
}

void FailureTable::set(std::int64_t grid_point, std::size_t level, const Estimate& estimate, const Tally& tally) {
  std::vector<double> cells{static_cast<double>(estimate.finding), estimate.probability, estimate.index, estimate.lower,
                            estimate.upper};
  append_tally(tally, cells);
  const RandomInputs& inputs = grid_.random();
  if (estimate.direction.empty()) {
    cells.resize(cells.size() + (2 * inputs.size()), not_given);
  } else {
    std::vector<double> values = problem_.settings().fixed_values();
    inputs.put(estimate.design_point, values);
    const std::vector<double> shares = inputs.importance(estimate.direction);
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      cells.insert(cells.end(), {values[inputs.settings()[input]->slot], shares[input]});
    }
  }
  std::int64_t row = grid_point;
  if (threshold_.variation == Variation::axis) {
    std::int64_t inner = 1;  // grid points along the axes after that of the thresholds
    for (auto axis = grid_.axes().rbegin(); *axis != &threshold_; ++axis) {
      inner *= (*axis)->count();
    }
    row =
        (((grid_point / inner * threshold_.count()) + static_cast<std::int64_t>(level)) * inner) + (grid_point % inner);
  }
  table_.set_row(row, row, cells);
}

void FailureTable::estimate_at(std::int64_t grid_point, Workers& workers) {
  Tally tally;
  const Scores scores = [&](const Points& points) {
    const CaseTable cases = cases_at(problem_, grid_point, points);
    const Block block = workers.analyse(cases);
    std::vector<double> found;
    for (std::size_t row = 0; row < cases.size(); ++row) {
      found.push_back(score_of(block.status(row), block.values[response_].real[row], cases[row][threshold_.slot],
                               damage_ ? block.values[*damage_].real[row] : 0));
      tally.add(found.back());
    }
    return found;
  };
  const Settings& settings = problem_.settings();
  const Sampler& sampler = grid_.sampler();
  const std::vector<double> levels = levels_at(grid_point);
  if (method_ == Method::subset) {
    const SubsetSettings subset{grid_.random().size(), static_cast<std::size_t>(settings.value("sampling.count")),
                                static_cast<std::uint64_t>(settings.value("sampling.seed"))};
    const std::vector<Estimate> estimates = subset_simulation(scores, sampler, subset, levels);
    for (std::size_t level = 0; level < levels.size(); ++level) {
      set(grid_point, level, estimates[level], tally);
    }
    return;
  }
  for (std::size_t level = 0; level < levels.size(); ++level) {
    tally = {};
    Estimate estimate = form(scores, grid_.random().size(), levels[level]);
    if (method_ == Method::importance) {
      estimate = importance_sampling(scores, sampler, static_cast<std::int64_t>(settings.value("sampling.count")),
                                     levels[level], estimate);
    } else if (estimate.finding == Finding::not_converged && tally.no_value > 0) {
      refuse_missing_value(*problem_.question().response, response_key, "FORM needs");
    }
    set(grid_point, level, estimate, tally);
  }
}

void FailureTable::fill_by_analyses(Workers& workers, ResultFile& file) {
  for (std::int64_t point = 0; point < problem_.design().grid_points(); ++point) {
    estimate_at(point, workers);
  }
  table_.write(file);
}

void FailureTable::fill_from_cases(ResultFile& file) {
  const std::int64_t samples = problem_.design().samples();
  for (std::int64_t point = 0; point < problem_.design().grid_points(); ++point) {
    const std::vector<double> levels = levels_at(point);
    std::vector<std::int64_t> failed(levels.size());
    Tally tally;
    for_each_stretch(samples, sizeof(double), [&](Stretch rows) {
      rows.first += point * samples;
      const Values status = file.read(status_variable(), rows);
      const Values response = file.read(problem_.model().variables()[response_], rows);
      const Values threshold = threshold_.variation == Variation::random
                                   ? file.read(parameter_variable("cases", threshold_), rows)
                                   : response;
      const Values damage = damage_ ? file.read(problem_.model().variables()[*damage_], rows) : status;
      for (std::size_t row = 0; row < status.real.size(); ++row) {
        const double score = score_of(static_cast<Status>(status.real[row]), response.real[row], threshold.real[row],
                                      damage_ ? damage.real[row] : 0);
        tally.add(score);
        for (std::size_t level = 0; level < levels.size(); ++level) {
          failed[level] += score < levels[level] ? 1 : 0;
        }
      }
    });
    for (std::size_t level = 0; level < levels.size(); ++level) {
      set(point, level, binomial_estimate(failed[level], tally.unfinished, samples), tally);
    }
  }
  table_.write(file);
}

}  // namespace snapsweep::reliability
