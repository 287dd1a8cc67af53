// One way to write any set of loads, so that no result depends on how the user wrote it.
#pragma once

#include "src/models/arch/geometry/loads.hpp"

namespace snapsweep::arch {

/// Adds up the loads of each kind, constant ones apart from growing ones. What comes to nothing is left out, and
/// neighbouring stretches of the same intensity become one.
std::vector<Load> net_loads(std::span<const Load> given);

}  // namespace snapsweep::arch
