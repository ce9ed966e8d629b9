#pragma once

#include <ostream>
#include <string>

#include "tools/zcheck/drat/drat.hpp"
#include "tools/zcheck/export/tracer.hpp"

namespace zcheck {

/// Takes the steps of check_drat(), and writes them as text LRAT: each clause has a number, and
/// names the clauses that imply it.
class LratWriter {
 public:
  /// Reads the formula, and throws Failure if it is malformed. `out` must outlive the writer.
  LratWriter(Input& cnf, std::ostream& out, MemoryBudget* budget = nullptr);

  bool is_rup(const Clause& clause);
  bool is_rat(const Clause& clause);
  /// Needs the clause for which one of those two has just held.
  void add(const Clause& clause);
  void remove(const Clause& clause);
  bool refuted() const { return tracer_.refuted(); }

 private:
  using Slot = Tracer::Slot;
  using Number = std::int64_t;

  void make_room(const Clause& clause);
  bool is_tautology(const Clause& clause);
  bool is_true(const Clause& clause);
  Slot hold(const Clause& clause, Number number);
  void enter(Slot slot);
  void cite(const Clause& clause, std::span<const Slot> chain);
  Number write_clause(const Clause& clause);
  void note_freed();
  void append(Number number);

  std::ostream& out_;
  Reservation memory_;
  Tracer tracer_;
  Number last_ = 0;
  std::vector<Number> numbers_;  ///< By slot; 0 if the slot's clause is not in the LRAT formula.
  std::vector<Number> units_;    ///< By literal: its unit clause, or 0.
  std::vector<Number> marks_;    ///< By literal: the last value of round_ that marked it.
  Number round_ = 0;
  std::vector<Number> hints_, deleted_;
  Clause distinct_;
  std::string line_;
};

}  // namespace zcheck
