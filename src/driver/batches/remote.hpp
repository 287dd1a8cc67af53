// Other processes as analysts. The first rank alone reads the study and writes the result.
#pragma once

#include "snapsweep/options.hpp"
#include "src/driver/batches/workers.hpp"

namespace snapsweep {

/// Sends the study to every other rank, and adds each to the lists.
void recruit(Cluster& cluster, const Problem& problem, std::vector<Analyst>& analysts,
             std::vector<std::string>& processors);

}  // namespace snapsweep
