// The solver's own test of a justification, by the rules of docs/lemmas.md. It keeps a wrong rule
// from giving a result at all. The checkers share no code with it, and judge the proof afresh.

#include <algorithm>
#include <numeric>

#include "solver/propagators/justification.hpp"

namespace zsolve {
namespace {

class JustificationCheck {
 public:
  JustificationCheck(const Shape& shape, const KnownCells& pattern)
      : shape_(shape), cells_(pattern) {
    for (int row = 0; row < shape.given_rows(); ++row) {
      cells_.add(kRows, row, shape.given[row], true);
      cells_.add(kRows, row, ~shape.given[row] & first_bits(shape.n), false);
    }
    for (const LineSide side : {kRows, kCols}) {
      for (int line = 0; line < shape.lines(side); ++line) {
        const Interval sum = shape.limits(side)[line];
        sums_[side][line] = {
            std::max(sum.lo, count_bits(cells_.ones(side, line))),
            std::min(sum.hi, shape.length(side) - count_bits(cells_.zeros(side, line)))};
      }
    }
    narrow_by_rank();
  }

  /// By what the rows after the first `rows` can put into each column.
  void narrow_columns(int rows, const ColumnRoom& room) {
    for (int col = 0; col < shape_.n; ++col) {
      const int above = count_bits(cells_.ones(kCols, col) & first_bits(rows));
      Interval& sum = sums_[kCols][col];
      sum = {std::max(sum.lo, above + room.lo[col]), std::min(sum.hi, above + room.hi[col])};
    }
  }

  const char* flaw(const Justification& why) const {
    if (!pattern_fits()) return "the pattern has a cell twice, or one outside the matrix";
    if (!sums_possible(kRows) || !sums_possible(kCols)) return nullptr;
    const Numbers numbers = why.numbers();
    const auto side = [&] { return numbers[0] == 0 ? kRows : kCols; };
    switch (why.rule()) {
      case Rule::kSums:
        return can_total(kRows) && can_total(kCols) ? "the sums can still be met" : nullptr;
      case Rule::kMinor:
        return minor_flaw(numbers[0], numbers[1]);
      case Rule::kSymmetry:
        return symmetry_flaw(numbers);
      case Rule::kCounting:
        return counting_flaw(side(), numbers[1], numbers[2]);
      case Rule::kInclusion:
        return inclusion_flaw(side(), numbers[1], numbers[2]);
      case Rule::kWeightedCounting:
        return weighted_flaw(numbers[1], numbers.subspan(3));
      default:
        return "no rule of one's own may use this kind";
    }
  }

 private:
  using Numbers = std::span<const std::uint64_t>;
  __extension__ using Sum = __int128;

  static constexpr const char* kOutside = "a mask names a line outside the matrix";
  // The checkers' limits.
  static constexpr std::uint64_t kWeightLimit = std::uint64_t{1} << 42;
  static constexpr std::size_t kTermLimit = 1 << 20;

  void narrow_by_rank() {
    int most = shape_.n;
    for (const int row : shape_.rows_by_rank)
      most = sums_[kRows][row].hi = std::min(most, sums_[kRows][row].hi);
    int least = 0;
    for (auto row = shape_.rows_by_rank.rbegin(); row != shape_.rows_by_rank.rend(); ++row)
      least = sums_[kRows][*row].lo = std::max(least, sums_[kRows][*row].lo);
  }

  bool within(LineSide side, Mask lines) const { return lines <= first_bits(shape_.lines(side)); }
  std::span<const Interval> sums(LineSide side) const {
    return std::span(sums_[side]).first(shape_.lines(side));
  }

  bool pattern_fits() const {
    for (int row = 0; row < 64; ++row) {
      const Mask ones = cells_.ones(kRows, row);
      const Mask zeros = cells_.zeros(kRows, row);
      if ((ones & zeros) != 0 || (ones | zeros) > first_bits(row < shape_.m ? shape_.n : 0))
        return false;
    }
    return true;
  }

  bool sums_possible(LineSide side) const {
    return std::ranges::all_of(sums(side), [](Interval sum) { return sum.lo <= sum.hi; });
  }

  bool can_total(LineSide side) const {
    Interval total;
    for (const Interval sum : sums(side)) total = {total.lo + sum.lo, total.hi + sum.hi};
    return total.holds(shape_.ones);
  }

  const char* minor_flaw(Mask rows, Mask cols) const {
    if (!within(kRows, rows) || !within(kCols, cols)) return kOutside;
    if (count_bits(rows) != shape_.a || count_bits(cols) != shape_.b)
      return "the minor has the wrong size";
    for (const int row : Bits(rows)) {
      if ((cols & ~cells_.ones(kRows, row)) != 0) return "the minor is not all ones";
    }
    return nullptr;
  }

  static bool is_permutation(Numbers lines) {
    Mask seen = 0;
    for (const std::uint64_t line : lines) seen |= line < lines.size() ? Mask{1} << line : 0;
    return seen == first_bits(static_cast<int>(lines.size()));
  }

  bool is_in_group(Numbers rows, Numbers cols) const {
    for (int col = 0; col < shape_.n; ++col) {
      if (shape_.cols[cols[col]] != shape_.cols[col]) return false;
    }
    for (int row = 0; row < shape_.m; ++row) {
      const int from = static_cast<int>(rows[row]);
      const Interval sum = sums_[kRows][row];
      if (from != row && (!sum.fixed() || sums_[kRows][from] != sum)) return false;
      if (row >= shape_.given_rows()) continue;
      if (from >= shape_.given_rows()) return false;
      for (int col = 0; col < shape_.n; ++col) {
        if (has_bit(shape_.given[from], static_cast<int>(cols[col])) !=
            has_bit(shape_.given[row], col))
          return false;
      }
    }
    return true;
  }

