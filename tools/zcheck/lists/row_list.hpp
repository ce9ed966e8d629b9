#pragma once

#include <span>
#include <vector>

#include "tools/zcheck/lists/candidate_set.hpp"
#include "tools/zcheck/lists/classes.hpp"
#include "tools/zcheck/lists/mark_bounds.hpp"
#include "tools/zcheck/lists/packing_bound.hpp"
#include "tools/zcheck/lists/short_list.hpp"

namespace zcheck {

/// The rows that can follow some first rows of a model: one list of docs/lemmas.md.
/// An object is used for one prefix after another, which saves allocations.
class RowList {
 public:
  static constexpr std::size_t max_sorted_members = 1 << 22;
  /// For the list below given rows. A step tries a set of columns, or compares two sets.
  static constexpr std::uint64_t max_steps = std::uint64_t{1} << 34;

  /// The arguments must outlive the list, and a must be at least 2. The bound may be null.
  RowList(const Question& question, const Sums& sums, PackingBound* packing_bound, Without without,
          Reservation& memory)
      : question_(question),
        sums_(sums),
        packing_bound_(packing_bound),
        without_(without),
        memory_(memory),
        candidates_(memory) {}

  /// Becomes the list for the given rows, of which only a marked case has any.
  void start();

  /// Becomes the list for the parent's prefix and one of its live candidates.
  void follow(RowList& parent, Mask row);

  /// Whether no model starts with the prefix. If so, room() means nothing.
  bool fails() const { return fails_; }
  const Room& room() const { return room_; }
  int need() const { return quota_.need; }

  void match(Matches& matches);
  void add_cut(Cut cut) { candidates_.add_cut(std::move(cut)); }

 private:
  void add_given_row(Mask row);
  void list_below_given_rows();
  Quota quota_of_prefix() const;
  bool uses_scores() const { return sums_.mark && !without_.scores; }
  const Quota& quota_with(Mask row);
  Filter filter_for(Mask row, const Room& room);
  bool narrow_room();
  void add_member(Mask member);
  void refine(Mask member, const Refinement& refinement, const Filter& filter);
  void finish();
  int copies_of(Mask member) const;
  bool make_short_list();
  bool is_supported(Mask row);

  const Question& question_;
  const Sums& sums_;
  PackingBound* packing_bound_;
  Without without_;
  Reservation& memory_;

  std::vector<Mask> prefix_;
  Mask classes_ = 0;
  Quota quota_;
  Room room_;
  Headroom headroom_;  ///< Only if uses_scores().
  /// meets_[t] has the columns common to t rows of the prefix, wherever there are b. t < a - 1.
  std::array<std::vector<Mask>, max_minor> meets_;
  bool fails_ = false;

  std::vector<Mask> members_;    ///< The sorted ones, by falling sum.
  std::vector<Mask> unordered_;  ///< Room in which to put them in that order.
  CandidateSet candidates_;
  bool is_short_ = false;
  ShortList short_list_;

  std::array<Quota, max_side + 1> next_quotas_;  ///< By the sum of the next row, where known.
  std::array<bool, max_side + 1> has_next_quota_{};
  std::vector<ScoreBound> next_score_bounds_;  ///< Of those quotas, if uses_scores().
  std::vector<Mask> next_meets_;
};

}  // namespace zcheck
