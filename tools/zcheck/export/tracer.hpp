#pragma once

#include <span>
#include <vector>

#include "tools/zcheck/drat/formula.hpp"

namespace zcheck {

/// A formula that tells which clauses each inference uses, for a checker that does no search.
/// Each clause has a slot, from 1, which is given out again once the clause is gone.
class Tracer {
 public:
  using Slot = Formula::Tag;

  explicit Tracer(MemoryBudget* budget = nullptr)
      : memory_(budget, "the clauses"), formula_(budget) {}

  /// Gives the clause a slot. It is not yet part of the formula.
  Slot hold(const Clause& clause);
  const Clause& clause(Slot slot) const { return clauses_[slot]; }

  /// Adds a held clause unchecked, and drops the lemmas. Returns the clauses that become units by
  /// this, in order. If the formula is now refuted, the last of them is false instead.
  std::span<const Slot> add(Slot slot);

  /// Adds a held clause until the next add().
  void add_lemma(Slot slot);

  /// Removes one copy of the clause, if there is one.
  void remove(const Clause& clause);

  /// Whether unit propagation refutes the clause's negation. The formula must not be refuted.
  bool explain(const Clause& clause);

  /// After explain(): with the formula's units, each of these clauses is a unit in turn, and the
  /// last is false. Empty if that failed, or if the clause is true as it stands.
  std::span<const Slot> chain() const { return chain_; }

  /// The slots that the last add() or remove() freed. They keep their clauses until a hold().
  std::span<const Slot> freed() const { return std::span(free_).subspan(free_before_); }

  bool refuted() const { return formula_.refuted(); }

 private:
  void trace_back(Slot conflict);

  Reservation memory_;
  Formula formula_;
  std::vector<Clause> clauses_;
  std::vector<Slot> free_, lemmas_, chain_;
  std::size_t free_before_ = 0;

  std::vector<std::uint64_t> last_trace_;  ///< By slot: the last trace that met the clause.
  std::uint64_t traces_ = 0;
  std::vector<std::pair<Slot, std::size_t>> path_;  ///< Clauses, and their next literal.
};

}  // namespace zcheck
