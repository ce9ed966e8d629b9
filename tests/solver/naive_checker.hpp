#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "tests/support/clauses.hpp"

namespace zsolve::test {

/// The strictest reading of a binary proof: every step is RUP, every deletion takes effect, and a
/// lemma lasts for one added clause. A lemma's payload is the varint index of one in `lemmas`.
class NaiveChecker {
 public:
  NaiveChecker(const Clauses& formula, Clauses lemmas) : lemmas_(std::move(lemmas)) {
    for (const Lits& clause : formula) clauses_.insert(as_set(clause));
  }

  /// What is wrong with the proof, or nothing.
  std::string check(const std::string& proof) {
    for (next_ = proof.data(); next_ < proof.data() + proof.size();) {
      const char kind = *next_++;
      if (kind == 'l') {
        const std::size_t length = varint();
        const char* const end = next_ + length;
        live_lemmas_.push_back(as_set(lemmas_.at(varint())));
        if (next_ != end) return "a lemma has the wrong length";
        continue;
      }
      const Sets clause = read_clause();
      refuted_ = kind == 'a' && clause == Sets();
      if (kind == 'd') {
        const auto found = clauses_.find(clause);
        if (found == clauses_.end()) return "a deleted clause is absent";
        clauses_.erase(found);
      } else if (kind != 'a' || !is_rup(clause)) {
        return "a step does not follow";
      } else {
        clauses_.insert(clause);
        live_lemmas_.clear();
      }
    }
    return "";
  }

  /// The last step added the empty clause.
  bool refuted() const { return refuted_; }

 private:
  using Sets = std::pair<Mask, Mask>;  // The positive and the negative variables.

  static Sets as_set(const Lits& lits) {
    Sets sets;
    for (const Lit lit : lits) (lit.positive() ? sets.first : sets.second) |= bit(lit.var());
    return sets;
  }

  std::uint32_t varint() {
    std::uint32_t value = 0;
    for (int shift = 0;; shift += 7) {
      value |= (*next_ & 0x7F) << shift;
      if ((*next_++ & 0x80) == 0) return value;
    }
  }

  Sets read_clause() {
    Lits lits;
    while (const std::uint32_t code = varint()) lits.push_back(Lit::from_code(code - 2));
    return as_set(lits);
  }

  bool is_rup(Sets target) const {
    Mask zeros = target.first;
    Mask ones = target.second;
    if ((zeros & ones) != 0) return true;
    const auto conflicts = [&](Sets clause) {
      if (((clause.first & ones) | (clause.second & zeros)) != 0) return false;
      const Mask positive = clause.first & ~zeros;
      const Mask negative = clause.second & ~ones;
      const int open = count_bits(positive) + count_bits(negative);
      if (open == 1) {
        ones |= positive;
        zeros |= negative;
      }
      return open == 0;
    };
    for (Mask before = ~Mask{0}; std::exchange(before, ones | zeros) != (ones | zeros);) {
      if (std::any_of(clauses_.begin(), clauses_.end(), conflicts) ||
          std::any_of(live_lemmas_.begin(), live_lemmas_.end(), conflicts)) {
        return true;
      }
    }
    return false;
  }

  Clauses lemmas_;
  std::multiset<Sets> clauses_;
  std::vector<Sets> live_lemmas_;
  const char* next_ = nullptr;
  bool refuted_ = false;
};

}  // namespace zsolve::test
