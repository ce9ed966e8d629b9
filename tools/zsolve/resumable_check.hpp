#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "search/common/stage.hpp"
#include "tools/zsolve/store_check.hpp"

namespace zsolve::cli {

/// A run of zcheck or zformal in shards, one after the other, so that a stop loses only one.
struct ResumableCheck {
  std::filesystem::path checker;
  std::filesystem::path store;
  /// Holds the shards' reports, which are believed, and so must not come with a store.
  std::filesystem::path reports;
  int shards = 1;
  int threads = 1;
  /// As the checkers read it; empty for their default.
  std::string memory_limit;

  /// The verdict on all claims of the cells; none after a stop. Throws Error if no verdict comes.
  std::optional<Verdict> run(std::span<const Problem> cells, const Stop& stop, Stage& stage) const;
  /// The reports that a finished run leaves: those of the shards, and then the verdicts.
  std::vector<std::filesystem::path> report_files() const;
};

}  // namespace zsolve::cli
