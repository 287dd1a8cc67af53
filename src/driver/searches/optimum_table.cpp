#include "src/driver/searches/optimum_table.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::estimates {

namespace {

using optimisation::Candidate;
using optimisation::Care;

// Searches, their starts and those starts' estimates each wait in a thread, so the numbers multiply.
constexpr std::int64_t searches_at_once = 32;
constexpr std::int64_t starts_at_once = 16;
constexpr std::int64_t estimates_at_once = 8;

}  // namespace

OptimumTable::OptimumTable(const Problem& problem, const Goal& goal)
    : SearchTable(problem, "optimum"),
      goal_(goal),
      sought_(problem),
      appraisal_(problem, goal),
      front_points_(goal.objectives.size() == 2 ? problem.settings().find("optimise.point")->count() : 1) {
  table_.add_column("status", "Whether a design meets the requirements", {"ok", "infeasible", "uncertain"});
  for (std::size_t index = 0; index < goal.objectives.size(); ++index) {
    table_.add_column(index == 0 ? "objective" : "objective_2", goal.objectives[index].formula.text());
  }
  for (const Setting* key : sought_.all()) {
    table_.add_column(key->key, std::string(key->parameter->meaning), key->words());
  }
  for (std::size_t index = 0; index < goal.requirements.size(); ++index) {
    table_.add_column(fmt::format("binds.{}", index + 1), goal.requirements[index].text, {"false", "true"});
  }
  table_.add_column("agreed", "Starts that came to the same objective");
  table_.add_column("analyses", "Analyses that the search took");
  table_.add_column("reason", "Why the optimum is uncertain", {"no_answer", "finer_mesh", "lone_start"});
}

std::vector<Appraisal::Marks> OptimumTable::appraise(std::int64_t group, std::span<const Candidate> candidates,
                                                     Care care, const Analyse& analyse) {
  std::atomic<std::int64_t>& analyses = rows_[static_cast<std::size_t>(group)].analyses;
  const auto members = static_cast<std::size_t>(problem_.envelope().members());
  CaseTable cases(problem_.settings(), 0);
  for (std::size_t index = 0; index < candidates.size() * members; ++index) {
    cases.append(median_case(
        values_of(group, static_cast<std::int64_t>(index % members), sought_.values_of(candidates[index / members]))));
  }
  const Analyse counted = [&](CaseTable some) {
    analyses += std::ssize(some);
    for (std::size_t row = 0; row < some.size() && care == Care::finer_mesh; ++row) {
      problem_.model().refine(some.row(row));
    }
    return analyse(some);
  };
  const std::vector<double> rows = counted(cases);
  std::vector<reliability::Estimate> estimates(cases.size());
  if (appraisal_.needs_estimates()) {
    const Failure failure(problem_);
    run_in_lockstep(std::ssize(cases), estimates_at_once, counted, [&](std::int64_t task, const Analyse& shared) {
      const auto index = static_cast<std::size_t>(task);
      Tally tally;
      estimates[index] = failure.estimate(cases[index], shared, tally, care != Care::searching);
    });
  }
  std::vector<Marks> all(candidates.size(), {std::vector(goal_.objectives.size(), -infinity), {}});
  const std::size_t width = rows.size() / cases.size();
  for (std::size_t index = 0; index < cases.size(); ++index) {
    const Marks own =
        appraisal_.marks_of(cases[index], std::span(rows).subspan(index * width, width), estimates[index]);
    Marks& marks = all[index / members];
    std::ranges::transform(marks.objectives, own.objectives, marks.objectives.begin(),
                           [](double worst, double next) { return std::isnan(next) ? next : std::max(worst, next); });
    std::ranges::copy(own.requirements, std::back_inserter(marks.requirements));
  }
  return all;
}

