#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/error.hpp"
#include "solver/literal.hpp"

namespace zsolve {

/// The offset of a clause in its arena.
using ClauseRef = std::uint32_t;
constexpr ClauseRef kNoClause = ~ClauseRef{0};

/// A view of a stored clause, valid until its arena changes. The first two literals are the
/// watched ones, and a clause that is a reason has the implied literal first.
class Clause {
 public:
  enum Flag : std::uint32_t { kLearnt = 1, kUsed = 2, kRemoved = 4, kUsedEarlier = 8 };
  static constexpr std::uint32_t kHeaderWords = 3;

  explicit Clause(Lit* words) : words_(words) {}

  std::uint32_t size() const { return words_[kSize].code(); }
  Lit* begin() const { return words_ + kHeaderWords; }
  Lit* end() const { return begin() + size(); }
  Lit& operator[](std::uint32_t index) const { return begin()[index]; }
  std::span<const Lit> lits() const { return {begin(), size()}; }

  bool has(Flag flag) const { return (state() & flag) != 0; }
  void set(Flag flag) const { store(kState, state() | flag); }
  void clear(Flag flag) const { store(kState, state() & ~flag); }
  /// The fewest decision levels that were counted among its literals.
  std::uint32_t glue() const { return state() >> kFlagBits; }
  void lower_glue(std::uint32_t levels) const {
    if (levels < glue()) store(kState, state() - ((glue() - levels) << kFlagBits));
  }

  /// Where the last search for a literal to watch ended.
  std::uint32_t search_start() const { return words_[kSearchStart].code(); }
  void set_search_start(std::uint32_t index) const { store(kSearchStart, index); }

 private:
  friend class ClauseArena;
  enum Word { kSize, kState, kSearchStart };
  static constexpr int kFlagBits = 4;

  std::uint32_t state() const { return words_[kState].code(); }
  void store(Word word, std::uint32_t value) const { words_[word] = Lit::from_code(value); }

  Lit* words_;
};

/// All clauses of two or more literals in one array, each after its header, so that visiting a
/// clause costs one cache miss.
class ClauseArena {
 public:
  Clause operator[](ClauseRef ref) { return Clause(words_.data() + ref); }
  /// Clauses lie from offset 0 up to `end`, each followed by its `next`.
  ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }
  ClauseRef next(ClauseRef ref) { return ref + Clause::kHeaderWords + (*this)[ref].size(); }
  std::size_t wasted_words() const { return wasted_words_; }

  ClauseRef add(std::span<const Lit> lits, std::uint32_t glue) {
    if (words_.size() + Clause::kHeaderWords + lits.size() >= kNoClause) {
      throw Error("the clauses need more than 16 GiB");
    }
    const ClauseRef ref = end();
    words_.insert(words_.end(), {Lit::from_code(lits.size()),
                                 Lit::from_code(glue << Clause::kFlagBits), Lit::from_code(2)});
    words_.insert(words_.end(), lits.begin(), lits.end());
    return ref;
  }

  /// The last clause gives its space back at once; others do so in `compact`.
  void remove(ClauseRef ref) {
    if (next(ref) == end()) {
      words_.resize(ref);
    } else {
      (*this)[ref].set(Clause::kRemoved);
      wasted_words_ += next(ref) - ref;
    }
  }

  /// Closes the gaps, keeping the order, and calls `moved(from, to)` for every clause left.
  template <class Moved>
  void compact(Moved moved) {
    ClauseRef to = 0;
    for (ClauseRef from = 0, after = 0; from != end(); from = after) {
      after = next(from);
      if ((*this)[from].has(Clause::kRemoved)) continue;
      if (to != from) std::copy(words_.data() + from, words_.data() + after, words_.data() + to);
      moved(from, to);
      to += after - from;
    }
    words_.resize(to);
    wasted_words_ = 0;
  }

 private:
  std::vector<Lit> words_;
  std::size_t wasted_words_ = 0;
};

}  // namespace zsolve
