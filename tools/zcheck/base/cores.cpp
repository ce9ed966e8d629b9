#include "tools/zcheck/base/cores.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>

namespace zcheck {

int cores_within_quota(int cores, const std::filesystem::path& root) {
  const std::string mount = root / "sys/fs/cgroup";
  const auto obey = [&](const std::string& group) {
    std::int64_t quota = 0, period = 0;
    if (!(std::ifstream(mount + group + "/cpu.max") >> quota >> period)) {
      std::ifstream(mount + "/cpu" + group + "/cpu.cfs_quota_us") >> quota;
      std::ifstream(mount + "/cpu" + group + "/cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) cores = std::min<std::int64_t>(cores, (quota - 1) / period + 1);
  };
  obey("");
  // Each line is NUMBER:CONTROLLERS:/GROUP. The groups above that one bind too.
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::size_t start = line.find('/');
    std::string controllers = line.substr(0, start);
    std::replace(controllers.begin(), controllers.end(), ':', ',');
    if (controllers != "0,," && controllers.find(",cpu,") == std::string::npos) continue;
    for (; start < line.size(); line.erase(line.rfind('/'))) obey(line.substr(start));
  }
  return cores;
}

}  // namespace zcheck
