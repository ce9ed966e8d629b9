#include "tools/zsolve/core_count.hpp"

#include <tbb/info.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;

/// Infinite where there is no quota, which version 2 writes as "max" and version 1 as -1.
double quota_of_group(const fs::path& group, bool unified) {
  double quota = 0;
  double period = 0;
  if (unified) {
    std::ifstream(group / "cpu.max") >> quota >> period;
  } else if (std::ifstream(group / "cpu.cfs_quota_us") >> quota && quota > 0) {
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : INFINITY;
}

/// Each ancestor binds too. A container may see only the last of them, at the mount itself.
double quota_along(fs::path group, const fs::path& path, bool unified) {
  double least = quota_of_group(group, unified);
  for (const fs::path& name : path.relative_path()) {
    least = std::min(least, quota_of_group(group /= name, unified));
  }
  return least;
}

}  // namespace

std::optional<int> cpu_quota(const fs::path& root) {
  fs::path unified_path;
  fs::path cpu_path;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    if (controllers.empty()) unified_path = path;
    if (("," + controllers + ",").find(",cpu,") != std::string::npos) cpu_path = path;
  }
  const fs::path mount = root / "sys/fs/cgroup";
  const double cores =
      std::min(quota_along(mount, unified_path, true), quota_along(mount / "cpu", cpu_path, false));
  return cores < 1e6 ? std::optional(static_cast<int>(std::ceil(cores))) : std::nullopt;
}

int default_threads() {
  const int cores = tbb::info::default_concurrency();
  return std::min(cores, cpu_quota().value_or(cores));
}

}  // namespace zsolve::cli
