#pragma once

#include <memory>

#include "snapsweep/options.hpp"

namespace snapsweep::cli {

/// Starts MPI if a launcher started this process among others, and else returns nothing. Under
/// Slurm, tasks that each have a shard are left to work alone.
std::unique_ptr<Cluster> join_cluster(bool has_shard);

}  // namespace snapsweep::cli
