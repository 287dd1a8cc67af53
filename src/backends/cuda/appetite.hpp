#pragma once

#include <algorithm>

#include "src/backends/common/engine.hpp"

namespace snapsweep {

/// Of an engine that has so many multiprocessors and bytes of a GPU. Larger blocks would fall out of the host's caches.
inline Appetite gpu_appetite(int multiprocessors, std::size_t share) {
  return {.least_cases = 16 * static_cast<std::size_t>(multiprocessors),
          .most_cases = 4096,
          .most_bytes = std::min(share / 3, std::size_t{4} << 20),
          .seconds = 1};
}

}  // namespace snapsweep
