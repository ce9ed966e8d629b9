#include "tools/zcheck/rules/rules.hpp"

#include <algorithm>
#include <numeric>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

using Permutation = std::array<int, max_side>;

/// The pattern, or its transpose.
struct View {
  bool transposed;
  const Lines& rows;
  const Lines& cols;
};

View read_side(const Pattern& pattern, Payload& witness) {
  if (witness.below(2) == 0) return {false, pattern.rows(), pattern.cols()};
  return {true, pattern.cols(), pattern.rows()};
}

bool can_total(const Lines& lines, int ones) {
  return std::accumulate(lines.lo.begin(), lines.lo.begin() + lines.count, 0) <= ones &&
         std::accumulate(lines.hi.begin(), lines.hi.begin() + lines.count, 0) >= ones;
}

const char* sums_flaw(const Premises& premises, Payload& /*witness*/) {
  const Pattern& pattern = premises.pattern;
  const int ones = pattern.question().ones;
  const bool possible = can_total(pattern.rows(), ones) && can_total(pattern.cols(), ones);
  return possible ? "the sums can still be met" : nullptr;
}

const char* minor_flaw(const Premises& premises, Payload& witness) {
  const Pattern& pattern = premises.pattern;
  const Question& question = pattern.question();
  const Mask rows = witness.subset_of(question.m);
  const Mask cols = witness.subset_of(question.n);
  if (std::popcount(rows) != question.a || std::popcount(cols) != question.b) {
    return "the minor has the wrong size";
  }
  for (int i = 0; i < question.m; ++i) {
    if (has(rows, i) && (cols & ~pattern.rows().ones[i]) != 0) return "the minor is not all ones";
  }
  return nullptr;
}

bool read_permutation(Payload& witness, int count, Permutation& permutation) {
  Mask seen = 0;
  for (int i = 0; i < count; ++i) {
    permutation[i] = witness.below(count);
    seen |= bit(permutation[i]);
  }
  return seen == first_bits(count);
}

bool keeps_given_rows(const Pattern& pattern, const Permutation& row_of,
                      const Permutation& col_of) {
  const std::span<const Mask> given = pattern.sums().given_rows();
  for (int i = 0; i < std::ssize(given); ++i) {
    if (row_of[i] >= std::ssize(given)) return false;
    Mask image = 0;
    for (int j = 0; j < pattern.cols().count; ++j)
      image |= (given[row_of[i]] >> col_of[j] & 1) << j;
    if (image != given[i]) return false;
  }
  return true;
}

bool is_in_group(const Pattern& pattern, const Permutation& row_of, const Permutation& col_of) {
  const Lines& rows = pattern.rows();
  for (int i = 0; i < rows.count; ++i) {
    const int from = row_of[i];
    const int sum = rows.lo[i];
    if (from != i && (rows.hi[i] != sum || rows.lo[from] != sum || rows.hi[from] != sum))
      return false;
  }
  const std::vector<Interval>& intervals = pattern.sums().cols;
  for (int j = 0; j < pattern.cols().count; ++j) {
    if (intervals[col_of[j]] != intervals[j]) return false;
  }
  return true;
}

const char* symmetry_flaw(const Premises& premises, Payload& witness) {
  const Pattern& pattern = premises.pattern;
  const Lines& rows = pattern.rows();
  const int n = pattern.cols().count;
  Permutation row_of, col_of;
  if (!read_permutation(witness, rows.count, row_of) || !read_permutation(witness, n, col_of)) {
    return "a list is not a permutation";
  }
  if (!keeps_given_rows(pattern, row_of, col_of)) return "the permutation changes the given rows";
  if (!is_in_group(pattern, row_of, col_of)) return "the permutation leaves the case's group";
  for (int i = pattern.sums().given(); i < rows.count; ++i) {
    for (int j = 0; j < n; ++j) {
      if (row_of[i] == i && col_of[j] == j) continue;
      const int evidence = has(rows.ones[row_of[i]], col_of[j]) + has(rows.zeros[i], j);
      if (evidence == 2) return nullptr;
      if (evidence == 0) return "the permutation does not make the matrix greater";
    }
  }
  return "the permutation does not make the matrix greater";
}

