#include "solver/propagators/justification.hpp"

#include <fmt/format.h>

#include "solver/error.hpp"

namespace zsolve {

KnownCells& KnownCells::add(LineSide side, int line, Mask places, bool value) {
  if (line < 0 || line >= 64) throw Error(fmt::format("a pattern names the line {}", line));
  known_[value][side][line] |= places;
  for (const int place : Bits(places)) known_[value][across(side)][place] |= bit(line);
  return *this;
}

std::string KnownCells::text(const Shape& shape) const {
  std::string rows;
  for (int row = 0; row < shape.m; ++row) {
    if (row > 0) rows += '/';
    for (int col = 0; col < shape.n; ++col)
      rows += has_bit(ones(kRows, row), col) ? '1' : has_bit(zeros(kRows, row), col) ? '0' : '.';
  }
  return rows;
}

KnownCells cells_of(const Prefix& prefix) {
  KnownCells cells;
  for (int row = 0; row < prefix.size(); ++row) {
    cells.add(kRows, row, prefix.row(row), true);
    cells.add(kRows, row, ~prefix.row(row) & first_bits(prefix.shape().n), false);
  }
  return cells;
}

Justification Justification::sums() {
  return {Rule::kSums, {}};
}

Justification Justification::minor(Mask rows, Mask cols) {
  return {Rule::kMinor, {rows, cols}};
}

Justification Justification::symmetry(std::span<const int> rows, std::span<const int> cols) {
  std::vector<std::uint64_t> numbers(rows.begin(), rows.end());
  numbers.insert(numbers.end(), cols.begin(), cols.end());
  return {Rule::kSymmetry, std::move(numbers)};
}

Justification Justification::counting(LineSide side, Mask removed, Mask held) {
  return {Rule::kCounting, {side == kRows ? 0U : 1U, removed, held}};
}

Justification Justification::inclusion(LineSide side, Mask removed, Mask kept) {
  return {Rule::kInclusion, {side == kRows ? 0U : 1U, removed, kept}};
}

Justification Justification::weighted_counting(std::int64_t price, std::span<const Term> terms) {
  std::vector<std::uint64_t> numbers{0, static_cast<std::uint64_t>(price), terms.size()};
  for (const Term& term : terms)
    numbers.insert(numbers.end(), {term.held, static_cast<std::uint64_t>(term.weight)});
  return {Rule::kWeightedCounting, std::move(numbers)};
}

std::string Justification::text() const {
  constexpr std::array kNames{"sums",     "minor",     "symmetry",
                              "counting", "inclusion", "weighted counting"};
  return fmt::format("{} [{}]", kNames.at(static_cast<int>(rule_) - 1), fmt::join(numbers_, " "));
}

void Justification::end(Lemma& lemma) const {
  lemma.by(rule_);
  if (!lemma.wants_witness()) return;
  for (const std::uint64_t number : numbers_) lemma.witness(number);
}

}  // namespace zsolve
