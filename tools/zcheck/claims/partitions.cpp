#include "tools/zcheck/claims/partitions.hpp"

#include <algorithm>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

/// The first sums of a partition.
struct Prefix {
  int length = 0;
  int ones = 0;
  std::int64_t subsets = 0;  ///< The left side of argument A.

  Prefix with(int sum, int a) const { return {length + 1, ones + sum, subsets + choose(sum, a)}; }
};

bool passes(const Question& q, const Prefix& prefix) {
  return prefix.subsets <= (q.b - 1) * choose(q.m, q.a) && prefix.ones <= q.z[q.m][prefix.length];
}

/// Whether some sums of at most `cap` complete the prefix. The most even ones give the least
/// count for argument A and the least first sums for argument I, so only they need be tried.
bool can_complete(const Question& q, Prefix prefix, int cap) {
  if (prefix.ones > q.ones || q.ones - prefix.ones > cap * (q.n - prefix.length)) return false;
  while (passes(q, prefix)) {
    const int left = q.n - prefix.length;
    if (left == 0) return true;
    prefix = prefix.with((q.ones - prefix.ones + left - 1) / left, q.a);
  }
  return false;
}

int greatest_row_sum(const Question& q, const std::vector<std::uint8_t>& sums) {
  const std::int64_t limit = (q.b - 1) * choose(q.m - 1, q.a - 1);
  std::int64_t count = 0;
  int taken = 0;
  for (int j = q.n - 1; j >= 0; --j) {
    if (sums[j] == 0) continue;
    count += choose(sums[j] - 1, q.a - 1);
    if (count > limit) break;
    ++taken;
  }
  return taken;
}

void extend(const Question& q, const Prefix& prefix, int cap, std::vector<std::uint8_t>& sums,
            std::vector<std::uint8_t>& records) {
  if (!can_complete(q, prefix, cap)) return;
  if (prefix.length == q.n) {
    if (records.size() >= max_partitions * (q.n + 1)) {
      fail("more than {} partitions pass arguments A and I, which is the limit", max_partitions);
    }
    records.insert(records.end(), sums.begin(), sums.end());
    records.push_back(greatest_row_sum(q, sums));
    return;
  }
  for (int sum = cap; sum >= 0; --sum) {
    sums[prefix.length] = sum;
    extend(q, prefix.with(sum, q.a), sum, sums, records);
  }
}

}  // namespace

bool has_column_partition(const Question& question) {
  return can_complete(question, {}, question.m);
}

std::vector<std::uint8_t> column_partitions(const Question& question) {
  std::vector<std::uint8_t> sums(question.n), records;
  extend(question, {}, question.m, sums, records);
  return records;
}

}  // namespace zcheck
