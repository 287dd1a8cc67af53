#pragma once

#include <ostream>
#include <string>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// The group "snapshots" with a line for each fibre, or "modes" with one for each point of a shape.
void export_arrays(const ResultFile& file, const std::string& group, std::ostream& out);

}  // namespace snapsweep
