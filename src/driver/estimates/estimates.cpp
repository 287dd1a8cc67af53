#include "src/driver/estimates/estimates.hpp"

#include "src/driver/estimates/sensitivity_table.hpp"
#include "src/driver/estimates/target_table.hpp"

namespace snapsweep::estimates {

std::vector<Sheet> sheets_of(const Problem& problem) {
  const Question& question = problem.question();
  std::vector<Sheet> sheets;
  if (question.method) {
    sheets.push_back(FailureTable(problem).table().sheet());
  }
  if (!question.sensitivity_responses.empty()) {
    sheets.push_back(SensitivityTable(problem).table().sheet());
  }
  if (question.target) {
    sheets.push_back(TargetTable(problem, *question.target).table().sheet());
  }
  return sheets;
}

std::vector<double> estimate_by_analyses(const Problem& problem, Workers& workers, Journal& journal, ResultFile& file) {
  const Question& question = problem.question();
  const Responses responses(problem);
  const Analyse analyse = [&](const CaseTable& cases) { return responses.analyse(cases, workers, journal); };
  std::optional<TargetTable> targets;
  std::vector<double> sought;
  if (question.target) {
    sought = targets.emplace(problem, *question.target).search(analyse);
  }
  std::optional<FailureTable> failures;
  if (question.method && !question.samples_cases()) {
    failures.emplace(problem).fill_by_analyses(analyse, sought);
    failures->table().write(file);
  }
  if (targets) {
    targets->fill(failures ? &*failures : nullptr);
    targets->table().write(file);
  }
  if (!question.sensitivity_responses.empty()) {
    SensitivityTable indices(problem);
    indices.fill_by_analyses(analyse, sought);
    indices.table().write(file);
  }
  return sought;
}

void estimate_from_cases(const Problem& problem, ResultFile& file) {
  if (problem.question().method && problem.question().samples_cases()) {
    FailureTable failures(problem);
    failures.fill_from_cases(file);
    failures.table().write(file);
  }
}

}  // namespace snapsweep::estimates
