// Estimators are written as plain functions that call for analyses. Run in lockstep, many of them share each batch.
#pragma once

#include <functional>

#include "src/design/design.hpp"

namespace snapsweep::estimates {

/// The same count of numbers for each case in turn.
using Analyse = std::function<std::vector<double>(const CaseTable&)>;

/// Calls `task` with each number below `tasks`, on up to `at_once` threads. Once all of them wait for analyses,
/// `analyse` gets their cases on the caller's thread, in the order of the tasks. So the batches are the same in every
/// run.
void run_in_lockstep(std::int64_t tasks, std::int64_t at_once, const Analyse& analyse,
                     const std::function<void(std::int64_t, const Analyse&)>& task);

/// How many tasks, of about `cases` in a call, fill a batch.
std::int64_t tasks_at_once(double cases);

}  // namespace snapsweep::estimates
