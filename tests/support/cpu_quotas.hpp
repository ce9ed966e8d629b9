#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "tests/support/programs.hpp"

namespace zsolve::test {

/// What a process sees of its control groups, and how many of 64 cores it should then use.
struct QuotaSample {
  std::string groups;
  std::map<std::string, std::string> files;
  int cores;

  void write_under(const std::filesystem::path& root) const {
    create_directories(root / "proc/self");
    write_text(root / "proc/self/cgroup", groups);
    for (const auto& [name, text] : files) {
      const std::filesystem::path path = root / "sys/fs/cgroup" / name;
      create_directories(path.parent_path());
      write_text(path, text + "\n");
    }
  }
};

inline std::vector<QuotaSample> quota_samples() {
  return {{"", {}, 64},
          {"0::/\n", {{"cpu.max", "max 100000"}}, 64},
          {"0::/\n", {{"cpu.max", "200000 100000"}}, 2},
          {"0::/\n", {{"cpu.max", "250000 100000"}}, 3},
          {"0::/\n", {{"cpu.max", "1000 100000"}}, 1},
          {"0::/\n", {{"cpu.max", "100000 0"}}, 64},
          {"0::/a/b\n", {{"a/cpu.max", "300000 100000"}, {"a/b/cpu.max", "800000 100000"}}, 3},
          {"0::/not/mounted\n", {{"cpu.max", "400000 100000"}}, 4},
          {"3:cpuset:/x\n2:cpu,cpuacct:/a\n0::/\n",
           {{"cpu/a/cpu.cfs_quota_us", "250000"},
            {"cpu/a/cpu.cfs_period_us", "50000"},
            {"cpu/x/cpu.cfs_quota_us", "1"},
            {"cpu/x/cpu.cfs_period_us", "1"}},
           5},
          {"1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}, 64}};
}

}  // namespace zsolve::test