/// The ends of a front are the best by each objective alone. Between them, the second falls in even steps.
OptimumTable::Aim OptimumTable::aim_of(std::int64_t group) const {
  const std::int64_t point = group % front_points_;
  if (point == 0 || point == front_points_ - 1) {
    return {point == 0 ? 0U : 1U, std::nullopt};
  }
  const auto second_at = [&](std::int64_t end) {
    return rows_[static_cast<std::size_t>(group - point + end)].objectives[1];
  };
  return {0, std::lerp(second_at(0), second_at(front_points_ - 1),
                       static_cast<double>(point) / static_cast<double>(front_points_ - 1))};
}

void OptimumTable::search_at(std::int64_t group, const Analyse& analyse) {
  const Aim aim = aim_of(group);
  const auto evaluator = [&](const Analyse& by) -> optimisation::Evaluate {
    return [this, group, &aim, &by](std::span<const Candidate> candidates, Care care) {
      std::vector<optimisation::Outcome> outcomes;
      for (auto& [objectives, requirements] : appraise(group, candidates, care, by)) {
        if (aim.level) {
          requirements.push_back({objectives[1], *aim.level});
        }
        const bool has_all = std::ranges::all_of(objectives, [](double each) { return std::isfinite(each); });
        outcomes.push_back({has_all ? objectives[aim.objective] : not_given, std::move(requirements)});
      }
      return outcomes;
    };
  };
  const auto starts = static_cast<std::size_t>(problem_.settings().value("optimise.starts"));
  const bool is_dear = appraisal_.needs_estimates() || sought_.branches() > 8;
  const std::size_t sample = std::max((is_dear ? 8 : 64) * (sought_.dimensions() + 1), 3 * starts);
  Row& row = rows_[static_cast<std::size_t>(group)];
  row.optimum = optimisation::find_optimum({sought_.dimensions(), sought_.branches(), starts, sample},
                                           evaluator(analyse), [&](std::size_t count, const auto& task) {
                                             run_in_lockstep(static_cast<std::int64_t>(count), starts_at_once, analyse,
                                                             [&](std::int64_t index, const Analyse& shared) {
                                                               task(static_cast<std::size_t>(index), evaluator(shared));
                                                             });
                                           });
  row.objectives = appraise(group, {&row.optimum.candidate, 1}, Care::as_stored, analyse).front().objectives;
}

std::vector<std::vector<double>> OptimumTable::search(const Analyse& analyse) {
  rows_ = std::vector<Row>(static_cast<std::size_t>(problem_.envelope().groups()));
  for (const bool of_ends : {true, false}) {
    run_in_lockstep(std::ssize(rows_), searches_at_once, analyse, [&](std::int64_t group, const Analyse& shared) {
      const std::int64_t point = group % front_points_;
      if (of_ends == (point == 0 || point == front_points_ - 1)) {
        search_at(group, shared);
      }
    });
  }
  return mapped(rows_, [&](const Row& row) { return sought_.values_of(row.optimum.candidate); });
}

void OptimumTable::fill(const FailureTable* /*failures*/) {
  table_.start();
  const std::size_t count = goal_.requirements.size();
  const auto members = static_cast<std::size_t>(problem_.envelope().members());
  for (std::int64_t group = 0; const auto& [optimum, objectives, analyses] : rows_) {
    std::vector<double> cells{static_cast<double>(optimum.standing)};
    for (std::size_t index = 0; index < objectives.size(); ++index) {
      const bool has_value = optimum.standing != optimisation::Standing::infeasible && std::isfinite(objectives[index]);
      cells.push_back(has_value ? goal_.objectives[index].sense * objectives[index] : not_given);
    }
    std::ranges::copy(sought_.values_of(optimum.candidate), std::back_inserter(cells));
    std::vector<double> binds(count);
    for (std::size_t index = 0; index < count * members; ++index) {
      binds[index % count] = optimum.binds[index] ? 1 : binds[index % count];
    }
    std::ranges::copy(binds, std::back_inserter(cells));
    cells.insert(cells.end(),
                 {static_cast<double>(optimum.agreed), static_cast<double>(analyses), cell_of(optimum.flaw)});
    set_row(group++, cells);
  }
}

}  // namespace snapsweep::estimates
