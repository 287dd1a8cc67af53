#pragma once

#include <iosfwd>
#include <string_view>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// Writes the table `cases`, `paths`, `reliability` or `sensitivity` as CSV.
void export_csv(const ResultFile& file, std::string_view table, std::ostream& out);

}  // namespace snapsweep
