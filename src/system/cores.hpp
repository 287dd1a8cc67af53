// How many threads this process can keep busy.
#pragma once

#include <filesystem>
#include <optional>

namespace snapsweep {

/// The least of the CPU quotas of this process's control group and those above it, rounded up to whole cores.
/// `root` is where /proc and /sys are.
std::optional<int> cores_by_quota(const std::filesystem::path& root = "/");

/// Those that it may run on, within that quota.
int usable_cores();

}  // namespace snapsweep
