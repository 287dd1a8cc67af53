// From an arch to the model that the kernels solve.
#pragma once

#include "src/models/arch/mesh/structure.hpp"

namespace snapsweep::arch {

/// `slot` is a view of the `layout.model_size` values of one model.
void write_model(const Structure& arch, const kernels::arch::Slot<double>& slot);

}  // namespace snapsweep::arch
