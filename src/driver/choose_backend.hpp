#pragma once

#include "snapsweep/options.hpp"
#include "src/driver/problem.hpp"

namespace snapsweep {

/// `probes` are cases on which a GPU must give the CPU's answers before `auto` takes it. A process
/// among several on a machine passes its place among them, and takes one GPU and not all.
Backend choose_backend(const Problem& problem, const CaseTable& probes, const ComputeOptions& options,
                       std::optional<int> local_rank = std::nullopt);

/// A few cases from all over the study.
CaseTable probe_cases(const Problem& problem);

/// The first result that differs by more than the solver's own accuracy, if any does.
std::optional<std::string> first_disagreement(const std::vector<Variable>& variables, const Block& a, const Block& b);

}  // namespace snapsweep
