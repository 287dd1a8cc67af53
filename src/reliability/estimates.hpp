// A study's estimates, from its model to the tables of its result file.
#pragma once

#include "src/driver/workers.hpp"
#include "src/results/result_file.hpp"

namespace snapsweep::reliability {

/// The tables that the study asks for.
std::vector<Sheet> sheets_of(const Problem& problem);

/// Whether an estimate needs analyses besides those of the cases.
bool runs_own_analyses(const Question& question);

/// Fills the tables of those estimates.
void estimate_by_analyses(const Problem& problem, Workers& workers, ResultFile& file);

/// Fills the table of a Monte Carlo estimate from a file that holds all the cases.
void estimate_from_cases(const Problem& problem, ResultFile& file);

struct Caveats {
  std::vector<std::string> notes;
  bool incomplete = false;
};

/// What the user must know about the estimates in a file.
Caveats caveats_of(const ResultFile& file);

}  // namespace snapsweep::reliability
