#pragma once

#include <array>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// Unit propagation on the clauses of encode_minors(), without storing them. It misses only the
/// units that a 1x1 minor gives.
class Minors {
 public:
  explicit Minors(const Cell& cell) : cell_(cell) {}

  const Cell& cell() const { return cell_; }
  /// Notes that the literal is true. Returns the last literal of each clause whose others it has
  /// made false. That one may be false too.
  const Clause& read(Literal literal);
  void unread(Literal literal);

 private:
  bool is_one(Literal literal) const { return literal % 2 == 0 && literal / 2 <= cell_.area(); }
  void flip(int index);
  void extend(Mask full_rows, Mask columns, Mask choices, int missing, Mask last_rows);

  Cell cell_;
  std::array<Mask, max_side> rows_{};  ///< The ones of each line.
  std::array<Mask, max_side> columns_{};
  Clause forced_;
};

}  // namespace zcheck
