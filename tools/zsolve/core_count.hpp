#pragma once

#include <filesystem>
#include <optional>

namespace zsolve::cli {

/// The cores' worth of time, rounded up, that this process's control groups allow, if they set a
/// quota. /proc and /sys are sought under `root`.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// One for each core that this process may use, but no more than its quota.
int default_threads();

}  // namespace zsolve::cli
