// What a study asks under [reliability], [sensitivity], [target], [optimise] and [fit].
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "src/driver/batches/goal.hpp"
#include "src/records/measured_path.hpp"
#include "src/results/file/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

enum class Method : std::uint8_t { monte_carlo, form, importance, subset, sorm };

/// A result as the study names it.
struct ResponseName {
  const Item* item;
  std::string_view key;
};

struct FailureMode {
  std::string name;  ///< empty for the one of a study without [reliability.modes]
  ResponseName response;
  const Setting* threshold;

  /// -1 if a high response fails.
  double sense() const { return threshold->key.ends_with("below") ? 1 : -1; }
};

struct Target {
  const Setting* sought;
  const Setting* demand;
  std::optional<ResponseName> response;  ///< without one, the demand is a reliability index
};

struct Question {
  Question() = default;
  explicit Question(const Settings& settings);

  std::optional<Method> method;  ///< of the failure probability, if that is asked for
  std::vector<FailureMode> modes;
  std::optional<Target> target;
  std::optional<Goal> goal;
  std::optional<records::MeasuredPath> measured;  ///< that is to be fitted
  std::vector<const Setting*> sought;             ///< by any of those three
  std::vector<ResponseName> sensitivity_responses;

  std::vector<ResponseName> responses() const;
  /// Those, and all else that an analysis must give. Some may be names of keys.
  std::vector<std::string> needs() const;

  /// Otherwise the cases are the grid points at the inputs' medians, and estimates choose their own points.
  bool samples_cases() const { return method.value_or(Method::monte_carlo) == Method::monte_carlo && sought.empty(); }
  bool runs_own_analyses() const { return !samples_cases() || !sensitivity_responses.empty(); }

  /// The first list of thresholds is an axis of the estimates and not of the cases, unless a search depends on it.
  const Setting* threshold_axis() const;
};

/// The place among `variables` of the numeric result that `name` names.
std::size_t find_response(const std::vector<Variable>& variables, const ResponseName& name, bool words_too = false);

}  // namespace snapsweep