/// The fewest ones that column j can have outside the rows `removed`.
int least_outside(const Lines& cols, int j, Mask removed) {
  return std::max(std::popcount(cols.ones[j] & ~removed),
                  cols.lo[j] - std::popcount(removed & ~cols.zeros[j]));
}

/// The least that the ones which `row` still lacks add to the count.
std::int64_t count_of_open_cells(const View& view, int row, Mask removed) {
  const int lacking = view.rows.lo[row] - std::popcount(view.rows.ones[row]);
  if (lacking == 0) return 0;
  std::array<std::int64_t, max_side> terms;
  auto* end = terms.begin();
  for (int j = 0; j < view.cols.count; ++j) {
    if (has(view.rows.ones[row] | view.rows.zeros[row], j)) continue;
    *end++ = choose(least_outside(view.cols, j, removed), view.rows.minor - 1);
  }
  std::sort(terms.begin(), end);
  return std::accumulate(terms.begin(), terms.begin() + lacking, std::int64_t{0});
}

const char* counting_flaw(const Premises& premises, Payload& witness) {
  const Pattern& pattern = premises.pattern;
  const View view = read_side(pattern, witness);
  const Mask removed = witness.subset_of(view.rows.count);
  const Mask held = witness.subset_of(view.rows.count);
  const int more = view.rows.minor - std::popcount(held);
  if ((held & ~removed) != 0 || more < 1) return "T is too large, or not inside R";
  std::int64_t count = 0;
  for (int j = 0; j < view.cols.count; ++j) {
    if ((held & ~view.cols.ones[j]) == 0)
      count += choose(least_outside(view.cols, j, removed), more);
  }
  if (std::has_single_bit(held))
    count += count_of_open_cells(view, std::countr_zero(held), removed);
  const int outside = view.rows.count - std::popcount(removed);
  return count > (view.cols.minor - 1) * choose(outside, more) ? nullptr
                                                               : "the count is within its limit";
}

const char* inclusion_flaw(const Premises& premises, Payload& witness) {
  const Pattern& pattern = premises.pattern;
  const View view = read_side(pattern, witness);
  const Mask removed = witness.subset_of(view.rows.count);
  const Mask kept = witness.subset_of(view.cols.count);
  int ones = 0;
  for (int j = 0; j < view.cols.count; ++j) {
    if (has(kept, j)) ones += least_outside(view.cols, j, removed);
  }
  const int height = view.rows.count - std::popcount(removed);
  const int width = std::popcount(kept);
  const auto& z = pattern.question().z;
  const int bound = view.transposed ? z[width][height] : z[height][width];
  return ones > bound ? nullptr : "the submatrix is within its bound";
}

const char* no_candidate_flaw(const Premises& premises, Payload& /*witness*/) {
  const Lines& rows = premises.pattern.rows();
  const int k = premises.forced;
  if (k == rows.count) return "no row follows the forced ones";
  const bool none = premises.candidates.force(k, rows.ones[k], rows.zeros[k]).count == 0;
  return none ? nullptr : "a live candidate agrees with the next row";
}

constexpr std::array<Rule, 7> rules{{{"sums", sums_flaw},
                                     {"minor", minor_flaw},
                                     {"symmetry", symmetry_flaw},
                                     {"counting", counting_flaw},
                                     {"inclusion", inclusion_flaw},
                                     {"weighted counting", weighted_counting_flaw, learn_cut},
                                     {"no candidate", no_candidate_flaw}}};

}  // namespace

const Rule& find_rule(int number) {
  if (number < 1 || number > std::ssize(rules)) fail("there is no lemma rule {}", number);
  return rules[number - 1];
}

}  // namespace zcheck
