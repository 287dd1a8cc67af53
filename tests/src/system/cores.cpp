#include "src/system/cores.hpp"

#include <fstream>
#include <map>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

std::optional<int> cores_with(const std::string& groups, std::map<std::string, std::string> files) {
  const std::filesystem::path root = scratch_path("");
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [name, text] : files) {
    const std::filesystem::path path = (root / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  return cores_by_quota(root);
}

TEST_CASE("a container's quota is rounded up to whole cores") {
  CHECK(cores_with("0::/", {{"cpu.max", "250000 100000"}}) == 3);
}

TEST_CASE("the least quota of a group and those above it counts") {
  CHECK(cores_with("0::/job/step", {{"job/cpu.max", "200000 100000"}, {"job/step/cpu.max", "800000 100000"}}) == 2);
}

TEST_CASE("the quota of the first version of control groups counts too") {
  CHECK(cores_with("5:cpuset:/a\n4:cpu,cpuacct:/docker/a",
                   {{"cpu,cpuacct/cpu.cfs_quota_us", "400000"}, {"cpu,cpuacct/cpu.cfs_period_us", "100000"}}) == 4);
}

TEST_CASE("a group without a quota sets no limit") {
  CHECK_FALSE(
      cores_with("0::/\n1:cpu:/",
                 {{"cpu.max", "max 100000"}, {"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}));
}

}  // namespace
}  // namespace snapsweep::test
