#pragma once

#include <array>
#include <span>
#include <vector>

#include "tools/zcheck/lists/quota.hpp"

namespace zcheck {

/// Conditions 1 to 4 on a list's members, as far as one more row of the prefix brings them in.
struct Filter {
  const Quota& quota;
  Mask row;
  Mask full, starved;
  std::span<const Mask> meets;  ///< A member may share fewer than b columns with each.
};

/// All the members of a short list, unsorted ones and copies too, in blocks of 64.
/// A block has a mask of members for each column, so that one operation tests them all.
class ShortList {
 public:
  static constexpr int max_members = 4096;

  void clear() { used_ = 0; }

  /// Members come by falling sum, and then by falling sorted form.
  void add(Mask member, Mask sorted, int columns);

  /// The calls below speak of the members that were selected last.
  void select_all();
  void select(const Filter& filter, int b);

  /// Narrows the room to what the members can give it. False if they fail as a list.
  bool support(const Cell& cell, const Quota& quota, Room& room) const;

  /// By column: how many members hold it and all the columns of `set`.
  std::array<int, max_side> holding(Mask set, int columns) const;

  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (const Block& block : blocks()) {
      for (Mask rest = block.selected; rest != 0; rest &= rest - 1) {
        visit(block.members[std::countr_zero(rest)]);
      }
    }
  }

 private:
  struct Block {
    int sum, size;
    Mask selected;
    std::array<Mask, max_side> through;  ///< By column: the members with a one there.
    std::array<Mask, 64> members, sorted;
  };

  std::span<const Block> blocks() const { return {blocks_.data(), used_}; }
  std::span<Block> blocks() { return {blocks_.data(), used_}; }
  bool can_fill(const Quota& quota) const;
  void narrow_by_counts(const Quota& quota, Room& room) const;
  void narrow_by_pairs(int b, Room& room) const;

  std::vector<Block> blocks_;  ///< Only the first used_; the rest are kept for their memory.
  std::size_t used_ = 0;
};

}  // namespace zcheck
