// What a study asks under [reliability] and [sensitivity].
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "src/results/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep::reliability {

enum class Method : std::uint8_t { monte_carlo, form, importance, subset };

struct Question {
  Question() = default;
  explicit Question(const Settings& settings);

  std::optional<Method> method;  ///< of the failure probability, if that is asked for
  const Setting* threshold = nullptr;
  const Item* response = nullptr;
  std::vector<const Item*> sensitivity_responses;

  std::vector<std::string> response_names() const;

  /// Whether the estimate chooses its own points, so that the cases are not its sample.
  bool is_adaptive() const { return method && *method != Method::monte_carlo; }

  /// A list of thresholds is an axis of the estimates, and not of the cases.
  const Setting* threshold_axis() const;
};

/// The place among `variables` of the numeric result that `name` names.
std::size_t find_response(const std::vector<Variable>& variables, const Item& name, std::string_view key,
                          bool words_too = false);

}  // namespace snapsweep::reliability
