#include "search/witness/extension.hpp"

#include <algorithm>
#include <array>

#include "search/witness/line_search.hpp"

namespace zsolve {
namespace {

constexpr int kMostCleared = 3;
// A loss of this many ones makes an exchange half as likely.
constexpr float kLowestTemperature = 0.05F;
constexpr float kHighestTemperature = 0.17F;

// A matrix by rows (side 0) and by columns (side 1).
class Lines {
 public:
  Lines(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget)
      : lines_{matrix.row_masks(), matrix.transposed().row_masks()},
        minor_{problem.a, problem.b},
        ones_(matrix.ones()),
        search_(random, budget),
        random_(random),
        budget_(budget) {
    budget.spend(6 * problem.m * problem.n);
  }

  int ones() const { return ones_; }
  int count(int side) const { return static_cast<int>(lines_[side].size()); }
  const std::vector<Mask>& rows() const { return lines_[0]; }

  void append(int side) {
    lines_[side].push_back(0);
    set(side, count(side) - 1, first_bits(std::min(minor_[1 - side] - 1, count(1 - side))));
    improve(side, count(side) - 1);
  }

  void improve_all() {
    for (int before = -1; before < ones_;) {
      before = ones_;
      for (const int side : {1, 0}) {
        for (int index = 0; index < count(side); ++index) improve(side, index);
      }
    }
  }

  // Clears some lines and fills them again, unless that loses more than `bearable_loss` ones.
  void exchange(int bearable_loss) {
    const int least = ones_ - bearable_loss;
    saved_ = lines_;
    const int saved_ones = ones_;
    std::array<std::pair<int, int>, kMostCleared> cleared;
    const int size = 1 + random_.below(kMostCleared);
    for (int place = 0; place < size; ++place) {
      const int side = random_.below(2);
      cleared[place] = {side, random_light_line(side)};
      set(side, cleared[place].second, 0);
    }
    for (int place = 0; place < size; ++place) {
      improve(cleared[place].first, cleared[place].second, place + 1 == size ? least - ones_ : 1);
    }
    budget_.spend(count(0) + count(1));
    if (ones_ >= least) return;
    std::swap(lines_, saved_);
    ones_ = saved_ones;
  }

 private:
  int random_light_line(int side) {
    const int first = random_.below(count(side));
    const int second = random_.below(count(side));
    return count_bits(lines_[side][second]) < count_bits(lines_[side][first]) ? second : first;
  }

  void set(int side, int index, Mask line) {
    Mask& current = lines_[side][index];
    for (const int other : Bits(line ^ current)) lines_[1 - side][other] ^= bit(index);
    ones_ += count_bits(line) - count_bits(current);
    current = line;
  }

  void improve(int side, int index, int least_gain = 1) {
    const Mask line = search_.heaviest(
        lines_[1 - side], first_bits(count(side)) ^ bit(index), minor_[1 - side], minor_[side],
        count_bits(lines_[side][index]) + std::max(least_gain, 1) - 1);
    if (line != 0) set(side, index, line);
  }

  std::array<std::vector<Mask>, 2> lines_;
  std::array<std::vector<Mask>, 2> saved_;
  std::array<int, 2> minor_;
  int ones_;
  LineSearch search_;
  Random& random_;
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
  return Matrix::from_masks(lines.rows(), problem.n);
}

Matrix exchange_lines(const Matrix& matrix, const Problem& problem, int goal, Random& random,
                      Budget& budget) {
  Lines lines(matrix, problem, random, budget);
  std::vector<Mask> best = lines.rows();
  const float temperature = random.between(kLowestTemperature, kHighestTemperature);
  for (int most = lines.ones(); most < goal && !budget.exhausted();) {
    lines.exchange(static_cast<int>(temperature * random.exponential()));
    if (lines.ones() < most) continue;
    most = lines.ones();
    best = lines.rows();
  }
  return Matrix::from_masks(best, problem.n);
}

}  // namespace zsolve
