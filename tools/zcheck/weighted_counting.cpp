#include <algorithm>

#include "tools/zcheck/rules.hpp"

namespace zcheck {
namespace {

// With these limits a sum of weights fits in 64 bits, and everything else in 128.
constexpr std::int64_t weight_limit = std::int64_t{1} << 42;
constexpr int term_limit = 1 << 20;
using Wide = __int128;

/// The total weight of the sets of t rows that a column holds, by t.
using Weights = std::array<std::int64_t, max_minor>;

int complete_rows(const Pattern& pattern) {
  const Lines& rows = pattern.rows();
  int k = 0;
  while (k < rows.count && std::popcount(rows.ones[k] | rows.zeros[k]) == pattern.cols().count) ++k;
  return k;
}

/// The most that a column earns with from `least` to `most` more ones.
Wide best_gain(int least, int most, std::int64_t price, const Weights& weights, int a) {
  Wide best = 0;
  for (int q = least; q <= most; ++q) {
    Wide gain = price * q;
    for (int t = 0; t < a; ++t) gain -= Wide{weights[t]} * choose(q, a - t);
    best = q == least ? gain : std::max(best, gain);
  }
  return best;
}

}  // namespace

const char* weighted_counting_flaw(const Premises& premises, Payload& witness) {
  auto& [pattern, candidates, forced] = premises;
  const Question& question = pattern.question();
  const int k = complete_rows(pattern);
  const bool listed = witness.below(2) == 1;
  const std::int64_t price = witness.wide_below(weight_limit);

  Wide supply = 0;
  std::array<Weights, max_side> weights;
  std::fill_n(weights.begin(), question.n, Weights{});
  for (int terms = witness.below(term_limit); terms > 0; --terms) {
    const Mask held = witness.subset_of(question.m);
    const std::int64_t weight = witness.wide_below(weight_limit);
    const int t = std::popcount(held);
    if (t >= question.a || held > first_bits(k)) return "T is too large, or not inside the prefix";
    supply += Wide{weight} * (question.b - 1) * choose(question.m - k, question.a - t);
    for (int j = 0; j < question.n; ++j) {
      weights[j][t] += (held & ~pattern.cols().ones[j]) == 0 ? weight : 0;
    }
  }

  if (listed) {
    const RowList& list = candidates.list(forced);
    if (list.fails() || !pattern.narrow_columns(forced, list.room())) return nullptr;
  }
  int need = question.ones;
  for (int j = 0; j < question.n; ++j) {
    const Lines& cols = pattern.cols();
    const int above = std::popcount(cols.ones[j] & first_bits(k));
    need -= above;
    supply += best_gain(cols.lo[j] - above, cols.hi[j] - above, price, weights[j], question.a);
  }
  return Wide{price} * need > supply ? nullptr : "the weighted count is within its limit";
}

}  // namespace zcheck
