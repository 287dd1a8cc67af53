#pragma once

#include <string_view>

#include "src/backends/common/engine.hpp"

namespace snapsweep::cpu {

/// Those that this processor runs, widest first. The last is `scalar`, the reference.
std::vector<std::string> instruction_sets();

/// An empty `instruction_set` takes the widest, and 0 `threads` every core that the process may use.
Backend make_backend(std::string_view instruction_set, int threads);

}  // namespace snapsweep::cpu
