#include "tools/zcheck/drat/formula.hpp"

#include <algorithm>
#include <limits>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/drat/encoding.hpp"

namespace zcheck {
namespace {

/// The allocator hands out no less than this many literals' worth.
constexpr std::size_t least_block = 8;

/// The same for every order of the literals.
std::uint64_t hash_of(std::span<const Literal> clause) {
  std::uint64_t sum = 0;
  for (const Literal literal : clause) {
    const std::uint64_t mixed = literal * 0x9e3779b97f4a7c15;
    sum += mixed ^ (mixed >> 29);
  }
  return sum;
}

}  // namespace

void Formula::expect(std::size_t clauses, std::size_t size) {
  if (refuted_) return;
  const std::size_t beside_arena = clauses * (hash_entry_bytes + 2 * sizeof(Watch));
  const std::size_t words = clauses * (header_words + size);
  memory_.take(beside_arena);
  memory_.make_room(arena_, arena_.size() + words + words / 8);
  memory_.give_back(beside_arena);
}

void Formula::forbid_minors(const Cell& cell) {
  if (count_minors(cell) == 0) return;
  make_room({cell.one_at(cell.m - 1, cell.n - 1)});
  minors_.emplace(cell);
  if (cell.a * cell.b == 1) store_minors();
}

void Formula::store_minors() {
  if (!minors_) return;
  const Cell cell = minors_->cell();
  minors_.reset();
  expect(count_minors(cell), static_cast<std::size_t>(cell.a) * cell.b);
  encode_minors(cell, [this](const Clause& clause) { add(clause); });
}

bool Formula::add(const Clause& clause, Tag tag) {
  lemma_count_ = 0;
  if (refuted_) return false;
  mark_distinct(clause);
  const bool useless = std::any_of(distinct_.begin(), distinct_.end(), [&](Literal literal) {
    return is_true(literal) || marked_[negation(literal)] != 0;
  });
  unmark();
  if (useless) return false;
  const auto open_end = std::partition(distinct_.begin(), distinct_.end(),
                                       [&](Literal literal) { return !is_false(literal); });
  const auto open = open_end - distinct_.begin();
  if (open == 0) {
    refuted_ = true;
    conflict_ = tag;
  } else if (open == 1) {
    assign(distinct_[0], tag);
    refuted_ = !propagate(trail_.size() - 1);
  } else {
    store(distinct_, tag);
  }
  return open > 1;
}

void Formula::add_lemma(const Clause& clause, Tag tag) {
  make_room(clause);
  if (lemma_count_ == lemmas_.size()) memory_.append(lemmas_, {});
  memory_.make_room(lemmas_[lemma_count_].first, std::max(clause.size(), least_block));
  lemmas_[lemma_count_].first = clause;
  lemmas_[lemma_count_++].second = tag;
}

Formula::Tag Formula::remove(const Clause& clause) {
  mark_distinct(clause);
  const auto [first, last] = by_hash_.equal_range(hash_of(distinct_));
  const auto found = std::find_if(first, last, [&](const auto& entry) {
    const std::span<Literal> stored = literals(entry.second);
    return stored.size() == distinct_.size() &&
           std::all_of(stored.begin(), stored.end(), [&](Literal l) { return marked_[l] != 0; });
  });
  unmark();
  if (found == last) return no_clause;
  const Tag tag = std::exchange(arena_[found->second + 1], no_clause);
  removed_words_ += header_words + distinct_.size();
  by_hash_.erase(found);
  memory_.give_back(hash_entry_bytes);
  if (2 * removed_words_ > arena_.size() + watches_.size()) reclaim();
  return tag;
}

bool Formula::is_rup(const Clause& clause) {
  if (refuted_) return true;
  make_room(clause);
  const std::size_t units = trail_.size();
  const bool conflict = !falsify(clause) || !propagate(units);
  backtrack(units);
  return conflict;
}

bool Formula::is_rat(const Clause& clause) {
  store_minors();
  make_room(clause);
  // The negation of a false pivot is a unit, and the resolvent with that is the clause itself.
  if (refuted_ || clause.empty() || is_false(clause[0])) return is_rup(clause);
  const Literal opposite = negation(clause[0]);
  const std::size_t units = trail_.size();
  bool holds = true;
  if (falsify(clause) && propagate(units)) {
    const std::size_t shared = trail_.size();
    for (Reference at = 0; holds && at < arena_.size(); at = after(at)) {
      const std::span<Literal> other = literals(at);
      if (is_removed(at) || std::find(other.begin(), other.end(), opposite) == other.end())
        continue;
      holds = !falsify(other, opposite) || !propagate(shared);
      backtrack(shared);
    }
  }
  backtrack(units);
  return holds;
}

void Formula::make_room(const Clause& clause) {
  Literal greatest = 0;
  for (const Literal literal : clause) greatest = std::max(greatest, literal);
  if (greatest < true_.size()) return;
  const std::size_t size = (greatest | 1) + 1;
  memory_.make_room(true_, size);
  memory_.make_room(marked_, size);
  memory_.make_room(watches_, size);
  memory_.make_room(trail_, size / 2);
  memory_.make_room(reasons_, size / 2);
  true_.resize(size);
  marked_.resize(size);
  reasons_.resize(size / 2);
  watches_.resize(size);
}

/// Puts the clause in distinct_, without repeats, and marks its literals.
void Formula::mark_distinct(const Clause& clause) {
  make_room(clause);
  distinct_.clear();
  for (const Literal literal : clause) {
    if (std::exchange(marked_[literal], 1) == 0) distinct_.push_back(literal);
  }
}

void Formula::unmark() {
  for (const Literal literal : distinct_) marked_[literal] = 0;
}

/// Watches the first two literals. Neither may be false, unless the clause is satisfied.
void Formula::store(std::span<const Literal> clause, Tag tag) {
  if (arena_.size() + header_words + clause.size() > std::numeric_limits<Reference>::max()) {
    fail("the proof keeps more than 2^32 literals at once");
  }
  const auto at = static_cast<Reference>(arena_.size());
  memory_.take(hash_entry_bytes);
  memory_.make_room(arena_, at + header_words + clause.size());
  arena_.push_back(static_cast<std::uint32_t>(clause.size()));
  arena_.push_back(tag);
  arena_.insert(arena_.end(), clause.begin(), clause.end());
  memory_.append(watches_[clause[0]], {at, clause[1]});
  memory_.append(watches_[clause[1]], {at, clause[0]});
  by_hash_.emplace(hash_of(clause), at);
}

void Formula::reclaim() {
  const std::vector<std::uint32_t> old = std::exchange(arena_, {});
  memory_.make_room(arena_, old.size() - removed_words_ / 2);
  memory_.give_back(by_hash_.size() * hash_entry_bytes);
  removed_words_ = 0;
  by_hash_.clear();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  for (std::size_t at = 0; at < old.size(); at += header_words + old[at]) {
    if (old[at + 1] != no_clause) store({&old[at + header_words], old[at]}, old[at + 1]);
  }
  memory_.give_back(old.capacity() * sizeof(std::uint32_t));
}

void Formula::assign(Literal literal, Tag reason) {
  true_[literal] = 1;
  reasons_[literal / 2] = reason;
  trail_.push_back(literal);
}

bool Formula::fail_at(Tag clause) {
  conflict_ = clause;
  return false;
}

void Formula::backtrack(std::size_t size) {
  for (; minors_ && minors_read_ > size; --minors_read_) minors_->unread(trail_[minors_read_ - 1]);
  for (std::size_t i = size; i < trail_.size(); ++i) true_[trail_[i]] = 0;
  trail_.resize(size);
}

bool Formula::falsify(std::span<const Literal> clause, Literal except) {
  for (const Literal literal : clause) {
    if (literal == except || is_false(literal)) continue;
    if (is_true(literal)) return fail_at(no_clause);
    assign(negation(literal), no_clause);
  }
  return true;
}

/// Lemmas go first: each is there to be used, and often they reach the conflict by themselves.
bool Formula::propagate(std::size_t from) {
  for (;;) {
    if (!propagate_lemmas()) return false;
    const std::size_t known = trail_.size();
    while (trail_.size() == known) {
      if (!propagate_minors()) return false;
      if (from == trail_.size()) return true;
      if (!visit_watches(negation(trail_[from++]))) return false;
    }
  }
}

bool Formula::propagate_lemmas() {
  for (bool again = true; again;) {
    again = false;
    // Conflict analysis states its reasons last to first.
    for (std::size_t i = lemma_count_; i-- > 0;) {
      const auto& [lemma, tag] = lemmas_[i];
      const auto not_false = [&](Literal literal) { return !is_false(literal); };
      const auto open = std::find_if(lemma.begin(), lemma.end(), not_false);
      if (open == lemma.end()) return fail_at(tag);
      if (is_true(*open) || std::any_of(open + 1, lemma.end(), not_false)) continue;
      assign(*open, tag);
      again = true;
    }
  }
  return true;
}

bool Formula::propagate_minors() {
  while (minors_ && minors_read_ < trail_.size()) {
    for (const Literal forced : minors_->read(trail_[minors_read_++])) {
      if (is_false(forced)) return fail_at(no_clause);
      if (!is_true(forced)) assign(forced, no_clause);
    }
  }
  return true;
}

bool Formula::visit_watches(Literal falsified) {
  std::vector<Watch>& watches = watches_[falsified];
  const auto drop = [&](std::size_t i) {
    watches[i] = watches.back();
    watches.pop_back();
  };
  for (std::size_t i = watches.size(); i-- > 0;) {
    Watch& watch = watches[i];
    if (is_true(watch.blocker)) continue;
    if (is_removed(watch.clause)) {
      drop(i);
      continue;
    }
    const std::span<Literal> clause = literals(watch.clause);
    if (clause[0] == falsified) std::swap(clause[0], clause[1]);
    watch.blocker = clause[0];
    if (is_true(clause[0])) continue;
    const auto spare =
        std::find_if(clause.begin() + 2, clause.end(), [&](Literal l) { return !is_false(l); });
    if (spare == clause.end()) {
      if (is_false(clause[0])) return fail_at(arena_[watch.clause + 1]);
      assign(clause[0], arena_[watch.clause + 1]);
    } else if (is_true(*spare)) {
      watch.blocker = *spare;
    } else {
      std::swap(clause[1], *spare);
      memory_.append(watches_[clause[1]], watch);
      drop(i);
    }
  }
  return true;
}

}  // namespace zcheck
