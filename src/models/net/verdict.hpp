// From where the kernels left a net to its status.
#pragma once

#include "kernels/path/outcome.hpp"
#include "src/models/common/model.hpp"
#include "src/models/net/structure/structure.hpp"

namespace snapsweep::net {

Verdict verdict_of(const Structure& structure, const Slot& slot, const kernels::Outcome& outcome);

}  // namespace snapsweep::net
