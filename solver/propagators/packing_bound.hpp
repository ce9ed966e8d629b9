#pragma once

#include <vector>

#include "solver/propagators/prefix.hpp"
#include "solver/propagators/short_list.hpp"

namespace zsolve {

/// Johnson's bound on the later rows that hold a column. Argument D counts the sets of b columns
/// through it; this rounds down to whole rows at each size of set on the way, which can be much
/// less.
class PackingBound {
 public:
  explicit PackingBound(const Shape& shape);

  /// Narrows the room of `prefix`. False if too little is left.
  bool narrow(Prefix& prefix);
  /// The same, but a set of b columns counts only as often as members of `list` hold it.
  bool narrow_by_list(Prefix& prefix, const ShortList& list);

 private:
  bool apply(Prefix& prefix, const ShortList* list);
  int top_capacity(Mask set, Mask holders) const;
  void bound_sets(const Prefix& prefix, int size, int missing, int first_col, Mask cols, Mask rows);

  const Shape& shape_;
  bool affordable_ = true;
  const ShortList* list_ = nullptr;
  std::array<Mask, 64> rows_of_col_{};
  std::array<int, 64> row_sums_{};
  /// By the size of a set of columns, then by its colexicographic rank: the sum of the bounds for
  /// the sets of one more column.
  std::array<std::vector<int>, 8> capacities_;
  std::array<std::pair<int, int>, 64> known_bounds_{};  ///< A capacity, and the rows that fit it.
  ColumnCounts most_{};
};

}  // namespace zsolve
