// The results of a traced path, which arches and nets under displacement control share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/path/outcome.hpp"
#include "src/results/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// critical_kind, critical_load, critical_deflection, capacity, limit_load, minimum_load and snap_back
std::vector<Variable> critical_variables();

/// Their values, in the user's units. An unfinished path gives only what is known for certain.
std::array<double, 7> critical_results(const kernels::Outcome& outcome, const kernels::PathSettings& settings);

Variable path_variable(kernels::PathColumn column, int points);

/// For a study that needs `responses` alone: no stored path, and none past the critical point if
/// that changes none of them.
void choose_path_defaults(Settings& settings, const std::vector<std::string>& responses);

}  // namespace snapsweep
