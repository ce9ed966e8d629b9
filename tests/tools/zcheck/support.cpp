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

/// For each order of the columns that the group allows, the greatest image has its rows of equal
/// sum sorted.
bool is_greatest(const Rows& rows, const Sums& sums) {
  std::vector<int> order(sums.cols.size());
  std::iota(order.begin(), order.end(), 0);
  const auto keys = [&] {
    std::vector<int> result;
    for (const Mask row : rows) {
      int key = std::popcount(row);
      for (const int j : order) key = 2 * key + (has(row, j) ? 1 : 0);
      result.push_back(key);
    }
    return result;
  };
  const std::vector<int> own = keys();
  do {
    const auto stays = [&](int j, Interval interval) { return sums.cols[j] == interval; };
    if (!std::equal(order.begin(), order.end(), sums.cols.begin(), stays)) continue;
    std::vector<int> image = keys();
    for (auto row = image.begin(); row != image.end(); ++row) {
      for (auto later = row; later != image.end(); ++later) {
        if (*later >> order.size() == *row >> order.size() && *later > *row)
          std::swap(*row, *later);
      }
    }
    if (image > own) return false;
  } while (std::next_permutation(order.begin(), order.end()));
  return true;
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
    Rows rows(question.m);
    for (int rank = 0; rank < question.m; ++rank) rows[sums.row_of_rank(rank)] = (*at)[rank];
    if (has_sums(rows, sums) && is_greatest(rows, sums)) models.push_back(rows);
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
  TinyCase result{exact_question(cell, ones_in(rows)), sorted_sums(cell, rows)};
  loosen(result.sums.rows, cell.n, dice);
  loosen(result.sums.cols, cell.m, dice);
  result.sums.by_rank = dice.permutation(cell.m, dice.between(0, 2));
  const std::vector<Interval> ranked = result.sums.rows;
  for (int rank = 0; rank < cell.m; ++rank)
    result.sums.rows[result.sums.by_rank[rank]] = ranked[rank];
  return result;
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
