#pragma once

#include "src/records/curve.hpp"
#include "src/records/readings.hpp"

namespace snapsweep::records {

/// The curve in a raw record, or else Unreadable. With `has_modulus`, the fitted one need not be exact.
Curve clean(std::span<const RecordRow> rows, bool has_modulus);

}  // namespace snapsweep::records
