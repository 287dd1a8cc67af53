#include "src/driver/estimates.hpp"

#include "src/driver/estimates/sensitivity_table.hpp"
#include "src/driver/searches/fit_table.hpp"
#include "src/driver/searches/optimum_table.hpp"
#include "src/driver/searches/target_table.hpp"

namespace snapsweep::estimates {

namespace {

std::unique_ptr<SearchTable> search_of(const Problem& problem) {
  const Question& question = problem.question();
  if (question.target) {
    return std::make_unique<TargetTable>(problem, *question.target);
  }
  if (question.goal) {
    return std::make_unique<OptimumTable>(problem, *question.goal);
  }
  return question.measured ? std::make_unique<FitTable>(problem, *question.measured) : nullptr;
}

}  // namespace

std::vector<Sheet> sheets_of(const Problem& problem) {
  const Question& question = problem.question();
  std::vector<Sheet> sheets;
  if (question.method) {
    sheets.push_back(FailureTable(problem).table().sheet());
  }
  if (!question.sensitivity_responses.empty()) {
    sheets.push_back(SensitivityTable(problem).table().sheet());
  }
  if (const std::unique_ptr<SearchTable> search = search_of(problem)) {
    sheets.push_back(search->table().sheet());
  }
  return sheets;
}

std::vector<double> estimate_by_analyses(const Problem& problem, Workers& workers, Journal& journal, ResultFile& file) {
  const Question& question = problem.question();
  const Responses responses(problem);
  const Analyse analyse = [&](const CaseTable& cases) { return responses.analyse(cases, workers, journal); };
  const std::unique_ptr<SearchTable> search = search_of(problem);
  const std::vector<double> sought =
      search ? for_each_grid_point(problem, search->search(analyse)) : std::vector<double>();
  std::optional<FailureTable> failures;
  if (question.method && !question.samples_cases()) {
    failures.emplace(problem).fill_by_analyses(analyse, sought);
    failures->table().write(file);
  }
  if (search) {
    search->fill(failures ? &*failures : nullptr);
    search->table().write(file);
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
