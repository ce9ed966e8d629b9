#include <algorithm>

#include "tools/zcheck/rules/rules.hpp"

namespace zcheck {
namespace {

// With these limits a sum of weights fits in 64 bits, and everything else in 128.
constexpr std::int64_t weight_limit = std::int64_t{1} << 42;
constexpr int term_limit = 1 << 20;

/// The weighted sum of the counting inequalities below k rows. It does not depend on the last of
/// those rows, since each column is worked out for both of its values there.
class WeightedSum {
 public:
  /// Reads the witness from the price on.
  WeightedSum(const Pattern& pattern, int k, Payload& witness)
      : a_(pattern.question().a), price_(witness.wide_below(weight_limit)) {
    const Question& question = pattern.question();
    const Mask last = k == 0 ? 0 : bit(k - 1);
    std::fill_n(weights_.begin(), question.n, Weights{});
    for (int terms = witness.below(term_limit); terms > 0; --terms) {
      const Mask held = witness.subset_of(question.m);
      const std::int64_t weight = witness.wide_below(weight_limit);
      const int t = std::popcount(held);
      is_valid_ &= t < a_ && held <= first_bits(k);
      if (!is_valid_) return;
      limit_ += Wide{weight} * (question.b - 1) * choose(question.m - k, a_ - t);
      Mask columns = first_bits(question.n);
      for (Mask rest = held & ~last; rest != 0; rest &= rest - 1) {
        columns &= pattern.rows().ones[std::countr_zero(rest)];
      }
      for (; columns != 0; columns &= columns - 1) {
        Weights& weights = weights_[std::countr_zero(columns)];
        weights[1][t] += weight;
        weights[0][t] += (held & last) == 0 ? weight : 0;
      }
    }
  }

  /// Whether every T is a set of fewer than a of the k rows.
  bool is_valid() const { return is_valid_; }
  Wide price() const { return price_; }
  /// The first sum on the inequality's right side.
  Wide limit() const { return limit_; }

  /// The term of column j, if its cell in the last row is `value`. There must be a possible q.
  Wide term(int j, int value, int least_q, int most_q) const {
    Wide best = 0;
    for (int q = least_q; q <= most_q; ++q) {
      Wide gain = price_ * q;
      for (int t = 0; t < a_; ++t) gain -= Wide{weights_[j][value][t]} * choose(q, a_ - t);
      best = q == least_q ? gain : std::max(best, gain);
    }
    return best;
  }

 private:
  /// The total weight of the sets that a column holds: by its last cell, then by their size.
  using Weights = std::array<std::array<std::int64_t, max_minor>, 2>;

  int a_;
  std::int64_t price_;
  Wide limit_ = 0;
  bool is_valid_ = true;
  std::array<Weights, max_side> weights_;
};

int complete_rows(const Pattern& pattern) {
  const Lines& rows = pattern.rows();
  int k = 0;
  while (k < rows.count && std::popcount(rows.ones[k] | rows.zeros[k]) == pattern.cols().count) ++k;
  return k;
}

}  // namespace

const char* weighted_counting_flaw(const Premises& premises, Payload& witness) {
  const auto& [pattern, candidates, forced] = premises;
  const int k = complete_rows(pattern);
  const bool listed = witness.below(2) == 1;
  const WeightedSum sum(pattern, k, witness);
  if (!sum.is_valid()) return "T is too large, or not inside the prefix";
  if (listed) {
    const RowList& list = candidates.list(forced);
    if (list.fails() || !pattern.narrow_columns(forced, list.room())) return nullptr;
  }
  const Lines& cols = pattern.cols();
  int need = pattern.question().ones;
  Wide supply = sum.limit();
  for (int j = 0; j < cols.count; ++j) {
    const int above = std::popcount(cols.ones[j] & first_bits(k));
    need -= above;
    supply +=
        sum.term(j, k > 0 && has(cols.ones[j], k - 1), cols.lo[j] - above, cols.hi[j] - above);
  }
  return sum.price() * need > supply ? nullptr : "the weighted count is within its limit";
}

void learn_cut(const Premises& premises, Payload witness) {
  const auto& [pattern, candidates, forced] = premises;
  if (witness.below(2) == 1) return;
  const WeightedSum sum(pattern, forced, witness);
  const RowList& list = candidates.list(forced - 1);
  if (!sum.is_valid() || list.fails()) return;
  const int n = pattern.question().n;
  const int below = pattern.question().m - forced;
  const Room after_zero = list.room().after(0, below);
  const Room after_one = list.room().after(first_bits(n), below);
  Cut cut{sum.price() * list.need() - sum.limit(), std::vector<Wide>(n)};
  // A cell with no possible q rules the candidate out, so any value of its term is sound.
  for (int j = 0; j < n; ++j) {
    const Wide zero = sum.term(j, 0, after_zero.lo[j], after_zero.hi[j]);
    cut.least -= zero;
    cut.weights[j] = sum.price() + sum.term(j, 1, after_one.lo[j], after_one.hi[j]) - zero;
  }
  candidates.add_cut(forced - 1, std::move(cut));
}

}  // namespace zcheck
