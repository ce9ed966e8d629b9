#pragma once

#include <filesystem>

namespace zcheck {

/// How many of `cores` the CPU quotas of this process's control groups can keep busy, in either
/// version of those. /proc and /sys are sought under `root`.
int cores_within_quota(int cores, const std::filesystem::path& root = "/");

}  // namespace zcheck
