#pragma once

#include <string>
#include <vector>

#include "tools/zcheck/verdicts/checker.hpp"

namespace zcheck {

constexpr int max_shards = 1'000'000;

/// Into how many shares the run was divided that wrote this report. Throws as join_shards() does.
int shard_count(const std::string& report_file);

/// Takes the shards' JSON reports in place of checking the proofs. A result with leaves fails
/// unless every shard checked its share of exactly that content. The results must have the digests
/// of `count` shares. Returns the missing shards.
/// Throws UsageError if a file is not a shard's report, or if the reports do not belong together.
std::vector<int> join_shards(const std::vector<std::string>& report_files, int count,
                             std::vector<Result>& results);

}  // namespace zcheck
