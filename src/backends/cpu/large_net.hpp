#pragma once

#include <functional>

#include "src/backends/cpu/stages.hpp"

namespace snapsweep::cpu {

/// The round of one large net at a time, which Eigen's sparse LDL^T solves.
std::function<void(const kernels::net::Layout&, double*)> large_net_round(const kernels::net::Layout& layout);

}  // namespace snapsweep::cpu
