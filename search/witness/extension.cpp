// The heaviest line that fits beside the others is found by branch and bound on bit masks.

#include <algorithm>
#include <array>

#include "search/combinatorics/subsets.hpp"
#include "search/witness/resize.hpp"

namespace zsolve {
namespace {

// One line may not use up the work that the other lines need.
constexpr std::int64_t kMaxWorkPerLine = 200'000;

// Speaks of a new column; for a new row, pass the columns and exchange a and b.
class LineSearch {
 public:
  LineSearch(Random& random, Budget& budget) : random_(random), budget_(budget) {}

  // The heaviest column found that fits beside the columns `others`, or `known` if none has more.
  Mask heaviest(const std::vector<Mask>& rows, Mask others, int a, int b, Mask known) {
    rows_ = rows;
    order_ = first_indices(static_cast<int>(rows.size()));
    random_.shuffle(order_);
    for (std::size_t place = 0; place < rows.size(); ++place) rows_[place] = rows[order_[place]];
    a_ = a;
    b_ = b;
    best_ = 0;
    most_ = count_bits(known);
    give_up_at_ = std::max<std::int64_t>(0, budget_.left() - kMaxWorkPerLine);
    budget_.spend(10 * std::ssize(rows));
    shared_[0].assign(1, others);
    const Mask all = first_bits(static_cast<int>(rows.size()));
    grow(0, a == 1 ? fitting(all, others) : all);
    return best_ == 0 ? known : image(order_, best_);
  }

 private:
  // Drops the rows that complete a minor with a-1 chosen rows that share `columns`.
  Mask fitting(Mask candidates, Mask columns) {
    budget_.spend(1 + count_bits(candidates));
    for (const int row : Bits(candidates)) {
      candidates ^= count_bits(rows_[row] & columns) >= b_ - 1 ? bit(row) : 0;
    }
    return candidates;
  }

  Mask choose(int row, Mask candidates) {
    for (int size = a_ - 2; size >= 0; --size) {
      budget_.spend(5 + std::ssize(shared_[size]));
      for (const Mask before : shared_[size]) {
        const Mask columns = before & rows_[row];
        if (count_bits(columns) < b_ - 1) continue;
        if (size == a_ - 2) {
          candidates = fitting(candidates, columns);
        } else {
          shared_[size + 1].push_back(columns);
        }
      }
    }
    return candidates;
  }

  void grow(Mask chosen, Mask candidates) {
    if (count_bits(chosen) > most_) {
      best_ = chosen;
      most_ = count_bits(chosen);
    }
    std::array<std::size_t, kMaxMinorSide> lengths{};
    for (int size = 1; size < a_ - 1; ++size) lengths[size] = shared_[size].size();
    while (count_bits(chosen | candidates) > most_) {
      if (budget_.exhausted() || budget_.left() <= give_up_at_) return;
      const int row = lowest_bit(candidates);
      candidates ^= bit(row);
      grow(chosen | bit(row), choose(row, candidates));
      for (int size = 1; size < a_ - 1; ++size) shared_[size].resize(lengths[size]);
    }
  }

  Random& random_;
  Budget& budget_;
  std::int64_t give_up_at_ = 0;
  int a_ = 0;
  int b_ = 0;
  std::vector<Mask> rows_;
  Permutation order_;
  // shared_[k]: the common columns of each k chosen rows, where there are enough for a minor.
  std::array<std::vector<Mask>, kMaxMinorSide> shared_;
  Mask best_ = 0;
  int most_ = 0;
};

// A matrix by rows (side 0) and by columns (side 1).
class Lines {
 public:
  Lines(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget)
      : lines_{matrix.row_masks(), matrix.transposed().row_masks()},
        minor_{problem.a, problem.b},
        search_(random, budget),
        budget_(budget) {}

  int count(int side) const { return static_cast<int>(lines_[side].size()); }
  Matrix matrix() const { return Matrix::from_masks(lines_[0], count(1)); }

  void set(int side, int index, Mask line) {
    for (const int other : Bits(line ^ lines_[side][index])) lines_[1 - side][other] ^= bit(index);
    lines_[side][index] = line;
  }

  void append(int side) {
    lines_[side].push_back(0);
    set(side, count(side) - 1, first_bits(std::min(minor_[1 - side] - 1, count(1 - side))));
    improve(side, count(side) - 1);
  }

  bool improve(int side, int index) {
    const Mask before = lines_[side][index];
    set(side, index,
        search_.heaviest(lines_[1 - side], first_bits(count(side)) ^ bit(index), minor_[1 - side],
                         minor_[side], before));
    return lines_[side][index] != before;
  }

  void improve_all() {
    for (bool gained = true; gained;) {
      gained = false;
      for (const int side : {1, 0}) {
        for (int index = 0; index < count(side) && !budget_.exhausted(); ++index) {
          gained |= improve(side, index);
        }
      }
    }
  }

 private:
  std::array<std::vector<Mask>, 2> lines_;
  std::array<int, 2> minor_;
  LineSearch search_;
  Budget& budget_;
};

// New rows get b-1 ones among the old columns, and then new columns a-1 ones.
Matrix padded(const Matrix& matrix, const Problem& problem) {
  Matrix result(problem.m, problem.n);
  for (int row = 0; row < problem.m; ++row) {
    for (int col = 0; col < problem.n; ++col) {
      const bool in_old_col =
          row < matrix.rows() && col < matrix.cols() ? matrix.at(row, col) : col < problem.b - 1;
      result.set(row, col, col < matrix.cols() ? in_old_col : row < problem.a - 1);
    }
  }
  return result;
}

}  // namespace

Matrix extended(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget) {
  if (std::max(problem.m, problem.n) > kMaxSearchSide) return padded(matrix, problem);
  Lines lines(matrix, problem, random, budget);
  while (lines.count(0) < problem.m) lines.append(0);
  while (lines.count(1) < problem.n) lines.append(1);
  lines.improve_all();
  return lines.matrix();
}

Matrix refilled(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget) {
  Lines lines(matrix, problem, random, budget);
  budget.spend(4 * problem.m * problem.n);
  std::vector<std::pair<int, int>> cleared(1 + random.below(3));
  for (auto& [side, index] : cleared) {
    side = random.below(2);
    index = random.below(lines.count(side));
    lines.set(side, index, 0);
  }
  for (const auto& [side, index] : cleared) lines.improve(side, index);
  return lines.matrix();
}

}  // namespace zsolve
