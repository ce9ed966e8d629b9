#pragma once

#include <atomic>
#include <mutex>
#include <string>

#include "search/common/options.hpp"
#include "search/common/query.hpp"
#include "search/common/stage.hpp"
#include "search/store/claims.hpp"

namespace zsolve {

struct ProverOptions {
  /// `plain` applies to the cells that are asked for, not to the smaller ones that they need.
  SearchOptions search{};
  /// The stop has a deadline. Slices of work are then also cut by the clock, so runs may differ.
  bool timed = false;
  /// Seek matrices, and no upper bounds beyond those that need no search.
  bool lower_only = false;
  /// Otherwise smaller cells keep the bounds that they have, or that need no search.
  bool prove_smaller = true;
};

/// What is known of one cell, in the orientation that was asked for.
struct CellResult {
  Problem problem;
  int lower = 0;
  int upper = 0;
  Matrix witness;        ///< It has `lower` ones.
  std::string method;    ///< How the witness was found.
  std::string argument;  ///< What proves `upper`: trivial, roman, deletion, partitions or search.
  Standing standing;     ///< Of the upper bound.
  double seconds = 0;    ///< Spent on the two claims, in whichever run made them.
  std::uint64_t leaves = 0;
  std::uint64_t proof_bytes = 0;

  bool exact() const { return lower == upper; }
};

struct Decision {
  Status status = Status::kUnknown;
  /// If sat, only the lower half is meant; if unsat, only the upper half; otherwise both.
  CellResult bounds;
};

/// Counters that another thread may read, and the totals of all searches.
struct ProverProgress {
  Progress search;
  std::atomic<int> cells_created = 0;
  std::atomic<int> cells_done = 0;
  std::mutex stats_mutex;
  SolverStats stats;
  Stage stage;
};

}  // namespace zsolve
