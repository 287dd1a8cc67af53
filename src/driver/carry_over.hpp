// From result files of this or an earlier release into a new one of the same study.
#pragma once

#include "src/backends/common/engine.hpp"
#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// The back end that a file began on, without engines.
Backend backend_of(const ResultFile& file);

/// Whether a file can take the results of this release as it is.
bool is_up_to_date(const ResultFile& file, const Blueprint& blueprint);

/// Makes the blueprint suit cases that come from `source`, which may lack newer results.
void allow_for(const ResultFile& source, Blueprint& blueprint);

/// Copies some rows of cases. A result that `from` never computed stays without a value.
void carry_over_cases(const ResultFile& from, Stretch rows, const Blueprint& blueprint, std::int64_t first_row,
                      ResultFile& to);

void carry_over_estimates(const ResultFile& from, const Blueprint& blueprint, ResultFile& to);

}  // namespace snapsweep
