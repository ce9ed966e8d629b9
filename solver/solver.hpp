#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "solver/activity.hpp"
#include "solver/clause_arena.hpp"
#include "solver/literal.hpp"
#include "solver/propagator.hpp"
#include "solver/restarts.hpp"
#include "solver/statistics.hpp"
#include "solver/stop.hpp"
#include "solver/trail.hpp"

namespace zsolve {

class Proof;

struct SolverOptions {
  std::uint64_t seed = 0;  ///< Breaks ties between equally active variables.
  bool restarts = true;
  bool initial_phase = false;
  bool time_propagators = false;
  bool activity = true;  ///< If off, the solver's own choice is the lowest unassigned variable.
  /// New clauses kept between two reductions. With restarts it grows, up to 32 times.
  int reduction_interval = 300;
  /// If off, a conflict's clause lives only while it is the reason for the backjump's literal.
  bool learning = true;
  double activity_decay = 0.95;  ///< The lower, the more the latest conflicts count.
};

/// When one call of `Solver::solve` gives up.
struct Limits {
  static constexpr std::uint64_t kNone = std::numeric_limits<std::uint64_t>::max();

  /// No free decision is made after this many conflicts. With 0 the call only propagates.
  std::uint64_t conflicts = kNone;
  const Stop* stop = nullptr;
};

/// A conflict-driven clause-learning solver with lazily explained propagators.
/// After an exception it can only be destroyed.
class Solver {
 public:
  static constexpr int kMaxVariables = 1 << 26;

  /// `proof` may be null, and must otherwise outlive the solver.
  explicit Solver(int variables, SolverOptions options = {}, Proof* proof = nullptr);

  /// Adds unit clauses of the formula, on different variables, that the proof need not repeat. It
  /// must be the first call.
  void start_with(std::span<const Lit> facts);
  /// Adds a clause of the formula, also between calls of `solve`. Undoes all decisions.
  void add_clause(std::span<const Lit> lits);
  /// `propagator` must outlive the solver. Undoes all decisions.
  void add_propagator(Propagator& propagator);

  /// Looks for a model in which the assumptions hold. The trail stays as the search left it (at a
  /// fixed point, after a conflict limit), and a call with the same assumptions goes on from there.
  /// On kUnsat the proof ends with the clause that negates `failed_assumptions`, unless two of
  /// them are opposite. Without assumptions that is the empty clause.
  Status solve(std::span<const Lit> assumptions = {}, Limits limits = {});

  /// The value in the last model found.
  bool model_value(Var var) const { return model_[var]; }
  /// After kUnsat: assumptions that cannot all hold. Empty if the formula itself is refuted.
  const std::vector<Lit>& failed_assumptions() const { return failed_assumptions_; }
  SolverStats stats() const;
  const Trail& trail() const { return trail_; }
  std::size_t learnt_clauses() const { return learnt_count_; }

 private:
  /// A clause that must be visited when a literal becomes false, unless `blocker` is true.
  struct Watch {
    Lit blocker;
    ClauseRef clause;
  };
  struct Attached {
    Propagator* propagator;
    PropagatorStats stats;
  };
  enum class Outcome { kFixedPoint, kConflict, kStopped };
  enum class Mark : std::uint8_t { kNone, kSeen, kRedundant, kNeeded, kLearnt };

  // solver.cpp
  Status search(Limits limits);
  bool assume_next();
  void backtrack(int level);
  void require_known(std::span<const Lit> lits) const;

  // branching.cpp
  Lit choose_decision();
  void release_variables(int kept);

  // propagation.cpp
  Outcome propagate(const Stop* stop);
  bool propagate_clauses();
  bool visit_watches(Lit falsified);
  void run_propagator(std::uint32_t index);
  void watch(ClauseRef ref);
  void unwatch(ClauseRef ref);

  // reasons.cpp
  std::span<const Lit> conflict_clause();
  std::span<const Lit> reason_clause(Var var);
  std::span<const Lit> use_clause(ClauseRef ref);
  std::span<const Lit> explain(std::uint32_t index, const Inference& inference);
  void log_root_units();
  void refute();

  // analysis.cpp
  void learn_from_conflict();
  void find_first_uip(std::span<const Lit> conflict, int level);
  std::uint32_t mark_levels(std::span<const Lit> lits);
  int place_second_watch();
  void assert_learnt(std::uint32_t glue);
  void find_failed_assumptions(Lit falsified);
  void set_mark(Var var, Mark mark) {
    marks_[var] = mark;
    marked_.push_back(var);
  }
  void clear_marks();

  // minimization.cpp
  void minimize_learnt();
  template <class Predicate>
  bool all_causes(Var var, const Predicate& holds);
  bool follows_from_learnt(Var var, int depth);
  void shrink_levels();
  Lit find_level_uip(std::span<const Lit> lits);

  // reduction.cpp
  void remove_subsumed_antecedents();
  void forget_reasons(int kept);
  void tidy_clauses();
  void remove_worst_learnt();
  void remove_learnt(ClauseRef ref);
  void compact_clauses();
  bool is_reason(Lit first, ClauseRef ref) const;

  SolverOptions options_;
  Proof* proof_;
  Trail trail_;
  SolverStats stats_;
  std::vector<Lit> assumptions_;
  std::vector<Lit> failed_assumptions_;
  std::vector<bool> model_;
  bool refuted_ = false;

  ActivityHeap activity_;
  RestartPolicy restart_policy_;
  std::vector<Lit> saved_phases_;  // By variable: its literal that was true last.
  Var lowest_open_ = 0;            // All variables below it are assigned.

  ClauseArena arena_;
  std::vector<std::vector<Watch>> watches_;  // By literal.
  std::vector<Attached> propagators_;
  int propagated_ = 0;  // Trail literals whose watches have been visited.
  int logged_units_ = 0;
  int work_until_poll_ = 0;
  ClauseRef conflict_ = kNoClause;  // None if the conflict is a propagator's.

  Explanation explanation_;
  std::vector<Lit> learnt_;  // The asserted literal comes first.
  std::vector<ClauseRef> antecedents_;
  std::vector<Mark> marks_;  // By variable.
  std::vector<Var> marked_;
  std::vector<int> unresolved_;              // By trail position within one level.
  std::vector<std::uint64_t> level_stamps_;  // Equal to `stamp_` for the levels in `learnt_`.
  std::uint64_t stamp_ = 0;

  std::size_t given_count_ = 0;
  std::size_t learnt_count_ = 0;
  std::size_t next_reduction_;
  std::uint64_t reductions_ = 0;
  std::vector<std::pair<std::uint64_t, ClauseRef>> candidates_;
};

}  // namespace zsolve