  const char* symmetry_flaw(Numbers numbers) const {
    if (std::ssize(numbers) != shape_.m + shape_.n) return "a list has the wrong length";
    const Numbers rows = numbers.first(shape_.m);
    const Numbers cols = numbers.subspan(shape_.m);
    if (!is_permutation(rows) || !is_permutation(cols)) return "a list is not a permutation";
    if (!is_in_group(rows, cols)) return "the permutation leaves the case's group";
    for (int cell = shape_.given_rows() * shape_.n; cell < shape_.m * shape_.n; ++cell) {
      const Cell to{cell / shape_.n, cell % shape_.n};
      const Cell from{static_cast<int>(rows[to.row]), static_cast<int>(cols[to.col])};
      if (from.row == to.row && from.col == to.col) continue;
      const bool image_has_one = has_bit(cells_.ones(kRows, from.row), from.col);
      const bool matrix_has_zero = has_bit(cells_.zeros(kRows, to.row), to.col);
      if (image_has_one && matrix_has_zero) return nullptr;
      if (!image_has_one && !matrix_has_zero) break;
    }
    return "the permutation does not make the matrix greater";
  }

  /// The fewest ones of a line across `side`, outside the lines `removed` of that side.
  int least_outside(LineSide side, int place, Mask removed) const {
    const LineSide other = across(side);
    return std::max(count_bits(cells_.ones(other, place) & ~removed),
                    sums_[other][place].lo - count_bits(removed & ~cells_.zeros(other, place)));
  }

  const char* counting_flaw(LineSide side, Mask removed, Mask held) const {
    if (!within(side, removed)) return kOutside;
    const int more = shape_.minor(side) - count_bits(held);
    if ((held & ~removed) != 0 || more < 1) return "T is too large, or not inside R";
    std::int64_t count = 0;
    std::vector<std::int64_t> open_terms;
    for (int place = 0; place < shape_.length(side); ++place) {
      const std::int64_t term = choose(least_outside(side, place, removed), more);
      if ((held & ~cells_.ones(across(side), place)) == 0) {
        count += term;
      } else if (count_bits(held) == 1 && (held & cells_.zeros(across(side), place)) == 0) {
        open_terms.push_back(term);
      }
    }
    if (count_bits(held) == 1) {
      const int line = lowest_bit(held);
      const int lacking = sums_[side][line].lo - count_bits(cells_.ones(side, line));
      std::ranges::sort(open_terms);
      count = std::accumulate(open_terms.begin(), open_terms.begin() + lacking, count);
    }
    const std::int64_t limit =
        (shape_.minor(across(side)) - 1) * choose(shape_.lines(side) - count_bits(removed), more);
    return count > limit ? nullptr : "the count is within its limit";
  }

  const char* inclusion_flaw(LineSide side, Mask removed, Mask kept) const {
    if (!within(side, removed) || !within(across(side), kept)) return kOutside;
    int ones = 0;
    for (const int place : Bits(kept)) ones += least_outside(side, place, removed);
    const int left = shape_.lines(side) - count_bits(removed);
    const int bound =
        side == kRows ? shape_.upper(left, count_bits(kept)) : shape_.upper(count_bits(kept), left);
    return ones > bound ? nullptr : "the submatrix is within its bound";
  }

  /// `terms` holds each set and then its weight.
  const char* weighted_flaw(std::uint64_t price, Numbers terms) const {
    constexpr const char* kTooLarge = "a weight is negative or too large, or there are too many";
    if (price >= kWeightLimit || terms.size() / 2 >= kTermLimit) return kTooLarge;
    int rows = 0;
    while (rows < shape_.m &&
           count_bits(cells_.ones(kRows, rows) | cells_.zeros(kRows, rows)) == shape_.n)
      ++rows;
    Sum slack = -Sum{price} * shape_.ones;
    for (std::size_t term = 0; term < terms.size(); term += 2) {
      const int more = shape_.a - count_bits(terms[term]);
      if (more < 1 || terms[term] > first_bits(rows))
        return "T is too large, or not inside the prefix";
      if (terms[term + 1] >= kWeightLimit) return kTooLarge;
      slack += Sum{terms[term + 1]} * (shape_.b - 1) * choose(shape_.m - rows, more);
    }
    for (int col = 0; col < shape_.n; ++col) {
      const Mask holds = cells_.ones(kCols, col) & first_bits(rows);
      const auto gain = [&](int sum) {
        Sum value = Sum{price} * sum;
        for (std::size_t term = 0; term < terms.size(); term += 2) {
          if ((terms[term] & ~holds) != 0) continue;
          value -= Sum{terms[term + 1]} *
                   choose(sum - count_bits(holds), shape_.a - count_bits(terms[term]));
        }
        return value;
      };
      const Interval range = sums_[kCols][col];
      Sum best = gain(range.lo);
      for (int sum = range.lo + 1; sum <= range.hi; ++sum) best = std::max(best, gain(sum));
      slack += best;
    }
    return slack < 0 ? nullptr : "the weighted count is within its limit";
  }

  const Shape& shape_;
  KnownCells cells_;
  std::array<std::array<Interval, 64>, 2> sums_{};  // By side and line.
};

}  // namespace

const char* find_flaw(const Shape& shape, const KnownCells& pattern, const Justification& why) {
  return JustificationCheck(shape, pattern).flaw(why);
}

const char* find_flaw(const Prefix& prefix, int forced, const Justification& why) {
  JustificationCheck check(prefix.shape(), cells_of(prefix));
  if (forced > prefix.shape().given_rows())
    check.narrow_columns(forced - 1, prefix.level(forced - 1).room);
  return check.flaw(why);
}

}  // namespace zsolve
