#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "encode/case.hpp"
#include "encode/problem.hpp"

// The paper's encodings, on DIMACS literals. docs/certificates.md fixes the order of variables.

namespace zsolve {

using ClauseVisitor = std::function<void(std::span<const int>)>;

/// Hands out new variables and passes each clause on, so that no formula is held in memory.
class CnfBuilder {
 public:
  /// The first m * n variables are the cells.
  CnfBuilder(const Problem& problem, ClauseVisitor visit);

  int variables() const { return variables_; }
  int new_variable() { return ++variables_; }
  std::vector<int> row(int index) const;
  std::vector<int> col(int index) const;

  /// A literal 0 is left out.
  void add_clause(std::initializer_list<int> literals);
  /// Sinz's counter: exactly `count` of `bits` hold.
  void add_exactly(std::span<const int> bits, int count);
  /// `lesser` is lexicographically at most `greater`, if `guard` holds or is 0.
  void add_at_most(std::span<const int> lesser, std::span<const int> greater, int guard = 0);
  /// The counters of a case whose sums are all fixed.
  void add_sums(const Case& sums);
  /// The comparators between adjacent lines of equal sum.
  void add_order(const Case& sums);
  void add_minors();

 private:
  Problem problem_;
  ClauseVisitor visit_;
  int variables_;
  std::vector<int> clause_;
};

/// The number of minor clauses, or kSaturated.
std::int64_t minor_count(const Problem& problem);

/// Visits the clauses of the paper's CNF and returns its number of variables. If the case is
/// transposed, so is the matrix of the formula. Throws Error unless every sum is fixed.
int for_each_paper_clause(const Problem& problem, const Case& sums, const ClauseVisitor& visit);

}  // namespace zsolve
