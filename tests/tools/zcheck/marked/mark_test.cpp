#include "tools/zcheck/marked/mark.hpp"

#include <numeric>

#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/formula.hpp"
#include "tools/zcheck/rules/lemmas.hpp"

namespace zcheck::test::marks {
namespace {

/// The row with cell j taken from column `from[j]`.
Mask moved(Mask row, const std::vector<int>& from) {
  Mask result = 0;
  for (int j = 0; j < std::ssize(from); ++j) result |= (row >> from[j] & 1) << j;
  return result;
}

/// A matrix with a column of the greatest score first, and that column's rows on top.
struct MarkedMatrix {
  Rows given, later;

  MarkedMatrix(const Rows& rows, int n, int twice_beta, Dice& dice) {
    const auto score = [&](int j) {
      int sum = 0;
      for (const Mask row : rows) sum += has(row, j) ? 2 * std::popcount(row) - twice_beta : 0;
      return sum;
    };
    std::vector<int> from = dice.permutation(n, n);
    std::swap(from[0], *std::ranges::max_element(from, {}, score));
    for (const int i : dice.permutation(static_cast<int>(rows.size()), n))
      (has(rows[i], from[0]) ? given : later).push_back(moved(rows[i], from));
  }

  /// The greatest arrangement that keeps the given rows, and has the later sums in order.
  Rows model(int n) const {
    const auto before = [](Mask x, Mask y) {
      return std::popcount(x) != std::popcount(y) ? std::popcount(x) > std::popcount(y)
                                                  : is_greater(x, y);
    };
    std::vector<int> from(n);
    std::iota(from.begin(), from.end(), 0);
    Rows best;
    do {
      Rows top = given, rest = later;
      for (Mask& row : top) row = moved(row, from);
      if (!std::ranges::is_permutation(top, given)) continue;
      for (Mask& row : rest) row = moved(row, from);
      std::ranges::sort(rest, before);
      if (best.empty() || std::ranges::lexicographical_compare(rest, best, is_greater)) best = rest;
    } while (std::next_permutation(from.begin() + 1, from.end()));
    best.insert(best.begin(), given.begin(), given.end());
    return best;
  }
};

/// Calls `test` on random matrices, each with a mark. The small ones have exact smaller bounds.
void for_marked_matrices(
    const std::function<void(const Question&, int, const MarkedMatrix&)>& test) {
  Dice dice(2);
  for (int round = 0; round < 400 && !testing::Test::HasFailure(); ++round) {
    const bool is_small = dice.one_in(2);
    const Cell cell{dice.between(2, 3), dice.between(2, 3), is_small ? dice.between(1, 4) : 6,
                    is_small ? dice.between(2, 3) : dice.between(4, 6)};
    Rows rows;
    Question question;
    if (is_small) {
      const std::vector<Rows>& all = admissible_matrices(cell);
      const int count = static_cast<int>(all.size());
      rows = all[count - dice.between(1, dice.one_in(4) ? count : 1 + count / 10)];
      question = exact_question(cell, ones_in(rows));
    } else {
      question = case_with_model(cell, dice, rows).question;
    }
    const int twice_beta = dice.one_in(10) ? 128 : dice.between(0, 2 * cell.n);
    SCOPED_TRACE(fmt::format("{} in round {}", cell.name(), round));
    test(question, twice_beta, MarkedMatrix(rows, cell.n, twice_beta, dice));
  }
}

TEST(Mark, NoCatalogueThatMissesAMatrixCoversItsMark) {
  for_marked_matrices([](const Question& question, int twice_beta, const MarkedMatrix& matrix) {
    EXPECT_TRUE(needs_proof(question, twice_beta, matrix.given));
    std::vector<CatalogueKind> kinds;
    for (int t = 0; t <= question.m; ++t)
      kinds.push_back({question.a, question.b - 1, t, question.n - 1});
    const auto flaw = [&] {
      return failure_of([&] { check_mark_coverage(question, twice_beta, kinds); });
    };
    EXPECT_EQ(flaw(), "");
    CatalogueKind& own = kinds[matrix.given.size()];
    own.ones = ones_in(matrix.given) - own.points + 1;
    EXPECT_THAT(flaw(), HasSubstr("no case covers"));
    own.ones = 0;
    for (const Mask row : matrix.given) {
      own.degree = std::popcount(row);
      EXPECT_THAT(flaw(), HasSubstr("no case covers"));
    }
  });
}

TEST(Mark, TheListsLoseNoModel) {
  for_marked_matrices([](const Question& question, int twice_beta, const MarkedMatrix& matrix) {
    const Sums sums = completion_case(question, twice_beta, matrix.given);
    const Rows model = matrix.model(question.n);
    Candidates candidates(question, sums, {});
    for (int k = sums.given(); k < question.m; ++k)
      ASSERT_EQ(candidates.force(k, model[k], ~model[k] & first_bits(question.n)).count, 1) << k;
    EXPECT_FALSE(candidates.list(question.m).fails());
  });
}

TEST(Mark, TheExportedEncodingsLoseNoModel) {
  for_marked_matrices([](const Question& question, int twice_beta, const MarkedMatrix& matrix) {
    Sums sums = completion_case(question, twice_beta, matrix.given);
    Formula formula;
    const ClauseSink add = [&](const Clause& clause) { formula.add(clause); };
    encode_sums_and_order(question, sums, add);
    sums.mark = Mark{0, 0, matrix.model(question.n)};
    encode_given_rows(question, sums, add);
    EXPECT_FALSE(formula.refuted());
  });
}

/// Below the row 1100, two rows with these sums hold four ones. No minor is in the way.
std::string flaw_below(Interval later, Mark mark, Without without, Mask next_row) {
  const Question question({4, 4, 3, 4}, 6);
  mark.rows = {0b0011};
  const Sums sums{{{2, 2}, later, later}, {{1, 1}, {0, 3}, {0, 3}, {0, 3}}, {}, mark};
  const std::vector<std::uint64_t> no_candidate{7, 0, 2, 0, 0, next_row, next_row ^ 0b1111};
  return failure_of([&] { LemmaChecker(question, sums, without).check(no_candidate); });
}

TEST(Mark, TheBoundOnSquaresIsExact) {
  // The sums 2, 3 and 1 have squares of 14 in all, and the bound is 2 top + 3B.
  EXPECT_EQ(flaw_below({0, 3}, {1, 5, {}}, {.scores = true}, 0b1110), "");
  EXPECT_THAT(flaw_below({0, 3}, {0, 7, {}}, {.scores = true}, 0b1110), HasSubstr("live"));
  EXPECT_THAT(flaw_below({0, 3}, {1, 5, {}}, {.squares = true, .scores = true}, 0b1110),
              HasSubstr("live"));
}

TEST(Mark, TheBoundOnScoresIsExact) {
  // Two rows of sum 2 give a column the score 8.
  EXPECT_EQ(flaw_below({2, 2}, {0, 7, {}}, {.squares = true}, 0b0110), "");
  EXPECT_THAT(flaw_below({2, 2}, {0, 8, {}}, {.squares = true}, 0b0110), HasSubstr("live"));
  EXPECT_THAT(flaw_below({2, 2}, {0, 7, {}}, {.squares = true, .scores = true}, 0b0110),
              HasSubstr("live"));
}

TEST(Mark, ASymmetryMustKeepTheGivenRows) {
  const Question question({3, 3, 4, 4}, 8);
  const Sums sums = completion_case(question, 4, {0b0011, 0b0101});
  const auto flaw = [&](const std::vector<std::uint64_t>& permutations) {
    // The third row is 0011.
    std::vector<std::uint64_t> numbers{3, 0, 3, 0, 0, 0, 0, 0b1100, 0b0011};
    numbers.insert(numbers.end(), permutations.begin(), permutations.end());
    return failure_of([&] { LemmaChecker(question, sums).check(numbers); });
  };
  EXPECT_EQ(flaw({1, 0, 2, 3, 0, 2, 1, 3}), "");
  EXPECT_THAT(flaw({0, 1, 2, 3, 0, 2, 1, 3}), HasSubstr("changes the given rows"));
  EXPECT_THAT(flaw({1, 0, 2, 3, 0, 3, 2, 1}), HasSubstr("changes the given rows"));
  EXPECT_THAT(flaw({2, 1, 0, 3, 0, 2, 1, 3}), HasSubstr("changes the given rows"));
}

TEST(Mark, GivenRowsHaveNoRank) {
  const Question question({3, 3, 3, 4}, 6);
  const Sums sums = completion_case(question, 0, {0b0001, 0b0011});
  const std::vector<std::uint64_t> sums_lemma{1, 0, 0}, against_given{1, 0, 1, 0b0010, 0};
  EXPECT_THAT(failure_of([&] { LemmaChecker(question, sums).check(sums_lemma); }),
              HasSubstr("can still be met"));
  EXPECT_EQ(failure_of([&] { LemmaChecker(question, sums).check(against_given); }), "");
}

}  // namespace
}  // namespace zcheck::test::marks
