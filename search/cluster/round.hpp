#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "search/cluster/question.hpp"
#include "search/cluster/scripts.hpp"
#include "search/cubes/plan_folder.hpp"

namespace zsolve {

struct ClusterJob {
  std::vector<Cube> cubes;
  double estimated_seconds = 0;
};

/// Its name in release 1.0, for programs that do not also include search/schedule/agenda.hpp.
inline namespace round_names {
using Job = ClusterJob;
}

/// The jobs of one split. Its files never change, so an array may outlive the next split.
struct Round {
  int number = 0;
  std::filesystem::path folder;
  int jobs = 0;
  std::string search;     ///< The name of the folder with the plan and the leaves.
  SearchOptions options;  ///< Those of the split, but for the ones that only shape a plan.

  /// Jobs count from 1. Throws DamagedFile.
  std::vector<Cube> read_job(int job) const;
};

/// Adds a round whose folder appears whole, with its scripts.
Round write_round(const Question& question, const std::string& search, const SearchOptions& options,
                  const std::vector<ClusterJob>& jobs, const ScriptSetting& setting);

/// That round, or for 0 the latest. Nothing if the question was never split.
std::optional<Round> read_round(const Question& question, int number = 0);

/// The plan of the round. Nothing if its folder is gone, as it may be once there is an answer.
std::optional<StoredPlan> plan_of_round(const Question& question, const Round& round);

/// Throws the Error that says what is absent: the round, or else its plan.
[[noreturn]] void fail_for_lack_of_split(const Question& question, bool has_round);

}  // namespace zsolve
