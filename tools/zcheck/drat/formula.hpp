#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "tools/zcheck/base/clause.hpp"
#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/drat/minors.hpp"

namespace zcheck {

/// A set of clauses under unit propagation, on two watched literals.
/// A literal that the clauses imply by propagation stays as a unit when they are removed.
class Formula {
 public:
  /// Whatever adds a clause or a variable throws Failure if the budget has no room for it.
  explicit Formula(MemoryBudget* budget = nullptr) : memory_(budget, "the clauses") {}

  /// Makes room for that many clauses of that size, so that too many are refused at once.
  void expect(std::size_t clauses, std::size_t size);

  /// Adds the clauses of encode_minors(). They are stored only if a RAT step needs them, and until
  /// then have no tags and cannot be removed. It must be the first call that adds clauses.
  void forbid_minors(const Cell& cell);

  /// The caller's name for a clause. Tags need not differ.
  using Tag = std::uint32_t;
  static constexpr Tag no_clause = 0;

  /// Adds the clause unchecked, and drops the lemmas. False if it is not kept as a clause, because
  /// the units leave fewer than two of its literals open or make it true.
  bool add(const Clause& clause, Tag tag = 1);

  /// Adds a clause that lasts until the next add(). It is never watched, and so costs little.
  void add_lemma(const Clause& clause, Tag tag = 1);

  /// Removes one copy of the clause, if there is one, and returns its tag.
  Tag remove(const Clause& clause);

  /// Whether unit propagation refutes the clause's negation.
  bool is_rup(const Clause& clause);

  /// Whether every resolvent on the clause's first literal is RUP. Lemmas are not resolved with.
  bool is_rat(const Clause& clause);

  bool refuted() const { return refuted_; }

  /// The literals that the clauses imply, in the order in which they were found.
  std::span<const Literal> units() const { return trail_; }
  bool is_unit(Literal literal) const { return is_true(literal); }
  /// The clause that last made the literal true, or none if is_rup() assumed it.
  Tag reason(Literal literal) const { return reasons_[literal / 2]; }
  /// The clause that was false at the last conflict, or none if is_rup() met a true literal.
  Tag conflict() const { return conflict_; }

  /// The memory that clauses take, live or not yet reclaimed.
  std::size_t stored_words() const { return arena_.size(); }

 private:
  /// A clause's place in the arena, which holds its size, its tag until removed, and its literals.
  using Reference = std::uint32_t;
  static constexpr std::size_t header_words = 2;
  static constexpr std::size_t hash_entry_bytes = 48;  ///< With its share of the buckets.

  struct Watch {
    Reference clause;
    Literal blocker;  ///< Another literal of the clause; if it is true there is nothing to do.
  };

  std::span<Literal> literals(Reference at) { return {&arena_[at + header_words], arena_[at]}; }
  Reference after(Reference at) const { return at + header_words + arena_[at]; }
  bool is_removed(Reference at) const { return arena_[at + 1] == no_clause; }
  bool is_true(Literal literal) const { return true_[literal] != 0; }
  bool is_false(Literal literal) const { return true_[negation(literal)] != 0; }

  void make_room(const Clause& clause);
  void mark_distinct(const Clause& clause);
  void unmark();
  void store(std::span<const Literal> clause, Tag tag);
  void reclaim();
  void store_minors();

  void assign(Literal literal, Tag reason);
  bool fail_at(Tag clause);
  void backtrack(std::size_t size);
  // These return false on a conflict.
  bool falsify(std::span<const Literal> clause, Literal except = 0);
  bool propagate(std::size_t from);
  bool propagate_lemmas();
  bool propagate_minors();
  bool visit_watches(Literal falsified);

  Reservation memory_;
  std::vector<std::uint32_t> arena_;
  std::size_t removed_words_ = 0;
  std::unordered_multimap<std::uint64_t, Reference> by_hash_;
  std::vector<std::vector<Watch>> watches_;
  /// Only the first lemma_count_; the rest keep their memory.
  std::vector<std::pair<Clause, Tag>> lemmas_;
  std::size_t lemma_count_ = 0;
  std::optional<Minors> minors_;
  std::size_t minors_read_ = 0;  ///< How much of the trail they know.

  std::vector<std::uint16_t> true_;  ///< By literal. Not char, whose stores may alias anything.
  std::vector<std::uint16_t> marked_;
  Clause distinct_;
  std::vector<Literal> trail_;
  std::vector<Tag> reasons_;  ///< By variable.
  Tag conflict_ = no_clause;
  bool refuted_ = false;
};

}  // namespace zcheck
