#pragma once

#include "src/backends/common/recycler.hpp"
#include "src/backends/cuda/system.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// What one engine has of its device. Other engines' launches fill the rest.
struct Station : Immovable {
  /// As one of so many `engines`. Half of them wait for the host at any time, and a multiprocessor has room for several
  /// blocks. Any more blocks would only run out of cases sooner, and stand partly idle.
  Station(const Device& device, int engines)
      : queue(device),
        pinned({device.number}),
        bytes(device.free_bytes / static_cast<std::size_t>(3 * engines)),
        multiprocessors(std::min(((8 * device.multiprocessors) + engines - 1) / engines, device.multiprocessors)) {}
  ~Station() { queue.select_quietly(); }

  Queue queue;
  Recycler<PinnedMemory> pinned;
  DeviceArena arena;
  std::size_t bytes;  ///< for the cases in flight. The rest of its share goes to inputs, results and smaller batches
  int multiprocessors;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
