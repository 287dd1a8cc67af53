#pragma once

#include <string>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// For people: counts by status, the results' ranges, the weakest cases, and any estimates.
std::string summarise(const ResultFile& file, bool all);

}  // namespace snapsweep
