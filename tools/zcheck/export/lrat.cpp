#include "tools/zcheck/export/lrat.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace zcheck {

LratWriter::LratWriter(Input& cnf, std::ostream& out, MemoryBudget* budget)
    : out_(out), memory_(budget, "the numbers of the clauses"), tracer_(budget) {
  // New clauses are numbered after all of the formula's, so none is derived before these are read.
  std::vector<bool> has_repeats(1);
  read_dimacs(cnf, [&](const Clause& clause) {
    has_repeats.push_back(tracer_.clause(hold(clause, ++last_)).size() < clause.size());
  });
  for (Slot slot = 1; slot < has_repeats.size() && !refuted(); ++slot) {
    // A checker may count a repeated literal twice, and then never take the clause for a unit.
    if (has_repeats[slot] && !is_true(tracer_.clause(slot))) {
      hints_ = {numbers_[slot]};
      const Number copy = write_clause(tracer_.clause(slot));
      memory_.append(deleted_, std::exchange(numbers_[slot], copy));
    }
    enter(slot);
  }
}

bool LratWriter::is_rup(const Clause& clause) {
  hints_.clear();
  if (refuted()) return true;
  if (!tracer_.explain(clause)) return false;
  make_room(clause);
  cite(clause, tracer_.chain());
  return true;
}

bool LratWriter::is_rat(const Clause& clause) {
  make_room(clause);
  // The negation of a false pivot is a unit, and the resolvent with that is the clause itself.
  if (clause.empty() || units_[negation(clause[0])] != 0) return false;
  const Literal opposite = negation(clause[0]);
  std::vector<Slot> partners;
  for (Slot slot = 1; slot < numbers_.size(); ++slot) {
    if (numbers_[slot] != 0 && std::ranges::count(tracer_.clause(slot), opposite) > 0)
      partners.push_back(slot);
  }
  std::ranges::sort(partners, {}, [&](Slot slot) { return numbers_[slot]; });
  hints_.clear();
  for (const Slot partner : partners) {
    Clause resolvent = clause;
    std::ranges::remove_copy(tracer_.clause(partner), std::back_inserter(resolvent), opposite);
    if (!tracer_.explain(resolvent)) return false;
    hints_.push_back(-numbers_[partner]);
    cite(resolvent, tracer_.chain());
  }
  return true;
}

void LratWriter::add(const Clause& clause) {
  if (refuted()) return;
  const Slot slot = hold(clause, 0);
  if (!is_true(clause)) numbers_[slot] = write_clause(tracer_.clause(slot));
  enter(slot);
}

void LratWriter::remove(const Clause& clause) {
  if (refuted()) return;
  tracer_.remove(clause);
  note_freed();
}

void LratWriter::make_room(const Clause& clause) {
  const std::size_t size = clause.empty() ? 0 : (std::ranges::max(clause) | 1) + 1;
  if (size <= units_.size()) return;
  for (std::vector<Number>* table : {&units_, &marks_}) {
    memory_.make_room(*table, size);
    table->resize(size);
  }
}

/// Marks the literals, and no others.
bool LratWriter::is_tautology(const Clause& clause) {
  ++round_;
  for (const Literal literal : clause) marks_[literal] = round_;
  return std::ranges::any_of(clause, [&](Literal l) { return marks_[negation(l)] == round_; });
}

bool LratWriter::is_true(const Clause& clause) {
  return is_tautology(clause) ||
         std::ranges::any_of(clause, [&](Literal literal) { return units_[literal] != 0; });
}

/// Leaves out repeats.
Tracer::Slot LratWriter::hold(const Clause& clause, Number number) {
  make_room(clause);
  ++round_;
  distinct_.clear();
  for (const Literal literal : clause) {
    if (std::exchange(marks_[literal], round_) != round_) distinct_.push_back(literal);
  }
  const Slot slot = tracer_.hold(distinct_);
  while (slot >= numbers_.size()) memory_.append(numbers_, Number{0});
  numbers_[slot] = number;
  return slot;
}

/// Adds a held clause. Each literal that follows gets a unit clause, and a conflict the empty one.
void LratWriter::enter(Slot slot) {
  for (const Slot reason : tracer_.add(slot)) {
    Clause unit;
    std::ranges::copy_if(tracer_.clause(reason), std::back_inserter(unit),
                         [&](Literal literal) { return units_[negation(literal)] == 0; });
    hints_.clear();
    cite(unit, {&reason, 1});
    const Number number = write_clause(unit);
    if (!unit.empty()) units_[unit[0]] = number;
  }
  note_freed();
}

/// Adds hints that refute the clause's negation: the units that the chain needs, then the chain.
void LratWriter::cite(const Clause& clause, std::span<const Slot> chain) {
  if (is_tautology(clause)) return;
  const auto known = std::ranges::find_if(clause, [&](Literal l) { return units_[l] != 0; });
  if (known != clause.end()) hints_.push_back(units_[*known]);
  for (const Slot slot : chain) {
    for (const Literal literal : tracer_.clause(slot)) {
      const Number unit = units_[negation(literal)];
      if (unit != 0 && std::exchange(marks_[literal], round_) != round_) hints_.push_back(unit);
    }
  }
  for (const Slot slot : chain) hints_.push_back(numbers_[slot]);
}

/// Deletions wait for the next clause, so that they share a line and none follows the empty clause.
void LratWriter::note_freed() {
  for (const Slot slot : tracer_.freed()) {
    if (numbers_[slot] != 0) memory_.append(deleted_, std::exchange(numbers_[slot], 0));
  }
}

LratWriter::Number LratWriter::write_clause(const Clause& clause) {
  line_.clear();
  if (!deleted_.empty()) {
    append(last_);
    line_ += "d ";
    for (const Number number : deleted_) append(number);
    line_ += "0\n";
    deleted_.clear();
  }
  append(++last_);
  for (const Literal literal : clause) append(to_dimacs(literal));
  append(0);
  for (const Number hint : hints_) append(hint);
  out_ << line_ << "0\n";
  return last_;
}

void LratWriter::append(Number number) {
  std::array<char, 24> digits;
  line_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr) += ' ';
}

}  // namespace zcheck
