// From where the kernels left a net to its status.
#pragma once

#include "kernels/path/outcome.hpp"
#include "src/models/net/structure.hpp"

namespace snapsweep::net {

struct Verdict {
  Status status;
  std::string why;
};

Verdict verdict_of(const Structure& structure, const Slot& slot, const kernels::Outcome& outcome);

}  // namespace snapsweep::net
