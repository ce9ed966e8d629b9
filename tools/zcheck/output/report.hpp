#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/zcheck/verdicts/checker.hpp"

namespace zcheck {

struct Report {
  std::vector<Result> results;
  std::optional<Share> shard;  ///< If set, the results say only that no fault was found.
  std::vector<int> missing_shards;
  std::vector<std::string> skipped;  ///< Files that look like claims, but are none.
  std::optional<std::size_t> exported;
  double seconds = 0;

  std::size_t failures() const;
  bool passes() const { return failures() == 0 && missing_shards.empty(); }
  std::string verdict() const;
  std::string text() const;
  std::string json() const;
};

/// The outcome of `zcheck --drat`; the error is empty if the proof holds.
std::string drat_json(const std::string& error, std::uint64_t steps, std::uint64_t rat_steps);

/// "1, 3-5" for those numbers, which must ascend.
std::string as_ranges(const std::vector<int>& numbers);

}  // namespace zcheck
