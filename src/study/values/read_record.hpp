#pragma once

#include "src/study/keys/sources.hpp"
#include "src/study/values/record_columns.hpp"

namespace snapsweep {

/// From a list of [strain, stress], the name of a file, or the text of one.
Record read_record(const RecordKeys& keys, Sources& sources);

}  // namespace snapsweep
