// From an arch to the model that the kernels solve.
#pragma once

#include "src/models/arch/structure.hpp"

namespace snapsweep::arch {

/// Fills the first `layout.model_size` values of a slot.
void write_model(const Structure& arch, const kernels::arch::Slot<double>& slot);

}  // namespace snapsweep::arch
