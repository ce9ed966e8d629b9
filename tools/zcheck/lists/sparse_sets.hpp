#pragma once

#include <span>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// The sets that can join some others without making a minor: rows below given ones, or blocks.
struct SparseSets {
  std::span<const Mask> meets;
  int limit;  ///< A set shares fewer members than this, which is at least 1, with each meet.
  Mask allowed, required;
  Mask classes;  ///< A set is sorted in these; see classes.hpp.
  Interval sizes;

  /// Calls `visit` once on each such set, and `step` on each set that is tried on the way.
  template <typename Visit, typename Step>
  void for_each(const Visit& visit, const Step& step) const {
    if (sizes.lo <= sizes.hi) extend(0, 0, allowed, visit, step);
  }

 private:
  /// `open` holds only members above those of `set`.
  template <typename Visit, typename Step>
  void extend(Mask set, int size, Mask open, const Visit& visit, const Step& step) const {
    step();
    const Mask lacking = required & ~set;
    if (size >= sizes.lo && lacking == 0) visit(set);
    if (size == sizes.hi) return;
    if (size >= limit - 1) open &= ~saturated(set);
    if ((lacking & ~open) != 0) return;
    // No required member may be passed over.
    Mask next = open & (classes | set << 1) & (lacking ^ (lacking - 1));
    for (; next != 0; next &= next - 1) {
      const Mask member = next & -next;
      const Mask later = open & -member & ~member;
      if (size + 1 + std::popcount(later) < sizes.lo) return;
      extend(set | member, size + 1, later, visit, step);
    }
  }

  /// The members of the meets with which the set can share no more.
  Mask saturated(Mask set) const {
    const Mask most = limit - 1;
    Mask members = 0;
    for (const Mask meet : meets)
      members |= meet & -Mask{static_cast<Mask>(std::popcount(meet & set)) == most};
    return members;
  }
};

}  // namespace zcheck
