#include "solver/propagators/counters.hpp"

#include <algorithm>

namespace zsolve {
namespace {

/// A reason has at most two causes, so it fits in its tag.
Tag tag_of(Lit cause, Lit other = {}) {
  return Tag{cause.code()} << 32 | other.code();
}

}  // namespace

Counters::Counters(Board& board)
    : CellPropagator(board),
      side_(shape().m <= shape().n ? kCols : kRows),
      first_variable_(board.cell_count()) {
  if (side_ == kCols) {
    for (const Interval sum : shape().rows) first_variable_ += sum.lo * (shape().n - sum.lo);
  }
  for (int index = 0; index < shape().lines(side_); ++index) {
    const int ones = shape().limits(side_)[index].lo;
    const Line line{board.lit(Cell::on(side_, index, 0), true).var(),
                    side_ == kRows ? 1 : shape().n, ones, shape().length(side_) - ones,
                    variables()};
    for (int i = 1; i <= line.ones; ++i) {
      for (int j = 1; j <= line.zeros; ++j) places_.push_back({index, i, j});
    }
    lines_.push_back(line);
  }
}

bool Counters::on_cell(Trail& trail, Cell cell, bool value) {
  const Line& line = lines_[cell.line(side_)];
  const int place = cell.line(across(side_)) + 1;
  const Lit cause(line.cell(place).var(), value);
  const int last = std::min(line.ones, value ? place - 1 : place);
  for (int i = std::max(value ? 0 : 1, place - line.zeros); i <= last; ++i) {
    const int j = place - i;
    const Lit next = value ? line.counter(i + 1, j, true) : line.counter(i, j + 1, false);
    if (!require_either(trail, cause, line.counter(i, j, !value), next)) return false;
  }
  return true;
}

bool Counters::on_auxiliary(Trail& trail, Lit lit) {
  if (lit.var() < first_variable_) return true;
  const auto [index, i, j] = places_[lit.var() - first_variable_];
  const Line& line = lines_[index];
  const bool value = lit.positive();
  const int step = value ? 1 : -1;
  for (const Lit weaker : {line.counter(i, j + step, value), line.counter(i - step, j, value)}) {
    if (!weaker.is_none() && !trail.imply(weaker, tag_of(lit))) return false;
  }
  return require_either(trail, lit, line.counter(i + step, j, value),
                        ~line.cell(value ? i + j : i + j - 1)) &&
         require_either(trail, lit, line.counter(i, j - step, value),
                        line.cell(value ? i + j - 1 : i + j));
}

/// Propagates the clause that `cause` implies `first` or `second`. Either may be none.
inline bool Counters::require_either(Trail& trail, Lit cause, Lit first, Lit second) {
  if (first.is_none()) {
    if (!second.is_none()) return trail.imply(second, tag_of(cause));
    trail.fail(tag_of(cause));
    return false;
  }
  if (second.is_none()) return trail.imply(first, tag_of(cause));
  if (trail.is_false(first)) return trail.imply(second, tag_of(cause, ~first));
  return !trail.is_false(second) || trail.imply(first, tag_of(cause, ~second));
}

void Counters::explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) {
  for (const Tag code : {inference.tag >> 32, inference.tag}) {
    const Lit cause = Lit::from_code(static_cast<std::uint32_t>(code));
    if (!cause.is_none()) out.causes.push_back(cause);
  }
  out.basis = Explanation::Basis::kGiven;
}

}  // namespace zsolve
