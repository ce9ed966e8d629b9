#include "tests/tools/zcheck/support.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace zcheck::test {
namespace {

int column_sum(const Rows& rows, int j) {
  int sum = 0;
  for (const Mask row : rows) sum += has(row, j) ? 1 : 0;
  return sum;
}

bool inside(int sum, Interval interval) {
  return interval.lo <= sum && sum <= interval.hi;
}

bool has_sums(const Rows& rows, const Sums& sums) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!inside(std::popcount(rows[i]), sums.rows[i])) return false;
  }
  for (int j = 0; j < std::ssize(sums.cols); ++j) {
    if (!inside(column_sum(rows, j), sums.cols[j])) return false;
  }
  return true;
}

/// The rows as text, in the given order, with the columns of each interval sorted.
Matrix with_sorted_columns(const Rows& rows, const std::vector<int>& order, const Sums& sums) {
  Matrix columns(sums.cols.size());
  for (int j = 0; j < std::ssize(columns); ++j) {
    for (const int i : order) columns[j] += has(rows[i], j) ? '1' : '0';
    for (int left = 0; left < j; ++left) {
      if (sums.cols[left] == sums.cols[j] && columns[left] < columns[j])
        std::swap(columns[left], columns[j]);
    }
  }
  return transposed(columns);
}

/// For each order of the rows that the group allows, the greatest image has its columns sorted.
Rows greatest_image(const Rows& rows, const Sums& sums) {
  std::vector<int> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  const auto keeps_sum = [&](int i, Mask row) {
    return std::popcount(rows[i]) == std::popcount(row);
  };
  Matrix greatest;
  do {
    if (!std::equal(order.begin(), order.end(), rows.begin(), keeps_sum)) continue;
    greatest = std::max(greatest, with_sorted_columns(rows, order, sums));
  } while (std::next_permutation(order.begin(), order.end()));
  Rows image;
  for (const std::string& row : greatest)
    image.push_back(std::stoull(std::string(row.rbegin(), row.rend()), nullptr, 2));
  return image;
}

Rows in_case_order(const Rows& ranked, const Sums& sums) {
  Rows rows(ranked.size());
  for (int rank = 0; rank < std::ssize(rows); ++rank) rows[sums.row_of_rank(rank)] = ranked[rank];
  return rows;
}

void loosen(std::vector<Interval>& intervals, int length, Dice& dice) {
  const int style = dice.between(0, 3);
  const Interval hull{intervals.back().lo, intervals.front().hi};
  for (Interval& interval : intervals) {
    if (style == 1) interval = {dice.between(0, interval.lo), dice.between(interval.hi, length)};
    if (style == 2) interval = hull;
    if (style == 3) interval = {0, length};
  }
}

Sums loosened(Sums sums, Dice& dice) {
  const int m = static_cast<int>(sums.rows.size());
  loosen(sums.rows, static_cast<int>(sums.cols.size()), dice);
  loosen(sums.cols, m, dice);
  sums.by_rank = dice.permutation(m, dice.between(0, 2));
  const std::vector<Interval> ranked = sums.rows;
  for (int rank = 0; rank < m; ++rank) sums.rows[sums.by_rank[rank]] = ranked[rank];
  return sums;
}

}  // namespace

std::vector<int> Dice::permutation(int count, int swaps) {
  std::vector<int> result(count);
  std::iota(result.begin(), result.end(), 0);
  while (swaps-- > 0) {
    const int first = between(0, count - 1);
    std::swap(result[first], result[between(0, count - 1)]);
  }
  return result;
}

int ones_in(const Rows& rows) {
  int ones = 0;
  for (const Mask row : rows) ones += std::popcount(row);
  return ones;
}

bool is_admissible(const Cell& cell, const Rows& rows) {
  for (Mask chosen = 0; chosen < bit(cell.m); ++chosen) {
    if (std::popcount(chosen) != cell.a) continue;
    Mask common = first_bits(cell.n);
    for (int i = 0; i < cell.m; ++i) {
      if (has(chosen, i)) common &= rows[i];
    }
    if (std::popcount(common) >= cell.b) return false;
  }
  return true;
}

const std::vector<Rows>& admissible_matrices(const Cell& cell) {
  static std::map<Cell, std::vector<Rows>> known;
  std::vector<Rows>& matrices = known[cell];
  if (!matrices.empty()) return matrices;
  Rows rows(cell.m);
  for (Mask code = 0; code < bit(cell.m * cell.n); ++code) {
    bool sorted = true;
    for (int i = 0; sorted && i < cell.m; ++i) {
      rows[i] = code >> (i * cell.n) & first_bits(cell.n);
      sorted = i == 0 || std::popcount(rows[i]) <= std::popcount(rows[i - 1]);
    }
    if (sorted && is_admissible(cell, rows)) matrices.push_back(rows);
  }
  std::stable_sort(matrices.begin(), matrices.end(),
                   [](const Rows& x, const Rows& y) { return ones_in(x) < ones_in(y); });
  return matrices;
}

