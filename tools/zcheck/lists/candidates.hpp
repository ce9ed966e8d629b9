#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "tools/zcheck/lists/row_list.hpp"

namespace zcheck {

/// The lists along one path of forced rows. Successive lemmas share most of their path, so each
/// list, and its last answer, is kept until a row above it changes.
class Candidates {
 public:
  /// Both must outlive this.
  Candidates(const Question& question, const Sums& sums, Without without,
             MemoryBudget* budget = nullptr)
      : question_(question),
        sums_(sums),
        without_(without),
        memory_(budget, "the candidate lists") {}

  /// Forgets all, after the sums or the given rows have changed.
  void restart() { valid_ = 0; }

  /// The list below the first k rows, each of which must be given, or completed by force() in this
  /// lemma. k is never less than the number of given rows.
  const RowList& list(int k) { return level(k).list; }

  /// The live candidates for row k that have these ones and zeros, counted up to two.
  /// If there is just one, it becomes row k of the path.
  const Matches& force(int k, Mask ones, Mask zeros);

  /// The cut lasts as long as the list for row k.
  void add_cut(int k, Cut cut);

 private:
  struct Level {
    RowList list;
    std::optional<Matches> answer;
    Mask next_row = 0;
  };

  Level& level(int k);

  const Question& question_;
  const Sums& sums_;
  Without without_;
  Reservation memory_;
  std::unique_ptr<PackingBound> packing_bound_;
  std::deque<Level> levels_;  ///< From that below the given rows on.
  int valid_ = 0;             ///< The lists below fewer rows than this belong to the present path.
};

}  // namespace zcheck
