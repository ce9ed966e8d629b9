#include "tools/zcheck/rules/lemmas.hpp"

#include <algorithm>
#include <limits>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/rules/rules.hpp"

namespace zcheck {
namespace {

struct LemmaHeader {
  int rule;
  int forced;
};

/// Reads all that comes before the witness, and calls `visit(row, ones, zeros)` for each row.
template <typename Visit>
LemmaHeader read_pattern(const Cell& cell, Payload& payload, const Visit& visit) {
  const LemmaHeader header{payload.below(std::numeric_limits<int>::max()),
                           payload.below(cell.m + 1)};
  const int rows = payload.below(cell.m + 1);
  for (int i = 0; i < rows; ++i) {
    const Mask ones = payload.subset_of(cell.n);
    const Mask zeros = payload.subset_of(cell.n);
    if ((ones & zeros) != 0) fail("a cell in row {} of the lemma is both 1 and 0", i);
    visit(i, ones, zeros);
  }
  return header;
}

}  // namespace

std::uint64_t Payload::next() {
  if (rest_.empty()) fail("the lemma has too few numbers");
  const std::uint64_t number = rest_.front();
  rest_ = rest_.subspan(1);
  return number;
}

std::int64_t Payload::wide_below(std::int64_t limit) {
  const std::uint64_t number = next();
  if (number >= static_cast<std::uint64_t>(limit)) {
    fail("the lemma has {} where a number below {} belongs", number, limit);
  }
  return static_cast<std::int64_t>(number);
}

Mask Payload::subset_of(int count) {
  const Mask mask = next();
  if (mask > first_bits(count)) fail("a mask of the lemma names a line outside the matrix");
  return mask;
}

void Payload::expect_end() const {
  if (!rest_.empty()) fail("the lemma has too many numbers");
}

void read_lemma_clause(const Cell& cell, std::span<const std::uint64_t> numbers, Clause& clause) {
  clause.clear();
  Payload payload(numbers);
  read_pattern(cell, payload, [&](int row, Mask ones, Mask zeros) {
    for (Mask rest = ones | zeros; rest != 0; rest &= rest - 1) {
      const int column = std::countr_zero(rest);
      const Literal one = cell.one_at(row, column);
      clause.push_back(has(ones, column) ? negation(one) : one);
    }
  });
}

/// False if that alone shows that no model agrees with the pattern.
bool LemmaChecker::complete_row(int k) {
  const Matches& matches = candidates_.force(k, pattern_.rows().ones[k], pattern_.rows().zeros[k]);
  if (matches.count == 0 || (matches.count > 1 && !pattern_.narrow())) return false;
  if (matches.count > 1) fail("row {} of the lemma is not forced: two live candidates agree", k);
  pattern_.set(k, matches.row, ~matches.row & first_bits(pattern_.question().n));
  return true;
}

void LemmaChecker::check(std::span<const std::uint64_t> numbers) {
  Payload payload(numbers);
  pattern_.clear();
  const int given = pattern_.sums().given();
  Mask against_given = 0;
  const LemmaHeader header =
      read_pattern(pattern_.question(), payload, [&](int row, Mask ones, Mask zeros) {
        if (row >= given) return pattern_.set(row, ones, zeros);
        against_given |= (ones & pattern_.rows().zeros[row]) | (zeros & pattern_.rows().ones[row]);
      });
  const Rule& rule = find_rule(header.rule);
  const int forced = std::max(header.forced, given);
  const Premises premises{pattern_, candidates_, forced};
  // Each early return is a lemma that holds, because no model is left.
  if (against_given != 0) return;
  for (int k = given; k < forced; ++k) {
    if (k == forced - 1 && rule.learn != nullptr) rule.learn(premises, payload);
    if (!complete_row(k)) return;
  }
  if (!pattern_.narrow()) return;
  if (forced > given && !pattern_.narrow_columns(forced - 1, candidates_.list(forced - 1).room()))
    return;
  if (const char* flaw = rule.find_flaw(premises, payload)) {
    fail("the {} lemma does not hold: {}", rule.name, flaw);
  }
  payload.expect_end();
}

}  // namespace zcheck
