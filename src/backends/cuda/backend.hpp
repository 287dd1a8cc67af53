// The GPU back end. Its one source is built twice: by nvcc for devices, and by the host's compiler
// for Thrust's host system, where it can be tested without one.
#pragma once

#include <optional>

#include "src/backends/common/engine.hpp"
#include "src/backends/common/speed.hpp"

namespace snapsweep::cuda_device {

/// On every visible GPU, or on the one that falls to `local_rank`, with work for `cores` of the host. All
/// throw a MachineError if there is none. Only `cards` opens no context.
Backend make_backend(std::optional<int> local_rank, int cores);
std::vector<Card> cards(std::optional<int> local_rank);
std::vector<std::string> device_names();

}  // namespace snapsweep::cuda_device

namespace snapsweep::cuda_host {

Backend make_backend(std::optional<int> local_rank, int cores);
std::vector<Card> cards(std::optional<int> local_rank);
std::vector<std::string> device_names();

}  // namespace snapsweep::cuda_host
