#include "solver/propagators/counting_tests.hpp"

#include <algorithm>

namespace zsolve {

bool ResidualTest::refutes(Prefix& prefix) {
  const Shape& shape = prefix.shape();
  const ColumnRoom& room = prefix.top().room;
  for (int size = 0; size < shape.a; ++size) {
    const int rest = shape.a - size;
    const std::int64_t capacity = (shape.b - 1) * choose(prefix.rows_left(), rest);
    prefix.charge(8 * prefix.sets(size).size());
    for (const RowSet& set : prefix.sets(size)) {
      std::int64_t load = 0;
      for (const int col : Bits(set.cols)) load += choose(room.lo[col], rest);
      if (load > capacity) {
        set_ = set.rows;
        return true;
      }
    }
  }
  return false;
}

void ResidualTest::justify(const Prefix& prefix, Lemma& lemma) {
  lemma.by(Rule::kCounting, {kRows, first_bits(prefix.size()), set_});
}

bool InclusionTest::refutes(Prefix& prefix) {
  const Shape& shape = prefix.shape();
  prefix.charge(60 * prefix.size());
  // Each round puts one deleted row back, the first one first.
  ColumnCounts sums = prefix.top().room.lo;
  deleted_rows_ = first_bits(prefix.size());
  for (int row = 0; row < prefix.size(); ++row) {
    if (too_dense(shape, sums, prefix.rows_left() + row)) return true;
    deleted_rows_ ^= bit(row);
    for (const int col : Bits(prefix.row(row))) ++sums[col];
  }
  return too_dense(shape, sums, shape.m);
}

bool InclusionTest::too_dense(const Shape& shape, const ColumnCounts& sums, int rows) {
  std::array<Mask, 65> cols_with_sum;
  std::fill_n(cols_with_sum.begin(), shape.m + 1, 0);
  for (int col = 0; col < shape.n; ++col) cols_with_sum[sums[col]] |= bit(col);
  kept_cols_ = 0;
  int ones = 0;
  int kept = 0;
  for (int sum = shape.m; sum > 0; --sum) {
    for (const int col : Bits(cols_with_sum[sum])) {
      kept_cols_ |= bit(col);
      ones += sum;
      if (ones > shape.upper(rows, ++kept)) return true;
    }
  }
  return false;
}

void InclusionTest::justify(const Prefix& /*prefix*/, Lemma& lemma) {
  lemma.by(Rule::kInclusion, {kRows, deleted_rows_, kept_cols_});
}

}  // namespace zsolve
