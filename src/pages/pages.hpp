// The two pages of a result file. Each is one HTML file with its data, its style and its script inside.
#pragma once

#include <iosfwd>
#include <optional>

#include "src/results/file/result_file.hpp"

namespace snapsweep::pages {

void write_explorer(const ResultFile& file, std::ostream& out);

/// Without a `number`, it is of the governing case.
void write_report(const ResultFile& file, std::optional<std::int64_t> number, std::ostream& out);

}  // namespace snapsweep::pages
