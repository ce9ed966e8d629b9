#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

#include "solver/propagators/board.hpp"

namespace zsolve {

/// The checker's rules, numbered as in docs/lemmas.md.
enum class Rule : std::uint8_t {
  kSums = 1,
  kMinor = 2,
  kSymmetry = 3,
  kCounting = 4,
  kInclusion = 5,
  kWeightedCounting = 6,
  kNoCandidate = 7,
};

/// Builds an explanation as a pattern of cells that no model agrees with, and a witness for that.
/// Add the cells, then call `by`, then add the witness's numbers.
class Lemma {
 public:
  Lemma(const Board& board, const Inference& inference, Explanation& out);

  /// Cells of a line that have `value` on the trail.
  void cells(LineSide side, int line, Mask places, bool value);
  /// The first `rows` rows of the prefix. Of a forced row, only its branch cells are named.
  void prefix(int rows);

  /// Ends the pattern. The opposite of the implied literal, if there is one, is part of it.
  void by(Rule rule, std::initializer_list<std::uint64_t> numbers = {});
  void witness(std::uint64_t number);
  /// False if no proof is written, so that a costly witness can be left out.
  bool wants_witness() const { return out_.wants_witness && !board_.shape().plain; }

 private:
  void mark(Cell cell, bool value) { pattern_[cell.row][value] |= bit(cell.col); }

  const Board& board_;
  Lit implied_;
  Explanation& out_;
  int forced_ = 0;
  std::array<std::array<Mask, 2>, 64> pattern_;  // By row and value.
};

}  // namespace zsolve
