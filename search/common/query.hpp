#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "encode/case.hpp"
#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "encode/smaller_bounds.hpp"
#include "solver/statistics.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// Is there an admissible matrix with exactly `ones` ones? Both sides are at most 64.
struct Query {
  Problem problem;
  int ones = 0;
  std::vector<Dependency> dependencies;
  /// Go on after a solution, until at least one matrix of every class is found.
  bool all_solutions = false;
  /// If set, it is asked before each cube, from any thread, with this run's work so far in
  /// conflicts of typical cost. False ends the search once the running cubes finish.
  std::function<bool(std::uint64_t conflicts)> keep_going = nullptr;
};

/// Counters that another thread may read while searches run.
struct Progress {
  std::atomic<std::uint64_t> cubes_created = 0;
  std::atomic<std::uint64_t> cubes_done = 0;
  std::atomic<std::uint64_t> conflicts = 0;
  std::atomic<std::uint64_t> catalogue_nodes = 0;
};

struct SearchResult {
  /// With `all_solutions`, anything but unknown means that the list is complete.
  Status status = Status::kUnknown;
  std::vector<Matrix> solutions;
  /// The cases that cover the query. None if counting leaves no pair of partitions.
  std::vector<Case> cases;
  /// The bounds that the proof rests on: the query's, or those of the run that was resumed.
  std::vector<Dependency> dependencies;
  /// The name of the subfolder with the leaves; empty if nothing was written.
  std::string folder;
  /// False if a rule took part that the checker does not know. No claim may be stored then.
  bool certified = true;
  std::uint64_t leaves = 0;
  std::uint64_t proof_bytes = 0;
  double seconds = 0;  ///< Summed over all leaves, those of earlier runs included.
  SolverStats stats;   ///< Of this run alone.
};

}  // namespace zsolve
