#pragma once

#include "src/study/record_columns.hpp"
#include "src/study/sources.hpp"

namespace snapsweep {

/// From a list of [strain, stress], the name of a file, or the text of one.
Record read_record(const RecordKeys& keys, Sources& sources);

}  // namespace snapsweep
