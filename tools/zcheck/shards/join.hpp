#pragma once

#include <string>
#include <vector>

#include "tools/zcheck/verdicts/checker.hpp"

namespace zcheck {

constexpr int max_shards = 1'000'000;

/// Takes the shards' JSON reports in place of checking the proofs. A result with leaves fails
/// unless every shard checked its share of exactly those records. Returns the missing shards.
/// Throws UsageError if a file is not a shard's report, or if the reports do not belong together.
std::vector<int> join_shards(const std::vector<std::string>& report_files,
                             std::vector<Result>& results);

}  // namespace zcheck
