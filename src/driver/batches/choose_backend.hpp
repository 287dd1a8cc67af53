#pragma once

#include "snapsweep/options.hpp"
#include "src/driver/batches/problem.hpp"

namespace snapsweep {

/// Whether so many `analyses` would take the cores longer than a GPU takes to start.
bool is_long_enough_for_gpu(const Problem& problem, std::int64_t analyses);

/// For about so many `analyses`. A process among several on a machine passes its place among them, and takes one GPU
/// and not all.
Backend choose_backend(const Problem& problem, std::int64_t analyses, const ComputeOptions& options,
                       std::optional<int> local_rank = std::nullopt);

/// Those of the whole study, so that all of its shards choose alike.
std::int64_t analyses_of(const Problem& problem);

/// Both throw a MachineError with the reason if there is no GPU.
Backend make_gpu_backend(std::optional<int> local_rank, int cores);
std::vector<std::string> gpu_names();

}  // namespace snapsweep
