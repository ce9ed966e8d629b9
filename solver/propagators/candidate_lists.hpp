#pragma once

#include <span>
#include <vector>

#include "solver/propagators/packing_bound.hpp"
#include "solver/propagators/short_list.hpp"
#include "solver/propagators/weighted_counting.hpp"

namespace zsolve {

/// For each depth of the prefix, the rows that may still come, as docs/lemmas.md defines them.
/// Each list is filtered from the one above, and only rows sorted within the column classes are
/// kept.
class CandidateLists {
 public:
  enum class Outcome { kListed, kFails, kTooLong };
  static constexpr std::size_t kMaxLength = 1 << 20;

  struct Settings {
    /// A candidate is dead if the list below it would fail.
    bool look_ahead = true;
    bool packing_bound = true;
    std::size_t max_length = kMaxLength;
  };

  CandidateLists(const Shape& shape, Settings settings);

  /// Makes the list for `prefix`, unless a shorter prefix has none.
  Outcome build(Prefix& prefix);
  /// Whether the first `depth` rows of `prefix` have a list to choose from.
  bool is_usable(const Prefix& prefix, int depth) const {
    const List& list = lists_[depth];
    return list.stamp == prefix.level(depth).stamp && list.outcome == Outcome::kListed;
  }
  /// A short list has narrowed its prefix's room.
  bool is_short(int depth) const { return lists_[depth].is_short; }
  /// Kills the candidates at `depth` that break `cut`.
  void add_cut(int depth, const Cut& cut) { lists_[depth].cuts.push_back(cut); }

  /// The sorted members at `depth`, the greatest first.
  std::span<const Mask> rows(int depth) const { return lists_[depth].rows; }
  /// The first live candidate of `prefix` from index `begin` on, or `end` if none is before `end`.
  int first_live(Prefix& prefix, int begin, int end);
  /// The last live candidate before `end`. The one at `begin` must be live.
  int last_live(Prefix& prefix, int begin, int end);
  bool is_live(Prefix& prefix, int index);

 private:
  struct List {
    std::uint64_t stamp = 0;
    Outcome outcome = Outcome::kListed;
    bool is_short = false;
    std::vector<Mask> rows;
    std::vector<Mask> dead;                   // A bit for each row.
    std::vector<std::uint32_t> tests_passed;  // 0 if untested, else 1 + the cuts that it has met.
    std::vector<Cut> cuts;
    ShortList written_out;
  };

  Outcome make(Prefix& prefix, List& list);
  void list_first_rows(Prefix& prefix, std::vector<Mask>& rows);
  void refine_parent(const Prefix& prefix, std::vector<Mask>& rows);
  void divide_class(Mask front, Mask back, std::vector<Mask>& rows);
  bool passes_tests(Prefix& prefix, List& list, int index) const;

  const Shape& shape_;
  Settings settings_;
  PackingBound packing_bound_;
  std::vector<List> lists_;
  std::vector<Mask> scratch_;
};

}  // namespace zsolve
