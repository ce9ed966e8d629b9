#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "solver/literal.hpp"
#include "solver/propagator.hpp"

namespace zsolve {

/// What made a literal true.
struct Reason {
  enum class Kind : std::uint8_t { kDecision, kUnit, kClause, kPropagator };

  Kind kind = Kind::kDecision;
  std::uint32_t index = 0;  ///< The clause's place in the arena, or the propagator's number.
};

/// The current partial assignment, in the order in which it was made.
///
/// A literal belongs to the decision level at which it was assigned, even if its causes are older.
class Trail {
 public:
  explicit Trail(int variables)
      : values_(2 * static_cast<std::size_t>(variables)), entries_(variables), lits_(variables) {}

  int variables() const { return static_cast<int>(lits_.size()); }
  int size() const { return size_; }
  Lit operator[](int position) const { return lits_[position]; }
  bool is_true(Lit lit) const { return values_[lit.code()] == Value::kTrue; }
  bool is_false(Lit lit) const { return values_[lit.code()] == Value::kFalse; }
  bool is_assigned(Var var) const { return values_[Lit(var, true).code()] != Value::kUnassigned; }
  int decision_level() const { return static_cast<int>(level_starts_.size()); }
  /// The number of literals at levels up to `level`.
  int size_at(int level) const { return level < decision_level() ? level_starts_[level] : size_; }

  // These need an assigned variable.
  int position(Var var) const { return entries_[var].position; }
  int level(Var var) const { return entries_[var].level; }
  Reason reason(Var var) const { return entries_[var].reason; }
  bool is_decision(Var var) const { return reason(var).kind == Reason::Kind::kDecision; }
  bool implied_by_propagator(Var var) const {
    return reason(var).kind == Reason::Kind::kPropagator;
  }

  /// Makes `lit` true unless it is already. If it is false, records a conflict, which will be
  /// explained as this implication, and returns false.
  bool imply(Lit lit, Tag tag) {
    if (is_true(lit)) return true;
    if (is_false(lit)) {
      record_conflict(lit, tag);
      return false;
    }
    entries_[lit.var()].tag = tag;
    assign(lit, {Reason::Kind::kPropagator, running_});
    return true;
  }
  /// Records that the literals on the trail cannot all hold.
  void fail(Tag tag) { record_conflict(Lit(), tag); }
  bool in_conflict() const { return in_conflict_; }
  /// Starts the round over from the first propagator, as a new literal would. For a propagator
  /// that changed state which it shares with others.
  void run_again() { run_again_ = true; }

  // The rest is for whoever drives the propagators: the solver, or the harness.

  /// Names the propagator to which the next inferences belong.
  void set_running(std::uint32_t propagator) { running_ = propagator; }
  std::uint32_t running() const { return running_; }
  /// Whether `run_again` was called since the last time.
  bool take_run_again() { return std::exchange(run_again_, false); }
  const Inference& conflict() const { return conflict_; }
  /// The inference by which a propagator assigned `var`.
  Inference inference(Var var) const {
    return {lits_[position(var)], entries_[var].tag, position(var)};
  }

  void open_level() { level_starts_.push_back(size_); }
  /// `lit` must be unassigned.
  void decide(Lit lit) {
    open_level();
    assign(lit, {});
  }
  /// `lit` must be unassigned.
  void assign(Lit lit, Reason reason) {
    values_[lit.code()] = Value::kTrue;
    values_[(~lit).code()] = Value::kFalse;
    Entry& entry = entries_[lit.var()];
    entry.level = decision_level();
    entry.position = size_;
    entry.reason = reason;
    lits_[size_++] = lit;
  }
  void move_reason(Var var, std::uint32_t clause) { entries_[var].reason.index = clause; }

  /// Forgets the conflict and all levels above `level`, which must not exceed the current one.
  void backtrack(int level) {
    const int kept = size_at(level);
    for (int position = kept; position < size_; ++position) {
      const Lit lit = lits_[position];
      values_[lit.code()] = values_[(~lit).code()] = Value::kUnassigned;
    }
    size_ = kept;
    level_starts_.resize(level);
    in_conflict_ = false;
    run_again_ = false;
  }

 private:
  // An enum, since a store through a plain char would make the compiler reload every pointer.
  enum class Value : std::uint8_t { kUnassigned, kTrue, kFalse };

  struct Entry {
    int level = 0;
    int position = 0;
    Reason reason;
    Tag tag = 0;
  };

  void record_conflict(Lit implied, Tag tag) {
    if (in_conflict_) return;
    in_conflict_ = true;
    conflict_ = {implied, tag, size_};
  }

  std::vector<Value> values_;   // By literal.
  std::vector<Entry> entries_;  // By variable.
  std::vector<Lit> lits_;
  std::vector<int> level_starts_;
  int size_ = 0;
  std::uint32_t running_ = 0;
  bool in_conflict_ = false;
  bool run_again_ = false;
  Inference conflict_;
};

}  // namespace zsolve
