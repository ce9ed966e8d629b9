#include "solver/propagators/candidate_rows.hpp"

#include <algorithm>

namespace zsolve {

bool WeightedCountingTest::refutes(Prefix& prefix) {
  if (prefix.rows_left() == 0) return false;
  const int depth = prefix.size();
  if (after_list_) {
    return lists_->is_usable(prefix, depth) && lists_->is_short(depth) &&
           !counting_.solution_fits(prefix) && try_to_refute(prefix);
  }
  if (!try_to_refute(prefix)) return false;
  if (cuts_ && lists_ != nullptr && depth > 0 && lists_->is_usable(prefix, depth - 1)) {
    lists_->add_cut(depth - 1, counting_.cut(prefix));
  }
  return true;
}

// Below a projection the lists usually refute a prefix for less than one linear program costs. So
// there the program runs on few prefixes of a depth, unless it refutes a good share of them.
bool WeightedCountingTest::try_to_refute(Prefix& prefix) {
  if (!prefix.shape().mark) return counting_.refutes(prefix);
  constexpr int kFee = 32;
  constexpr int kReward = 4 * kFee;
  int& credit = credits_[prefix.size()];
  if (++credit < kFee) return false;
  const bool refuted = counting_.refutes(prefix);
  credit = std::min(credit - kFee + (refuted ? kReward : 0), 16 * kFee);
  return refuted;
}

NextRow::NextRow(Board& board, CandidateLists& lists) : board_(board), lists_(lists) {
  board.await_forced_rows();
}

void NextRow::propagate(Trail& trail) {
  suggestion_ = {};
  if (!board_.follows_lists() || board_.prefix().rows_left() == 0) return;
  if (!lists_.is_usable(board_.prefix(), board_.prefix().size())) {
    board_.release_later_rows();
    trail.run_again();
  } else if (follow_list(trail)) {
    trail.run_again();
  }
}

// True if the row is forced.
bool NextRow::follow_list(Trail& trail) {
  Prefix& prefix = board_.prefix();
  const int row = prefix.size();
  const std::span<const Mask> rows = lists_.rows(row);
  int end = static_cast<int>(rows.size());
  int first = lists_.first_live(prefix, 0, end);
  if (first == end) {
    trail.fail(0);
    return false;
  }
  for (Mask branches = 0;;) {
    const int last = lists_.last_live(prefix, first, end);
    const int col = first == last ? board_.shape().n : lowest_bit(rows[first] ^ rows[last]);
    const Mask agreed = first_bits(col);
    if (!board_.imply(trail, kRows, row, agreed & rows[first], true, branches) ||
        !board_.imply(trail, kRows, row, agreed & ~rows[first], false, branches)) {
      return false;
    }
    if (first == last) {
      board_.force_row(trail, branches);
      return true;
    }
    if (has_bit(board_.open(kRows, row), col)) {
      suggestion_ = board_.lit({row, col}, true);
      return false;
    }
    branches |= bit(col);
    const auto with_zero =
        std::partition_point(rows.begin() + first, rows.begin() + last,
                             [col](Mask member) { return has_bit(member, col); });
    const int middle = static_cast<int>(with_zero - rows.begin());
    if (has_bit(board_.ones(kRows, row), col)) {
      end = middle;
    } else {
      end = last + 1;
      first = lists_.first_live(prefix, middle, end);
    }
  }
}

void NextRow::explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) {
  const int row =
      inference.implied.is_none() ? board_.prefix().size() : board_.cell(inference.implied).row;
  Lemma lemma(board_, inference, out);
  lemma.prefix(row);
  lemma.cells(kRows, row, inference.tag & board_.ones(kRows, row), true);
  lemma.cells(kRows, row, inference.tag & board_.zeros(kRows, row), false);
  lemma.by(Rule::kNoCandidate);
}

}  // namespace zsolve
