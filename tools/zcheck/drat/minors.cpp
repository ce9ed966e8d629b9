#include "tools/zcheck/drat/minors.hpp"

namespace zcheck {

// The new one is in the row that lacks a one, or in one of the a - 1 full rows.
const Clause& Minors::read(Literal literal) {
  forced_.clear();
  if (!is_one(literal)) return forced_;
  const int index = static_cast<int>(literal / 2) - 1;
  const int row = index / cell_.n;
  const Mask others = columns_[index % cell_.n];
  flip(index);
  extend(0, first_bits(cell_.n), others, cell_.a - 1, bit(row));
  if (cell_.a > 1) extend(bit(row), rows_[row], others, cell_.a - 2, first_bits(cell_.m));
  return forced_;
}

void Minors::unread(Literal literal) {
  if (is_one(literal)) flip(static_cast<int>(literal / 2) - 1);
}

void Minors::flip(int index) {
  rows_[index / cell_.n] ^= bit(index % cell_.n);
  columns_[index % cell_.n] ^= bit(index / cell_.n);
}

/// `full_rows` are all ones in `columns`. Adds `missing` of `choices` to them in every way. A last
/// row with b - 1 ones in their columns then has zeros in the rest.
void Minors::extend(Mask full_rows, Mask columns, Mask choices, int missing, Mask last_rows) {
  if (std::popcount(columns) < cell_.b) return;
  for (Mask left = missing > 0 ? choices : last_rows & ~full_rows; left != 0; left &= left - 1) {
    const int row = std::countr_zero(left);
    const Mask shared = columns & rows_[row];
    if (missing > 0) {
      extend(full_rows | bit(row), shared, left & (left - 1), missing - 1, last_rows);
    } else if (std::popcount(shared) >= cell_.b - 1) {
      Mask zeros = std::popcount(shared) >= cell_.b ? shared : columns & ~shared;
      for (; zeros != 0; zeros &= zeros - 1)
        forced_.push_back(negation(cell_.one_at(row, std::countr_zero(zeros))));
    }
  }
}

}  // namespace zcheck
