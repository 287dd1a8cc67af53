#include "src/system/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <limits>
#include <string>

namespace snapsweep {

namespace {

constexpr double no_quota = std::numeric_limits<double>::infinity();

/// Version 2 of control groups has one file, with "max" for none. Version 1 has two, with -1.
double quota_in(const std::filesystem::path& group) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : no_quota;
}

}  // namespace

std::optional<int> cores_by_quota(const std::filesystem::path& root) {
  double least = no_quota;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, name;
       std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, name);) {
    if (controllers.empty() || ("," + controllers + ",").find(",cpu,") != std::string::npos) {
      // A container may see its own group as the topmost, whatever its name.
      std::filesystem::path group = root / "sys/fs/cgroup" / controllers;
      least = std::min(least, quota_in(group));
      for (const std::filesystem::path& part : std::filesystem::path(name).relative_path()) {
        least = std::min(least, quota_in(group /= part));
      }
    }
  }
  return least < 1e6 ? std::optional(static_cast<int>(std::ceil(least))) : std::nullopt;
}

int usable_cores() {
  std::array<cpu_set_t, 8> sets{};  // one has room for only 1024
  const int allowed = sched_getaffinity(0, sizeof sets, sets.data()) == 0 ? CPU_COUNT_S(sizeof sets, sets.data()) : 1;
  return std::min(allowed, cores_by_quota().value_or(allowed));
}

}  // namespace snapsweep
