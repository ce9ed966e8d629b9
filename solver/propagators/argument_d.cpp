#include "solver/propagators/argument_d.hpp"

#include <algorithm>
#include <numeric>

#include "solver/propagators/lemma.hpp"

namespace zsolve {

CountingTerms::CountingTerms(const Shape& shape, LineSide side, int size) {
  const int rest = shape.minor(side) - size;
  capacity = (shape.minor(across(side)) - 1) * choose(std::max(0, shape.lines(side) - size), rest);
  for (int place = 0; place < shape.length(side); ++place) {
    weights[place] = choose(std::max(0, shape.limits(across(side))[place].lo - size), rest);
  }
}

std::int64_t CountingTerms::load(Mask places) const {
  std::int64_t total = 0;
  for (const int place : Bits(places)) total += weights[place];
  return total;
}

ArgumentDOnLines::ArgumentDOnLines(Board& board, LineSide side)
    : CellPropagator(board, Duty::kWithoutLists),
      side_(side),
      terms_(shape(), side, 1),
      lightest_first_(shape().length(side)) {
  std::iota(lightest_first_.begin(), lightest_first_.end(), 0);
  std::ranges::stable_sort(lightest_first_, {},
                           [this](int place) { return terms_.weights[place]; });
}

bool ArgumentDOnLines::on_cell(Trail& trail, Cell cell, bool /*value*/) {
  if (shape().minor(side_) == 1) return true;
  const int line = cell.line(side_);
  const Mask ones = board().ones(side_, line);
  const Mask open = board().open(side_, line);
  int lacking = shape().limits(side_)[line].lo - count_bits(ones);
  if (lacking > count_bits(open)) return true;

  // The cheapest way to complete the line, and what it costs to swap one cell in or out of it.
  Mask cheapest = 0;
  std::int64_t dearest_in = 0;
  std::int64_t cheapest_out = -1;
  for (const int place : lightest_first_) {
    if (!has_bit(open, place)) continue;
    if (lacking-- <= 0) {
      cheapest_out = terms_.weights[place];
      break;
    }
    cheapest |= bit(place);
    dearest_in = terms_.weights[place];
  }
  const std::int64_t slack = terms_.capacity - terms_.load(ones | cheapest);
  if (slack < 0) {
    trail.fail(line);
    return false;
  }
  for (const int place : Bits(open)) {
    const bool value = has_bit(cheapest, place);
    const std::int64_t cost =
        value ? cheapest_out - terms_.weights[place] : terms_.weights[place] - dearest_in;
    if (cost > slack && !board().imply(trail, side_, line, bit(place), value, line)) return false;
  }
  return true;
}

void ArgumentDOnLines::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  const int line = static_cast<int>(inference.tag);
  Lemma lemma(board(), inference, out);
  for (const bool value : {false, true}) {
    lemma.cells(side_, line, board().known_before(trail, inference.trail_size, side_, line, value),
                value);
  }
  lemma.by(Rule::kCounting, {Mask(side_), bit(line), bit(line)});
}

ArgumentDOnSets::ArgumentDOnSets(Board& board, LineSide side)
    : CellPropagator(board, Duty::kWithoutLists), side_(side) {
  for (int size = 0; size < shape().minor(side); ++size) terms_.emplace_back(shape(), side, size);
}

bool ArgumentDOnSets::on_cell(Trail& trail, Cell cell, bool value) {
  if (!value) return true;
  const int line = cell.line(side_);
  const Mask partners = board().ones(across(side_), cell.line(across(side_))) & ~bit(line);
  return extend(trail, bit(line), board().ones(side_, line), partners);
}

bool ArgumentDOnSets::extend(Trail& trail, Mask lines, Mask shared, Mask choices) {
  if (count_bits(lines) + 1 >= shape().minor(side_)) return true;
  for (const int line : Bits(choices)) {
    choices ^= bit(line);
    const Mask larger = lines | bit(line);
    const Mask narrower = shared & board().ones(side_, line);
    // Fewer than b-1 places, even with one more, cannot exceed the capacity.
    if (count_bits(narrower) + 1 < shape().minor(across(side_))) continue;
    if (!limit(trail, larger, narrower) || !extend(trail, larger, narrower, choices)) return false;
  }
  return true;
}

bool ArgumentDOnSets::limit(Trail& trail, Mask lines, Mask shared) {
  const CountingTerms& terms = terms_[count_bits(lines)];
  const std::int64_t slack = terms.capacity - terms.load(shared);
  if (slack < 0) {
    trail.fail(lines);
    return false;
  }
  for (const int line : Bits(lines)) {
    Mask one_short = board().open(side_, line);
    for (const int other : Bits(lines ^ bit(line))) one_short &= board().ones(side_, other);
    for (const int place : Bits(one_short)) {
      if (terms.weights[place] > slack) board().imply(trail, side_, line, bit(place), false, lines);
    }
  }
  return true;
}

void ArgumentDOnSets::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  const Mask lines = inference.tag;
  Mask shared = ~Mask{0};
  for (const int line : Bits(lines)) {
    shared &= board().known_before(trail, inference.trail_size, side_, line, true);
  }
  Lemma lemma(board(), inference, out);
  for (const int line : Bits(lines)) lemma.cells(side_, line, shared, true);
  if (!inference.implied.is_none()) {
    const Cell cell = board().cell(inference.implied);
    lemma.cells(across(side_), cell.line(across(side_)), lines ^ bit(cell.line(side_)), true);
  }
  lemma.by(Rule::kCounting, {Mask(side_), lines, lines});
}

}  // namespace zsolve
