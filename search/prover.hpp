#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "search/search.hpp"
#include "search/store/store.hpp"

namespace zsolve {

struct ProverOptions {
  /// `plain` applies to the cells that are asked for, not to the smaller ones that they need.
  SearchOptions search{};
  /// The stop has a deadline. Slices of work are then also cut by the clock, so runs may differ.
  bool timed = false;
  /// Seek matrices, and no upper bounds beyond those that need no search.
  bool lower_only = false;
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
};

/// Proves bounds and keeps them in a store. Each call works on the current TBB arena until its
/// question is settled or the stop is requested, and then reports what is known. Calls must not
/// overlap. All throw Error past the limits of size, and when a write fails.
class Prover {
 public:
  Prover(Store& store, ProverOptions options, const Stop& stop)
      : store_(store), options_(std::move(options)), stop_(stop) {}

  /// Is there an admissible matrix with at least `ones` ones?
  Decision decide(const Problem& problem, int ones);
  CellResult value(const Problem& problem);
  std::vector<CellResult> table(std::span<const Problem> problems);

  /// The bounds on all strictly smaller matrices, in the problem's orientation. Those that are not
  /// assumed are proved exactly; after a stop they are true but may be weaker. Both sides must be
  /// at most 64.
  std::vector<Dependency> dependencies(const Problem& problem);

  /// Verifies the files behind every claim of the store, and proves again each bound that is
  /// damaged or missing. Returns what is still lost: lists of classes, and all that a stop left.
  std::vector<LostClaim> repair();

  ProverProgress& progress() { return progress_; }

 private:
  Store& store_;
  ProverOptions options_;
  const Stop& stop_;
  ProverProgress progress_;
};

}  // namespace zsolve
