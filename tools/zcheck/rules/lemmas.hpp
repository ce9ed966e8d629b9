#pragma once

#include <cstdint>
#include <span>

#include "tools/zcheck/lists/candidates.hpp"
#include "tools/zcheck/rules/pattern.hpp"

namespace zcheck {

/// The numbers of a lemma, read in order. Each read throws Failure if its number is out of range.
class Payload {
 public:
  explicit Payload(std::span<const std::uint64_t> numbers) : rest_(numbers) {}

  int below(int limit) { return static_cast<int>(wide_below(limit)); }
  std::int64_t wide_below(std::int64_t limit);
  Mask subset_of(int count);
  void expect_end() const;

 private:
  std::uint64_t next();

  std::span<const std::uint64_t> rest_;
};

/// The clause that a lemma states, whether or not the lemma holds.
void read_lemma_clause(const Cell& cell, std::span<const std::uint64_t> numbers, Clause& clause);

/// Checks the lemmas of one leaf by the rules of docs/lemmas.md.
class LemmaChecker {
 public:
  /// Both are as the leaf sees them, and must outlive the checker.
  LemmaChecker(const Question& question, const Sums& sums, Without without = {},
               MemoryBudget* budget = nullptr)
      : pattern_(question, sums), candidates_(question, sums, without, budget) {}

  /// Forgets all, after the sums or the given rows have changed.
  void restart() {
    pattern_.restart();
    candidates_.restart();
  }

  /// Throws Failure unless the lemma's rule shows that no model agrees with its pattern.
  void check(std::span<const std::uint64_t> numbers);

 private:
  bool complete_row(int k);

  Pattern pattern_;
  Candidates candidates_;
};

}  // namespace zcheck
