#include "tools/zcheck/claims/partitions.hpp"

#include <algorithm>
#include <unordered_map>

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

/// The prefix must have a completion.
void extend(const Question& q, const Prefix& prefix, int cap, std::vector<std::uint8_t>& sums,
            std::vector<std::uint8_t>& records) {
  if (prefix.length == q.n) {
    records.insert(records.end(), sums.begin(), sums.end());
    records.push_back(greatest_row_sum(q, sums));
    return;
  }
  // The least next sum is that of the most even completion, and so needs no test.
  const int rest = q.ones - prefix.ones, left = q.n - prefix.length;
  const int even = (rest + left - 1) / left;
  for (int sum = std::min(cap, rest); sum >= even; --sum) {
    if (sum > even && !can_complete(q, prefix.with(sum, q.a), sum)) continue;
    sums[prefix.length] = sum;
    extend(q, prefix.with(sum, q.a), sum, sums, records);
  }
}

/// Counts the completions of prefixes, and remembers those that have many.
class Completions {
 public:
  explicit Completions(const Question& question) : question_(question) {}

  std::size_t count(const Prefix& prefix, int cap) {
    if (cap <= 1 || prefix.length == question_.n || prefix.ones == question_.ones) return 1;
    // Prefixes differ in their room under argument A only as far as the rest can use it up.
    const Question& q = question_;
    const int rest = q.ones - prefix.ones, left = q.n - prefix.length;
    const std::int64_t room = std::min((q.b - 1) * choose(q.m, q.a) - prefix.subsets,
                                       rest / cap * choose(cap, q.a) + choose(rest % cap, q.a));
    // 35 bits, then 13, 7 and 7.
    const std::int64_t key = ((room << 13 | rest) << 7 | left) << 7 | cap;
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    // Even sums come first: they have the most completions, and so reach the limit soonest.
    std::size_t total = 0;
    for (int sum = (rest + left - 1) / left; sum <= std::min(cap, rest); ++sum) {
      if (!can_complete(q, prefix.with(sum, q.a), sum)) break;
      total += count(prefix.with(sum, q.a), sum);
      if (total <= max_partitions) continue;
      fail("more than {} partitions pass arguments A and I, which is the limit", max_partitions);
    }
    if (known_.size() == most_known) known_.clear();
    if (total >= 8) known_.emplace(key, total);
    return total;
  }

 private:
  static constexpr std::size_t most_known = 1 << 17;

  const Question& question_;
  std::unordered_map<std::int64_t, std::size_t> known_;
};

}  // namespace

bool has_column_partition(const Question& question) {
  return can_complete(question, {}, question.m);
}

std::size_t count_column_partitions(const Question& question) {
  return has_column_partition(question) ? Completions(question).count({}, question.m) : 0;
}

std::vector<std::uint8_t> column_partitions(const Question& question, std::size_t expected) {
  std::vector<std::uint8_t> sums(question.n), records;
  records.reserve(expected * (question.n + 1));
  if (has_column_partition(question)) extend(question, {}, question.m, sums, records);
  return records;
}

}  // namespace zcheck
