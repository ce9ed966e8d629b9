#pragma once

#include <span>
#include <vector>

#include "search/schedule/results.hpp"
#include "search/store/store.hpp"
#include "search/strategy/search.hpp"

namespace zsolve {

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
  /// assumed are proved exactly; after a stop, or without `prove_smaller`, they are true but may
  /// be weaker. Both sides must be at most 64.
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
