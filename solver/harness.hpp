#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "solver/bits.hpp"
#include "solver/propagator.hpp"

namespace zsolve {

using PropagatorList = std::vector<std::unique_ptr<Propagator>>;

/// Propagators to test, and the constraint that they stand for.
struct HarnessSubject {
  static constexpr int kMaxVariables = 24;

  int variables = 0;
  /// Makes fresh propagators, in the order in which they run.
  std::function<PropagatorList()> make;
  /// Whether a total assignment satisfies the constraint. Bit v is the value of variable v.
  std::function<bool(Mask)> holds;
};

struct HarnessOptions {
  std::uint64_t seed = 1;
  int scripts = 200;
  int steps = 40;  ///< In each script.
  /// Every total assignment that violates the constraint must be rejected. Turn it off for a
  /// redundant rule, which only prunes.
  bool require_rejection = true;
  /// A missed propagation or conflict is a failure, and is not just counted.
  bool require_all_propagations = false;
};

/// One step of a script. A step that does not apply (an assigned variable, a level that is not
/// below the current one) is skipped, and a conflict undoes one level.
struct HarnessStep {
  enum class Kind {
    kDecide,    ///< Opens a level with `lit`.
    kAssign,    ///< Adds `lit` to the current level before any propagator runs, as clauses do.
    kBacktrack  ///< Returns to `level`.
  };
  Kind kind = Kind::kDecide;
  Lit lit;
  int level = 0;
};
using HarnessScript = std::vector<HarnessStep>;

struct HarnessReport {
  std::string failure;   ///< Empty if all went well.
  HarnessScript script;  ///< Leads to the failure, and does not if any one step is left out.
  std::uint64_t implications = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t fixed_points = 0;
  /// Summed over the fixed points: open literals that hold in every solution left.
  std::uint64_t missed_propagations = 0;
  /// Fixed points that no solution extends.
  std::uint64_t missed_conflicts = 0;
  std::string first_miss;

  bool passed() const { return failure.empty(); }
  /// The counts, or the failure and its script, with literals as DIMACS numbers.
  std::string text() const;
};

/// Drives the propagators through random assignments and backtracks. Each reason is checked
/// against all solutions, both when it is new and after the trail has grown: its causes must be
/// true and earlier on the trail, and its clause must follow from the constraint.
/// Throws Error if there are too many variables.
HarnessReport check_propagators(const HarnessSubject& subject, const HarnessOptions& options = {});

/// Runs one script with the same checks.
HarnessReport replay_script(const HarnessSubject& subject, const HarnessScript& script,
                            const HarnessOptions& options = {});

}  // namespace zsolve
