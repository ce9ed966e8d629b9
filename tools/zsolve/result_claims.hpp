#pragma once

#include <set>
#include <span>
#include <string>

#include "search/schedule/results.hpp"
#include "search/store/store.hpp"

namespace zsolve::cli {

/// The claims that a printed result states. zcheck itself finds those that they rest on.
class ResultClaims {
 public:
  explicit ResultClaims(Store& store) : store_(store) {}

  /// Both bounds.
  ResultClaims& add(const CellResult& cell);
  ResultClaims& add(std::span<const CellResult> cells);
  /// The bound that answers the question, or both if it is open.
  ResultClaims& add(const Decision& decision);
  /// The best upper bound that counts.
  ResultClaims& add_upper(const Problem& cell);
  /// The list that counts.
  ResultClaims& add_classes(const Problem& cell, int ones);
  /// The best bounds and the lists that count.
  ResultClaims& add_cells(std::span<const Problem> cells);

  /// As CELL/FILE. Throws Error if one used a rule that zcheck does not know.
  const std::set<std::string>& names() const;

 private:
  void add_lower(const Problem& cell, int ones);
  void add_upper(const CellResult& cell);
  void add_claim(const Problem& cell, const char* kind, int value, const Standing& standing);

  Store& store_;
  std::set<std::string> names_;
  std::string uncertified_cell_;
};

}  // namespace zsolve::cli
