// Built-in studies by which a processor is judged. Their results do not hang on rounding, as those of a user's study
// may at a bifurcation or on a yield plateau.
#pragma once

#include <optional>
#include <string>

#include "src/driver/batches/problem.hpp"

namespace snapsweep {

class TrialStudy {
public:
  /// Of one of model_keys(). Its cases are a few.
  explicit TrialStudy(std::string_view model);

  const Problem& problem() const { return problem_; }
  /// `count` of them, in turn.
  CaseTable cases(std::size_t count) const;

  /// The first result in which an engine differs from the scalar CPU, if any.
  std::optional<std::string> fault_of(Engine& engine) const;

private:
  Problem problem_;
  Block expected_;
};

/// The first result that differs by more than the solver's own accuracy, if any does.
std::optional<std::string> first_disagreement(const std::vector<Variable>& variables, const Block& a, const Block& b);

}  // namespace snapsweep
