#pragma once

#include <vector>

#include "search/cluster/round.hpp"

namespace zsolve {

struct WorkResult {
  std::vector<int> finished;
  std::vector<int> unfinished;  ///< Left by the stop, or because the question is answered.
  std::uint64_t leaves = 0;     ///< Those of earlier runs included.
  SolverStats stats;
};

/// Runs those jobs on the current TBB arena, solving only the cubes that have no leaf yet. A
/// witness goes to the store. It ends soon after another process has stored an answer.
WorkResult run_jobs(const Question& question, const Round& round, const std::vector<int>& jobs,
                    const Stop& stop, Progress* progress);

}  // namespace zsolve
