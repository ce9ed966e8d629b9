#include "solver/propagators/residual_lines.hpp"

#include <algorithm>

#include "solver/propagators/lemma.hpp"

namespace zsolve {

ResidualOnLines::ResidualOnLines(Board& board, LineSide side)
    : CellPropagator(board), side_(side), most_shared_(shape().minor(across(side)) - 1) {}

bool ResidualOnLines::on_cell(Trail& trail, Cell cell, bool value) {
  if (shape().minor(side_) != 2) return true;
  const int line = cell.line(side_);
  if (value) return balance(trail, line);
  for (const int other : Bits(board().ones(across(side_), cell.line(across(side_))))) {
    const Mask usable = board().ones(side_, other) & ~board().zeros(side_, line);
    const int spare = count_bits(usable) - most_shared_;
    const bool matters = spare < 0 || (spare == 0 && (usable & ~board().ones(side_, line)) != 0);
    if (matters && !balance(trail, other)) return false;
  }
  return true;
}

bool ResidualOnLines::balance(Trail& trail, int line) {
  const Mask places = board().ones(side_, line);
  // Until then the count is seldom tight.
  if (count_bits(places) < shape().limits(side_)[line].lo) return true;
  const std::vector<Interval>& crossing = shape().limits(across(side_));
  int slack = -std::min(most_shared_, count_bits(places));  // The line itself is no supplier.
  for (const int place : Bits(places)) slack -= std::max(0, crossing[place].lo - 1);
  const int lines = shape().lines(side_);
  for (int other = 0; other < lines; ++other)
    slack += std::min(most_shared_, count_bits(places & ~board().zeros(side_, other)));
  if (slack > 0) return true;
  if (slack < 0) {
    trail.fail(line);
    return false;
  }
  for (int other = 0; other < lines; ++other) {
    const Mask open = places & board().open(side_, other);
    if (open != 0 && count_bits(places & ~board().zeros(side_, other)) <= most_shared_)
      board().imply(trail, side_, other, open, true, line);
  }
  return true;
}

void ResidualOnLines::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  const int line = static_cast<int>(inference.tag);
  const Mask places = board().known_before(trail, inference.trail_size, side_, line, true);
  const int implied_line =
      inference.implied.is_none() ? line : board().cell(inference.implied).line(side_);
  Lemma lemma(board(), inference, out);
  lemma.cells(side_, line, places, true);
  Mask removed = bit(line);
  for (int other = 0; other < shape().lines(side_); ++other) {
    const auto counts = [&](Mask zeros) {
      return other == implied_line || count_bits(places & ~zeros) < most_shared_;
    };
    // The present zeros are quicker to get, and include the earlier ones.
    if (other == line || !counts(board().zeros(side_, other))) continue;
    const Mask zeros = board().known_before(trail, inference.trail_size, side_, other, false);
    if (!counts(zeros)) continue;
    lemma.cells(side_, other, places & zeros, false);
    removed |= bit(other);
  }
  lemma.by(Rule::kCounting, {Mask(side_), removed, bit(line)});
}

}  // namespace zsolve
