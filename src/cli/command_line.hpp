#pragma once

#include <string>
#include <vector>

namespace snapsweep::cli {

/// Runs the command in `words`, which start after the program's name, and returns its exit status.
int run_command(const std::vector<std::string>& words);

}  // namespace snapsweep::cli
