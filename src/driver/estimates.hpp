// A study's estimates, from its model to the tables of its result file.
#pragma once

#include "src/driver/batches/workers.hpp"
#include "src/driver/estimates/journal.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep::estimates {

/// The tables that the study asks for.
std::vector<Sheet> sheets_of(const Problem& problem);

/// Fills the tables of the estimates that run their own analyses. Returns what a search found, as Problem::cases takes
/// it.
std::vector<double> estimate_by_analyses(const Problem& problem, Workers& workers, Journal& journal, ResultFile& file);

/// Fills the table of a Monte Carlo estimate from a file that holds all the cases.
void estimate_from_cases(const Problem& problem, ResultFile& file);

}  // namespace snapsweep::estimates
