// Tables for a terminal.
#pragma once

#include "src/results/file/result_file.hpp"

namespace snapsweep {

using TextRow = std::vector<std::string>;

std::string aligned(const std::vector<TextRow>& rows);

/// In five digits, or a dash for no value.
std::string brief(double value);

/// The value that a column has in a row.
std::string brief(const ResultFile& file, const Variable& column, std::int64_t row);

}  // namespace snapsweep
