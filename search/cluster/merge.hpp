#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "search/cluster/round.hpp"
#include "search/cluster/survey.hpp"

namespace zsolve {

struct MergeResult {
  std::optional<Round> round;  ///< The latest.
  std::size_t imported = 0;
  Survey survey;
  /// Of that round. None are missing once the question is answered.
  std::vector<int> missing_jobs;
  /// Open cubes that are in no job of the round, as after damage to an older leaf.
  std::size_t cubes_without_job = 0;
};

/// Takes leaves and witnesses from the `others` stores, which are only read, and stores the upper
/// bound if the whole split tree is there. Throws Error if there is neither a split nor an answer.
MergeResult merge_results(const Question& question,
                          const std::vector<std::filesystem::path>& others,
                          const std::function<void(const std::string&)>& warn, const Stop& stop);

}  // namespace zsolve
