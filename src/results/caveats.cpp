#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "src/results/summary.hpp"

namespace snapsweep {

namespace {

/// It applies where a column has this word or, without one, a number above zero.
struct CaveatRule {
  std::string_view group;
  std::string_view column;
  std::string_view word;
  bool lacks_answer;
  std::string_view text;
};

// clang-format off
constexpr auto rules = std::to_array<CaveatRule>({
    {"reliability", "status", "not_converged", true, "the method found no answer. Subset simulation asks the least of a response."},
    {"reliability", "status", "uncertain", true, "the method could not support its answer. Do not use those numbers."},
    {"reliability", "reason", "search_failed", true,
     "no design point was found. Failure may be impossible, or the response has no gradient. Use subset or monte_carlo."},
    {"reliability", "reason", "few_samples", true, "too few samples carry the estimate. Raise sampling.count."},
    {"reliability", "reason", "unfinished", true,
     "invalid or unfinished analyses could change the probability by a tenth. Give min and max to a distribution that "
     "reaches impossible values."},
    {"reliability", "reason", "no_gradient", true,
     "a snap, a collapse, a break or a load that is never reached changes the probability, and has no gradient to follow. "
     "Use monte_carlo or subset, or make ultimate_load or peak_force a mode."},
    {"reliability", "reason", "poor_fit", true,
     "the limit state is too curved: a check by sampling does not confirm the approximation. Use importance or subset."},
    {"reliability", "reason", "missed_region", true,
     "the chains missed a region of failure that a search found. Use importance or monte_carlo, or raise sampling.count."},
    {"reliability", "status", "upper_bound", false, "no failure was seen: upper is the answer."},
    {"reliability", "status", "lower_bound", false, "every case failed: lower is the answer."},
    {"reliability", "no_value", "", false,
     "some analyses have no response, and count as safe. A structure that never loses stability has no critical_load: "
     "ultimate_load always has a value."},
    {"sensitivity", "unfinished", "", true, "some analyses were invalid or unfinished. The Sobol indices leave their samples out."},
    {"target", "status", "out_of_range", false,
     "no value in target.between just meets the demand. The case is that of the end which comes nearest, and achieved says how near."},
    {"target", "status", "not_converged", true, "no value was found. The case is that of the best value tried."},
    {"target", "reason", "not_monotonic", false,
     "the response is not monotonic: it rises and falls within target.between, so more than one value may meet the demand. "
     "Narrow target.between."},
    {"target", "reason", "jump", true, "the response jumps past the demand, at the value that the case has."},
    {"target", "reason", "no_response", true,
     "the structure is invalid, unfinished, snapped or broken, or its response is empty, where the demand would be met."},
    {"target", "reason", "uncertain_estimate", true, "the reliability index at the value found is itself uncertain."},
    {"optimum", "status", "infeasible", false,
     "no design was found that meets the requirements. The case is the one that comes nearest. Widen optimise.vary."},
    {"optimum", "reason", "no_answer", true,
     "no design gave an answer: each was invalid, unfinished, in doubt, snapped or broken, or a formula was empty."},
    {"optimum", "reason", "finer_mesh", true, "a finer mesh, or the check of an estimate, does not confirm that the design meets its requirements."},
    {"optimum", "reason", "lone_start", true,
     "the design meets its requirements, but only one start came to it, so there may be a better one. Raise optimise.starts."},
    {"fit", "reason", "no_answer", true, "no values gave a whole path up to the curve's last deflection. Are its units the study's?"},
    {"fit", "reason", "unsettled", true, "the curve does not settle the values. Fix one of those with a large std, or of two that are correlated."},
    {"fit", "reason", "at_bound", true, "a value lies at one of its bounds. Widen fit.vary, or look for what the model lacks."},
    {"fit", "reason", "other_fit", true, "other values fit the curve as well. Narrow fit.vary to those that you believe."},
    {"fit", "reason", "poor_fit", true, "the misfit is more than fit.noise explains, so the model lacks something."},
    {"fit", "reason", "doubtful_path", true, "the curve runs past the path's trusted_deflection. Fit a shorter part of it."},
});
// clang-format on

std::ptrdiff_t rows_under(const CaveatRule& rule, const ResultFile& file) {
  const std::vector<Variable> columns = file.variables(std::string(rule.group));
  const auto column = std::ranges::find(columns, rule.column, &Variable::name);
  if (column == columns.end()) {
    return 0;
  }
  const auto word = static_cast<double>(std::ranges::find(column->words, rule.word) - column->words.begin());
  return std::ranges::count_if(file.read_all(*column).real,
                               [&](double value) { return rule.word.empty() ? value > 0 : value == word; });
}

}  // namespace

std::vector<Caveat> caveats_of(const ResultFile& file) {
  std::vector<CaveatRule> applicable(rules.begin(), rules.end());
  // Release 0.1.0 did not weigh them.
  if (file.format() == 1 || file.attribute("earlier_version") == "0.1.0") {
    applicable.push_back(
        {"reliability", "unfinished", "", true,
         "some analyses were invalid or unfinished. An interval covers them being safe and being failed."});
  }
  std::vector<Caveat> caveats;
  for (const CaveatRule& rule : applicable) {
    if (const std::ptrdiff_t rows = rows_under(rule, file); rows > 0) {
      const std::string which = rule.word.empty() ? "" : fmt::format(" whose {} is {}", rule.column, rule.word);
      caveats.push_back({fmt::format("In the {} of the {} table{}, {}",
                                     rows == 1 ? "row" : fmt::format("{} rows", rows), rule.group, which, rule.text),
                         rule.lacks_answer});
    }
  }
  return caveats;
}

}  // namespace snapsweep
