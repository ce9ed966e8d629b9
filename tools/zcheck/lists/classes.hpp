#pragma once

#include <algorithm>
#include <vector>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// Whether row x has the 1 in the first column where it differs from y.
constexpr bool is_greater(Mask x, Mask y) {
  const Mask difference = x ^ y;
  return (x & difference & -difference) != 0;
}

/// Classes are runs of columns, given by the mask of their first columns.
/// A row is sorted if its ones come first in each class.
constexpr bool is_sorted(Mask row, Mask classes) {
  return (row & ~classes & ~(row << 1)) == 0;
}

/// Lists the rows, sorted in fine classes, that sorting in coarser ones turns into a given row.
class Refinement {
 public:
  Refinement(Mask coarse, Mask fine, int columns) : kept_(first_bits(columns)) {
    const auto end_of = [&](Mask classes, int first) {
      return std::min(columns, std::countr_zero(classes & ~first_bits(first + 1)));
    };
    for (int first = 0, end = 0; first < columns; first = end) {
      end = end_of(coarse, first);
      if (end_of(fine, first) == end) continue;
      const Mask whole = first_bits(end) & ~first_bits(first);
      kept_ &= ~whole;
      for (int from = first, to = 0; from < end; from = to) {
        to = end_of(fine, from);
        parts_.push_back({from, to - from, end - to, from == first ? whole : 0});
      }
    }
  }

  /// How many there are if the fine classes are single columns; any number above `limit` if more.
  std::int64_t count_up_to(Mask row, std::int64_t limit) const {
    std::int64_t count = 1;
    for (const Part& part : parts_) {
      if (part.opens == 0 || count > limit) continue;
      count *= std::min(limit + 1, choose(part.size + part.rest, std::popcount(row & part.opens)));
    }
    return count;
  }

  /// Leaves out the rows of which `allows(ones, decided_columns)` refuses some part.
  template <typename Allows, typename Visit>
  void for_each(Mask row, const Allows& allows, const Visit& visit) const {
    if (allows(row & kept_, kept_)) extend(0, row, row & kept_, 0, allows, visit);
  }

 private:
  /// A fine class that is not a whole coarse one.
  struct Part {
    int first, size;
    int rest;    ///< The columns after it in its coarse class.
    Mask opens;  ///< That class, if this is its first part.
  };

  template <typename Allows, typename Visit>
  void extend(std::size_t next, Mask row, Mask ones, int left, const Allows& allows,
              const Visit& visit) const {
    if (next == parts_.size()) return visit(ones);
    const Part& part = parts_[next];
    left += std::popcount(row & part.opens);
    const Mask decided = kept_ | first_bits(part.first + part.size);
    for (int count = std::min(left, part.size); count >= std::max(0, left - part.rest); --count) {
      const Mask more = ones | first_bits(count) << part.first;
      if (allows(more, decided)) extend(next + 1, row, more, left - count, allows, visit);
    }
  }

  Mask kept_;  ///< The columns of the classes that do not split.
  std::vector<Part> parts_;
};

}  // namespace zcheck
