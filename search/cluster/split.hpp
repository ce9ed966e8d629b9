#pragma once

#include <optional>
#include <vector>

#include "search/cluster/frontier.hpp"

// Both functions prove the smaller bounds first, and go on with a search that the store holds.
// They work on the current TBB arena.
namespace zsolve {

struct SplitResult {
  /// Nothing if the question is answered, or the stop came first.
  std::optional<Round> round;
  std::vector<ClusterJob> jobs;
  std::size_t cubes = 0;
  /// Nothing also if the search has no candidate lists, which sampling needs.
  std::optional<Forecast> forecast;
};

/// Divides what is unfinished into a new round of jobs. An answer on the way goes to the store.
SplitResult split_into_jobs(const Question& question, Prover& prover, const SearchOptions& options,
                            const Granularity& granularity, ScriptSetting setting,
                            const Stop& stop);

/// Only the forecast, of what is unfinished. It writes neither a plan nor jobs.
SplitResult estimate_question(const Question& question, Prover& prover,
                              const SearchOptions& options, const ForecastOptions& sampling,
                              const Stop& stop);

}  // namespace zsolve
