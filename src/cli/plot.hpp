#pragma once

#include <string>
#include <vector>

namespace snapsweep::cli {

/// Replaces this process with snapsweep-plot, or throws a MachineError that says how to install that.
[[noreturn]] void become_plotter(std::vector<std::string> words);

}  // namespace snapsweep::cli
