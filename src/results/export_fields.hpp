#pragma once

#include <iosfwd>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// A row for each node, or each member, of each net that has its fields.
void export_fields(const ResultFile& file, bool of_nodes, std::ostream& out);

}  // namespace snapsweep