int exact_z(const Cell& cell) {
  return ones_in(admissible_matrices(cell).back());
}

Question exact_question(const Cell& cell, int ones) {
  Question question(cell, ones);
  for (int i = 1; i <= cell.m; ++i) {
    for (int j = 1; j <= cell.n; ++j) {
      if (i < cell.m || j < cell.n) question.z[i][j] = exact_z({cell.a, cell.b, i, j});
    }
  }
  return question;
}

std::vector<Rows> models_of(const Question& question, const Sums& sums) {
  const std::vector<Rows>& all = admissible_matrices(question);
  auto at = std::partition_point(all.begin(), all.end(),
                                 [&](const Rows& rows) { return ones_in(rows) < question.ones; });
  std::vector<Rows> models;
  for (; at != all.end() && ones_in(*at) == question.ones; ++at) {
    const Rows rows = in_case_order(*at, sums);
    if (has_sums(rows, sums) && rows == greatest_image(rows, sums)) models.push_back(rows);
  }
  return models;
}

Sums sorted_sums(const Cell& cell, const Rows& rows) {
  Sums sums;
  for (const Mask row : rows) sums.rows.push_back({std::popcount(row), std::popcount(row)});
  for (int j = 0; j < cell.n; ++j) sums.cols.push_back({column_sum(rows, j), column_sum(rows, j)});
  for (auto* side : {&sums.rows, &sums.cols}) {
    std::sort(side->begin(), side->end(), [](Interval x, Interval y) { return x.lo > y.lo; });
  }
  return sums;
}

TinyCase random_case(Dice& dice) {
  static constexpr std::array<Cell, 9> cells{{{2, 2, 3, 3},
                                              {2, 2, 4, 4},
                                              {2, 2, 4, 3},
                                              {2, 3, 3, 4},
                                              {3, 2, 4, 3},
                                              {3, 3, 4, 4},
                                              {3, 2, 4, 4},
                                              {1, 3, 3, 4},
                                              {2, 1, 3, 4}}};
  const Cell cell = dice.pick(cells);
  const std::vector<Rows>& all = admissible_matrices(cell);
  const int count = static_cast<int>(all.size());
  // Dense matrices leave the counting rules no slack to hide a fault in.
  const Rows& rows = all[count - dice.between(1, dice.one_in(4) ? count : 1 + count / 30)];
  return {exact_question(cell, ones_in(rows)), loosened(sorted_sums(cell, rows), dice)};
}

TinyCase case_with_model(const Cell& cell, Dice& dice, Rows& model) {
  Rows rows(cell.m);
  for (const int at : dice.permutation(cell.m * cell.n, 2 * cell.m * cell.n)) {
    rows[at / cell.n] ^= bit(at % cell.n);
    if (!is_admissible(cell, rows)) rows[at / cell.n] ^= bit(at % cell.n);
  }
  std::vector<int> order = dice.permutation(cell.n, 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int x, int y) { return column_sum(rows, x) > column_sum(rows, y); });
  for (Mask& row : rows) {
    const Mask unordered = std::exchange(row, 0);
    for (int j = 0; j < cell.n; ++j) row |= has(unordered, order[j]) ? bit(j) : 0;
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [](Mask x, Mask y) { return std::popcount(x) > std::popcount(y); });
  const Sums sums = loosened(sorted_sums(cell, rows), dice);
  model = greatest_image(in_case_order(rows, sums), sums);
  return {Question(cell, ones_in(rows)), sums};
}

std::string varints(const std::vector<std::uint64_t>& numbers) {
  std::string bytes;
  for (std::uint64_t number : numbers) {
    for (; number > 127; number /= 128) bytes += static_cast<char>(128 + number % 128);
    bytes += static_cast<char>(number);
  }
  return bytes;
}

std::string clause_step(char tag, const std::vector<int>& literals) {
  std::string bytes(1, tag);
  for (const int literal : literals) bytes += varints({from_dimacs(literal)});
  return bytes + '\0';
}

std::string lemma_step(const std::vector<std::uint64_t>& payload) {
  return "l" + varints({varints(payload).size()}) + varints(payload);
}

}  // namespace zcheck::test
