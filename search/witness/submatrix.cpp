// Once the rows are chosen, the best columns are the heaviest. So only rows are searched.

#include "search/witness/submatrix.hpp"

#include <algorithm>

#include "search/combinatorics/subsets.hpp"

namespace zsolve {
namespace {

constexpr float kTemperature = 0.15F;

std::vector<int> heaviest_first(const std::vector<int>& sums, Random& random) {
  std::vector<int> order = first_indices(static_cast<int>(sums.size()));
  random.shuffle(order);
  std::ranges::stable_sort(order, std::greater(), [&sums](int index) { return sums[index]; });
  return order;
}

class RowChoice {
 public:
  RowChoice(const Matrix& host, int cols) : host_(host), cols_(cols), sums_(host.cols()) {}

  void add(int row, int sign) {
    for (int col = 0; col < host_.cols(); ++col) sums_[col] += host_.at(row, col) ? sign : 0;
  }

  // The ones in the heaviest columns.
  int ones() {
    histogram_.assign(host_.rows() + 1, 0);
    for (const int sum : sums_) ++histogram_[sum];
    int total = 0;
    for (int sum = host_.rows(), wanted = cols_; wanted > 0; --sum) {
      total += sum * std::min(wanted, histogram_[sum]);
      wanted -= histogram_[sum];
    }
    return total;
  }

 private:
  const Matrix& host_;
  int cols_;
  std::vector<int> sums_;
  std::vector<int> histogram_;
};

std::vector<int> choose_rows(const Matrix& host, int rows, int cols, int swaps, Random& random,
                             Budget& budget) {
  std::vector<int> order = heaviest_first(host.row_sums(), random);
  std::vector<int> best(order.begin(), order.begin() + rows);
  if (rows == host.rows() || cols == host.cols() || rows == 0) return best;
  RowChoice choice(host, cols);
  for (const int row : best) choice.add(row, 1);
  int ones = choice.ones();
  int most = ones;
  for (; swaps > 0 && !budget.exhausted(); --swaps) {
    budget.spend(3 * (host.rows() + host.cols()));
    int& inside = order[random.below(rows)];
    int& outside = order[rows + random.below(host.rows() - rows)];
    const auto exchange = [&] {
      choice.add(inside, -1);
      choice.add(outside, 1);
      std::swap(inside, outside);
    };
    exchange();
    const int after = choice.ones();
    if (static_cast<float>(ones - after) > kTemperature * random.exponential()) {
      exchange();
      continue;
    }
    ones = after;
    if (ones > most) best.assign(order.begin(), order.begin() + rows);
    most = std::max(most, ones);
  }
  return best;
}

}  // namespace

Matrix heavy_submatrix(const Matrix& host, int rows, int cols, int swaps, Random& random,
                       Budget& budget) {
  if (host.rows() <= rows && host.cols() <= cols) return host;
  rows = std::min(rows, host.rows());
  cols = std::min(cols, host.cols());
  const std::vector<int> kept_rows = choose_rows(host, rows, cols, swaps, random, budget);
  std::vector<int> kept_cols =
      heaviest_first(host.select(kept_rows, first_indices(host.cols())).col_sums(), random);
  kept_cols.resize(cols);
  return host.select(kept_rows, kept_cols);
}

}  // namespace zsolve
