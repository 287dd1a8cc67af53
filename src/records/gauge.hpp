// Where a record's strain gauge comes off. It then jumps, or stands still, or reads anything at all.
#pragma once

#include <span>

#include "src/study/keys/record.hpp"

namespace snapsweep::records {

/// How many of the first rows have a true strain. They must be free of lone spikes.
std::size_t rows_with_gauge(std::span<const RecordRow> rows);

}  // namespace snapsweep::records
