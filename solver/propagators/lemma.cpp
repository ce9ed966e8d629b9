#include "solver/propagators/lemma.hpp"

#include <algorithm>

#include "solver/proof.hpp"

namespace zsolve {

Lemma::Lemma(const Board& board, const Inference& inference, Explanation& out)
    : board_(board), implied_(inference.implied), out_(out) {
  std::fill_n(pattern_.begin(), board.shape().m, std::array<Mask, 2>{});
}

void Lemma::cells(LineSide side, int line, Mask places, bool value) {
  if (side == kRows) {
    pattern_[line][value] |= places;
    return;
  }
  for (const int row : Bits(places)) mark({row, line}, value);
}

void Lemma::prefix(int rows) {
  forced_ = std::min(rows, board_.forced_rows());
  for (int row = 0; row < rows; ++row) {
    const Mask named = row < forced_ ? board_.branches(row) : ~Mask{0};
    pattern_[row][0] |= named & board_.zeros(kRows, row);
    pattern_[row][1] |= named & board_.ones(kRows, row);
  }
}

void Lemma::by(Rule rule, std::initializer_list<std::uint64_t> numbers) {
  int rows = board_.shape().m;
  while (rows > 0 && (pattern_[rows - 1][0] | pattern_[rows - 1][1]) == 0) --rows;
  for (int row = 0; row < rows; ++row) {
    for (const bool value : {true, false}) {
      for (const int col : Bits(pattern_[row][value])) {
        out_.causes.push_back(board_.lit({row, col}, value));
      }
    }
  }
  // Unit propagation on the paper's CNF makes the same inference from these causes, so a learnt
  // clause is RUP without a step for the reason.
  if (board_.shape().plain) {
    out_.basis = Explanation::Basis::kGiven;
    return;
  }
  out_.basis = Explanation::Basis::kLemma;
  if (!wants_witness()) return;

  if (!implied_.is_none()) {
    mark(board_.cell(implied_), !implied_.positive());
    rows = std::max(rows, board_.cell(implied_).row + 1);
  }
  witness(static_cast<std::uint64_t>(rule));
  witness(forced_);
  witness(rows);
  for (int row = 0; row < rows; ++row) {
    witness(pattern_[row][1]);
    witness(pattern_[row][0]);
  }
  for (const std::uint64_t number : numbers) witness(number);
}

void Lemma::witness(std::uint64_t number) {
  append_varint(out_.witness, number);
}

}  // namespace zsolve
