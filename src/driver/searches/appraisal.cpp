#include "src/driver/searches/appraisal.hpp"

#include <algorithm>

#include "src/design/probability.hpp"

namespace snapsweep::estimates {

namespace {

/// Where no failure was seen, only the upper bound is known. Where all failed, any low index will do.
double index_of(const reliability::Estimate& estimate) {
  constexpr double widest = 30;
  if (estimate.finding == reliability::Finding::uncertain || estimate.finding == reliability::Finding::not_converged) {
    return not_given;
  }
  const bool is_bound = estimate.finding == reliability::Finding::upper_bound;
  return std::clamp(is_bound ? -normal_quantile(estimate.upper) : estimate.index, -widest, widest);
}

}  // namespace

Appraisal::Appraisal(const Problem& problem, const Goal& goal) : problem_(problem), goal_(goal), responses_(problem) {
  std::vector<Variable> variables = problem.variables();
  variables.push_back(result_variable("reliability_index", ""));
  variables.push_back(result_variable("failure_probability", ""));
  const auto bind = [&](const Formula& formula) {
    Quantity quantity(formula, problem.settings(), variables);
    if (std::ranges::any_of(quantity.results(),
                            [&](std::size_t place) { return place >= problem.variables().size(); })) {
      needs_estimates_ = true;
      if (!problem.question().method) {
        formula.refuse("it needs a [reliability] table, which says what failure is");
      }
    }
    return quantity;
  };
  for (const Objective& objective : goal.objectives) {
    objectives_.push_back(bind(objective.formula));
  }
  for (const Requirement& requirement : goal.requirements) {
    requirements_.push_back({bind(requirement.low), bind(requirement.high)});
  }
}

bool Appraisal::applies(const Quantity& quantity, CaseValues values) const {
  return std::ranges::all_of(quantity.results(),
                             [&](std::size_t place) { return problem_.derived().applies(place, values); });
}

/// A case that is in doubt, or whose structure has snapped or broken, has no marks. One that a formula is not meant
/// for, as where a check is of another combination, has the best.
Appraisal::Marks Appraisal::marks_of(CaseValues values, std::span<const double> row,
                                     const reliability::Estimate& estimate) const {
  const bool is_sound = Responses::status(row) == Status::ok && !responses_.is_damaged(row);
  const std::size_t count = problem_.variables().size();
  const Quantity::Results results = [&](std::size_t place) {
    if (place < count) {
      return row[responses_.place_of(place)];
    }
    return place == count ? index_of(estimate) : normal_cdf(-index_of(estimate));
  };
  const auto value_of = [&](const Quantity& quantity) { return is_sound ? quantity(values, results) : not_given; };
  Marks marks;
  for (const Quantity& objective : objectives_) {
    const double sense = goal_.objectives[marks.objectives.size()].sense;
    marks.objectives.push_back(applies(objective, values) || !is_sound ? sense * value_of(objective) : -infinity);
  }
  for (const auto& [low, high] : requirements_) {
    marks.requirements.push_back(applies(low, values) && applies(high, values)
                                     ? optimisation::Sides{value_of(low), value_of(high)}
                                     : optimisation::Sides{0, 1});
  }
  return marks;
}

}  // namespace snapsweep::estimates
