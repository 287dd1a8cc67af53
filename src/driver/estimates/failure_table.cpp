#include "src/driver/estimates/failure_table.hpp"

#include <cmath>

namespace snapsweep::estimates {

FailureTable::FailureTable(const Problem& problem)
    : problem_(problem),
      failure_(problem),
      grid_(problem.settings(), false, nullptr),
      table_(parameters_of(grid_), "reliability",
             {"estimate", "Row of the reliability table", grid_.grid_points(), {}}) {
  table_.add_column("status", "What the estimate is",
                    {"ok", "upper_bound", "lower_bound", "not_converged", "uncertain"});
  table_.add_column("failure_probability", "Probability of failure");
  table_.add_column("reliability_index", "Reliability index");
  table_.add_column("lower", "Lower end of the probability's 95% interval");
  table_.add_column("upper", "Upper end of the probability's 95% interval");
  table_.add_tally_columns();
  if (has_design_points()) {
    for (const Setting* input : grid_.random().settings()) {
      table_.add_column("design_point." + input->key, "Value at the nearest design point");
      table_.add_column("importance." + input->key, "Importance factor");
    }
    table_.add_column("design_points", "Design points that add 1% or more");
  }
  for (const FailureMode& mode : problem.question().modes) {
    if (!mode.name.empty()) {
      table_.add_column("failure_probability." + mode.name, "Probability of this mode of failure");
    }
  }
  table_.add_column("reason", "Why the estimate is uncertain",
                    {"search_failed", "few_samples", "unfinished", "no_gradient", "poor_fit", "missed_region"});
}

bool FailureTable::has_design_points() const {
  return problem_.question().method != Method::monte_carlo && problem_.question().method != Method::subset;
}

std::int64_t FailureTable::row_of(std::int64_t point, std::int64_t threshold) const {
  const Setting* listed = problem_.question().threshold_axis();
  std::int64_t inner = 1;  // grid points along the axes after that of the thresholds
  for (auto axis = grid_.axes().rbegin(); listed != nullptr && *axis != listed; ++axis) {
    inner *= (*axis)->count();
  }
  return (((point / inner * thresholds()) + threshold) * inner) + (point % inner);
}

void FailureTable::start() {
  table_.start();
  findings_.resize(static_cast<std::size_t>(grid_.grid_points()));
}

void FailureTable::set(std::int64_t row, std::vector<double> values, const reliability::Estimate& estimate,
                       const Tally& tally) {
  const bool has_index = std::isfinite(estimate.index) && !std::isnan(estimate.probability);
  std::vector<double> cells{static_cast<double>(estimate.finding), estimate.probability,
                            has_index ? estimate.index : not_given, estimate.lower, estimate.upper};
  append_tally(tally, cells);
  const RandomInputs& inputs = grid_.random();
  if (estimate.direction.size() > 0) {
    grid_.put_sample({&estimate.design_point[0], inputs.size()}, values);
    const std::vector<double> shares = inputs.importance({&estimate.direction[0], inputs.size()});
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      cells.insert(cells.end(), {values[inputs.settings()[input]->slot], shares[input]});
    }
  } else if (has_design_points()) {
    cells.resize(cells.size() + (2 * inputs.size()), not_given);
  }
  if (has_design_points()) {
    cells.push_back(estimate.design_points);
  }
  const std::vector<FailureMode>& modes = problem_.question().modes;
  for (std::size_t mode = 0; mode < modes.size() && !modes[mode].name.empty(); ++mode) {
    cells.push_back(estimate.of_modes.empty() ? not_given : estimate.of_modes[mode]);
  }
  cells.push_back(cell_of(estimate.doubt));
  table_.set_row(row, values, cells);
  findings_[static_cast<std::size_t>(row)] = estimate.finding;
}

void FailureTable::fill_by_analyses(const Analyse& analyse, std::span<const double> sought) {
  start();
  const Question& question = problem_.question();
  if (question.method == Method::subset && question.modes.size() == 1 && thresholds() > 1) {
    run_in_lockstep(
        problem_.design().grid_points(), failure_.at_once(), analyse, [&](std::int64_t point, const Analyse& shared) {
          Tally tally;
          const auto found =
              failure_.estimate_each_threshold(values_at(problem_, grid_, row_of(point, 0), {}), shared, tally);
          for (std::int64_t threshold = 0; threshold < thresholds(); ++threshold) {
            const std::int64_t row = row_of(point, threshold);
            set(row, values_at(problem_, grid_, row, {}), found[static_cast<std::size_t>(threshold)], tally);
          }
        });
    return;
  }
  run_in_lockstep(grid_.grid_points(), failure_.at_once(), analyse, [&](std::int64_t row, const Analyse& shared) {
    const std::vector<double> values = values_at(problem_, grid_, row, sought);
    Tally tally;
    const reliability::Estimate estimate = failure_.estimate(values, shared, tally);
    set(row, values, estimate, tally);
  });
}

void FailureTable::count_cases_at(std::int64_t point, const ResultFile& file) {
  const std::vector<FailureMode>& modes = problem_.question().modes;
  const Setting* listed = problem_.question().threshold_axis();
  const Responses responses(problem_);
  std::vector<reliability::FailureCounts> counts(static_cast<std::size_t>(thresholds()),
                                                 reliability::FailureCounts(modes.size()));
  std::vector<double> values = values_at(problem_, problem_.design(), point, {});
  std::vector<double> row(responses.variables().size());
  std::vector<double> margins;
  Tally tally;
  for_each_stretch(problem_.design().samples(), (row.size() + modes.size()) * sizeof(double), [&](Stretch rows) {
    rows.first += point * problem_.design().samples();
    // Each column, with the place that its value in a case goes to.
    std::vector<std::pair<std::vector<double>, double*>> columns;
    for (std::size_t place = 0; place < row.size(); ++place) {
      columns.emplace_back(file.read(problem_.variables()[responses.variables()[place]], rows).real, &row[place]);
    }
    for (const FailureMode& mode : modes) {
      if (mode.threshold->variation == Variation::random || mode.threshold->variation == Variation::derived) {
        columns.emplace_back(file.read(parameter_variable("cases", *mode.threshold), rows).real,
                             &values[mode.threshold->slot]);
      }
    }
    for (std::size_t sample = 0; sample < static_cast<std::size_t>(rows.count); ++sample) {
      for (const auto& [column, place] : columns) {
        *place = column[sample];
      }
      for (std::size_t threshold = 0; threshold < counts.size(); ++threshold) {
        if (listed != nullptr) {
          values[listed->slot] = listed->at(static_cast<std::int64_t>(threshold));
        }
        margins.clear();
        failure_.add_margins(row, values, margins);
        counts[threshold].add(margins);
      }
      Failure::count(margins, tally);
    }
  });
  for (std::int64_t threshold = 0; threshold < thresholds(); ++threshold) {
    const std::int64_t place = row_of(point, threshold);
    set(place, values_at(problem_, grid_, place, {}), counts[static_cast<std::size_t>(threshold)].estimate(), tally);
  }
}

void FailureTable::fill_from_cases(const ResultFile& file) {
  start();
  for (std::int64_t point = 0; point < problem_.design().grid_points(); ++point) {
    count_cases_at(point, file);
  }
}

}  // namespace snapsweep::estimates
