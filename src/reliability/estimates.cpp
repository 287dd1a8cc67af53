#include "src/reliability/estimates.hpp"

#include <algorithm>

#include "src/reliability/failure_table.hpp"
#include "src/reliability/sensitivity_table.hpp"

namespace snapsweep::reliability {

namespace {

/// Empty if the file has no such column.
std::vector<double> column_of(const ResultFile& file, const std::string& group, std::string_view name) {
  const std::vector<Variable> columns = file.variables(group);
  const auto column = std::ranges::find(columns, name, &Variable::name);
  return column == columns.end() ? std::vector<double>() : file.read(*column, {0, file.rows(*column)}).real;
}

bool any_above_zero(const std::vector<double>& counts) {
  return std::ranges::any_of(counts, [](double count) { return count > 0; });
}

}  // namespace

std::vector<Sheet> sheets_of(const Problem& problem) {
  std::vector<Sheet> sheets;
  if (problem.question().method) {
    sheets.push_back(FailureTable(problem).sheet());
  }
  if (!problem.question().sensitivity_responses.empty()) {
    sheets.push_back(SensitivityTable(problem).sheet());
  }
  return sheets;
}

bool runs_own_analyses(const Question& question) {
  return question.is_adaptive() || !question.sensitivity_responses.empty();
}

void estimate_by_analyses(const Problem& problem, Workers& workers, ResultFile& file) {
  if (problem.question().is_adaptive()) {
    FailureTable(problem).fill_by_analyses(workers, file);
  }
  if (!problem.question().sensitivity_responses.empty()) {
    SensitivityTable(problem).fill_by_analyses(workers, file);
  }
}

void estimate_from_cases(const Problem& problem, ResultFile& file) {
  if (problem.question().method == Method::monte_carlo) {
    FailureTable(problem).fill_from_cases(file);
  }
}

Caveats caveats_of(const ResultFile& file) {
  Caveats caveats;
  const auto note = [&caveats](bool applies, bool incomplete, const char* text) {
    if (applies) {
      caveats.notes.emplace_back(text);
      caveats.incomplete = caveats.incomplete || incomplete;
    }
  };
  const std::vector<double> findings = column_of(file, "reliability", "status");
  const auto found = [&findings](Finding finding) {
    return std::ranges::count(findings, static_cast<double>(finding)) > 0;
  };
  note(
      found(Finding::not_converged), true,
      "Where the status is not_converged, the method found no answer. Subset simulation asks the least of a response.");
  note(found(Finding::upper_bound), false,
       "Where the status is upper_bound, no failure was seen: upper is the answer.");
  note(found(Finding::lower_bound), false, "Where the status is lower_bound, every case failed: lower is the answer.");
  note(any_above_zero(column_of(file, "reliability", "unfinished")), true,
       "Some analyses were invalid or unfinished. An interval covers them being safe and being failed.");
  note(any_above_zero(column_of(file, "reliability", "no_value")), false,
       "Analyses under no_value have no response, and count as safe. A structure that never loses stability has no "
       "critical_load: ultimate_load always has a value.");
  note(any_above_zero(column_of(file, "sensitivity", "unfinished")), true,
       "Some analyses were invalid or unfinished. The Sobol indices leave their samples out.");
  return caveats;
}

}  // namespace snapsweep::reliability
