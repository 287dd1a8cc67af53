// The results of a traced path, which arches and nets under displacement control share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/path/outcome.hpp"
#include "src/results/variable.hpp"

namespace snapsweep {

/// critical_kind, critical_load, critical_deflection, capacity, limit_load, minimum_load and snap_back
std::vector<Variable> critical_variables();

/// Their values, in the user's units. An unfinished path gives only what is known for certain.
std::array<double, 7> critical_results(const kernels::Outcome& outcome, const kernels::PathSettings& settings);

Variable path_variable(kernels::PathColumn column, int points);

/// Whether the path past the critical point changes none of `responses`.
bool need_only_critical_point(const std::vector<std::string>& responses);

}  // namespace snapsweep
