#pragma once

#include <memory>
#include <string>

#include "snapsweep/options.hpp"

namespace snapsweep::cli {

/// Starts MPI if a launcher started this process among others, and else returns nothing. A process with a shard is
/// left to work alone under Slurm, and in a build without MPI.
std::unique_ptr<Cluster> join_cluster(bool has_shard);

/// Every rank calls it. `task` is what a rank was asked to do, and `setting` where. A rank that cannot see its study
/// has no setting, and would do whichever it is sent.
bool have_one_task(Cluster& cluster, const std::string& task, const std::string& setting);

}  // namespace snapsweep::cli
