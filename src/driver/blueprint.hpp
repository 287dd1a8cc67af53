// The result file that a study gets.
#pragma once

#include "src/driver/batches/problem.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep {

Blueprint blueprint_of(const Problem& problem, const Selection& selection, const Backend& backend);

/// Writes the axes, and each case's number and parameters. `sought` is as for Problem::cases.
void write_design(const Problem& problem, const Selection& selection, ResultFile& file,
                  std::span<const double> sought = {});

/// The status goes last, so a case marked as done is whole.
void write_block(const std::vector<Variable>& variables, std::int64_t first_row, const Block& block, ResultFile& file);

}  // namespace snapsweep
