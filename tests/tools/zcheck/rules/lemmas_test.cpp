#include "tools/zcheck/rules/lemmas.hpp"

#include "tests/tools/zcheck/support.hpp"

namespace zcheck::test {
namespace {

using Numbers = std::vector<std::uint64_t>;
enum RuleNumber {
  sums_rule = 1,
  minor_rule,
  symmetry_rule,
  counting_rule,
  inclusion_rule,
  weighted_rule,
  no_candidate_rule,
  rule_end
};

/// The pattern's rows are drawn with 1, 0 and '.'.
Numbers lemma(int rule, const Matrix& pattern, const Numbers& witness, int forced = 0) {
  Numbers numbers{static_cast<Mask>(rule), static_cast<Mask>(forced), pattern.size()};
  for (const std::string& row : pattern) {
    for (const char value : {'1', '0'}) {
      Mask mask = 0;
      for (int j = 0; j < std::ssize(row); ++j) mask |= row[j] == value ? bit(j) : 0;
      numbers.push_back(mask);
    }
  }
  numbers.insert(numbers.end(), witness.begin(), witness.end());
  return numbers;
}

TinyCase uniform_case(const Cell& cell, int ones, Interval row, Interval column) {
  return {Question(cell, ones), {std::vector(cell.m, row), std::vector(cell.n, column)}};
}

std::string flaw(const TinyCase& tiny, const Numbers& numbers) {
  return failure_of([&] { LemmaChecker(tiny.question, tiny.sums).check(numbers); });
}

TEST(Lemmas, Sums) {
  const TinyCase open = uniform_case({2, 2, 3, 3}, 6, {0, 3}, {0, 3});
  EXPECT_EQ(flaw(open, lemma(sums_rule, {"00."}, {})), "");
  EXPECT_EQ(flaw(open, lemma(sums_rule, {"...", "...", "111"}, {})), "");
  EXPECT_EQ(flaw(open, lemma(sums_rule, {"0..", "111"}, {})), "");
  EXPECT_THAT(flaw(open, lemma(sums_rule, {"0.."}, {})), HasSubstr("can still be met"));
  EXPECT_THAT(flaw(open, lemma(sums_rule, {"...", "...", "00."}, {})),
              HasSubstr("can still be met"));
}

TEST(Lemmas, Minor) {
  const TinyCase open = uniform_case({2, 3, 3, 4}, 6, {0, 4}, {0, 3});
  const Matrix pattern{"1.11", "....", "1.11"};
  EXPECT_EQ(flaw(open, lemma(minor_rule, pattern, {0b101, 0b1101})), "");
  EXPECT_THAT(flaw(open, lemma(minor_rule, pattern, {0b101, 0b0101})), HasSubstr("wrong size"));
  EXPECT_THAT(flaw(open, lemma(minor_rule, pattern, {0b011, 0b1101})), HasSubstr("not all ones"));
}

TEST(Lemmas, Symmetry) {
  const TinyCase fixed = uniform_case({2, 2, 3, 3}, 6, {2, 2}, {2, 2});
  const Numbers swap_columns{0, 1, 2, 1, 0, 2}, swap_rows{1, 0, 2, 0, 1, 2};
  EXPECT_EQ(flaw(fixed, lemma(symmetry_rule, {"01."}, swap_columns)), "");
  EXPECT_EQ(flaw(fixed, lemma(symmetry_rule, {".0.", "11."}, swap_rows)), "");
  for (const Matrix& pattern : {Matrix{"10."}, Matrix{"0.."}, Matrix{"...", "01."}}) {
    EXPECT_THAT(flaw(fixed, lemma(symmetry_rule, pattern, swap_columns)), HasSubstr("greater"));
  }
  EXPECT_THAT(flaw(fixed, lemma(symmetry_rule, {"01."}, {0, 1, 2, 1, 1, 2})),
              HasSubstr("not a permutation"));
}

TEST(Lemmas, SymmetryStaysInTheGroup) {
  TinyCase open = uniform_case({2, 2, 3, 3}, 5, {1, 2}, {1, 2});
  const Numbers swap_rows{1, 0, 2, 0, 1, 2};
  EXPECT_THAT(flaw(open, lemma(symmetry_rule, {"0..", "1.."}, swap_rows)), HasSubstr("group"));
  EXPECT_EQ(flaw(open, lemma(symmetry_rule, {"0..", "11."}, swap_rows)), "");
  open.sums.cols[0] = {2, 2};
  EXPECT_THAT(flaw(open, lemma(symmetry_rule, {"01."}, {0, 1, 2, 1, 0, 2})), HasSubstr("group"));
}

TEST(Lemmas, Counting) {
  // Two columns of 3 ones through one of 4 rows must meet again.
  const TinyCase heavy = uniform_case({2, 2, 4, 3}, 9, {0, 3}, {3, 3});
  EXPECT_EQ(flaw(heavy, lemma(counting_rule, {"11."}, {0, 1, 1})), "");
  EXPECT_THAT(flaw(heavy, lemma(counting_rule, {"1.."}, {0, 1, 1})), HasSubstr("within its limit"));
  EXPECT_THAT(flaw(heavy, lemma(counting_rule, {"11."}, {0, 2, 1})), HasSubstr("not inside R"));
  EXPECT_THAT(flaw(heavy, lemma(counting_rule, {"1..", "1.."}, {0, 3, 3})), HasSubstr("too large"));
  // The ones that the line still lacks count too, here on the other side.
  const TinyCase lacking = uniform_case({2, 2, 3, 4}, 9, {3, 3}, {2, 3});
  EXPECT_EQ(flaw(lacking, lemma(counting_rule, {}, {1, 1, 1})), "");
}

TEST(Lemmas, Inclusion) {
  TinyCase tiny = uniform_case({2, 3, 3, 4}, 8, {0, 4}, {2, 2});
  const Numbers numbers = lemma(inclusion_rule, {"00.."}, {0, 0b001, 0b0111});
  EXPECT_THAT(flaw(tiny, numbers), HasSubstr("within its bound"));
  tiny.question.z[3][2] = 4;
  tiny.question.z[2][3] = 5;
  EXPECT_THAT(flaw(tiny, numbers), HasSubstr("within its bound"));
  tiny.question.z[2][3] = 4;
  EXPECT_EQ(flaw(tiny, numbers), "");
}

TEST(Lemmas, RowSumsFallWithRank) {
  TinyCase open = uniform_case({2, 2, 3, 3}, 6, {0, 3}, {0, 3});
  open.sums.by_rank = {2, 1, 0};
  EXPECT_THAT(flaw(open, lemma(sums_rule, {"00."}, {})), HasSubstr("can still be met"));
  EXPECT_EQ(flaw(open, lemma(sums_rule, {"...", "...", "00."}, {})), "");
}

TEST(Lemmas, WeightedCounting) {
  // Below 1110, three rows have at most 3 ones in the first three columns and 3 in the last.
  const Numbers witness{0, 1, 1, 0b1, 1};
  TinyCase open = uniform_case({2, 2, 4, 4}, 10, {0, 4}, {0, 4});
  EXPECT_EQ(flaw(open, lemma(weighted_rule, {"1110"}, witness)), "");
  EXPECT_THAT(flaw(open, lemma(weighted_rule, {"111."}, witness)), HasSubstr("inside the prefix"));
  EXPECT_THAT(flaw(open, lemma(weighted_rule, {"1110", "1001"}, {0, 1, 1, 0b11, 1})),
              HasSubstr("too large"));
  EXPECT_THAT(flaw(open, lemma(weighted_rule, {"1110"}, {0, 1, 1, 0b1, ~Mask{0}})),
              HasSubstr("below"));
  open.question.ones = 9;
  EXPECT_THAT(flaw(open, lemma(weighted_rule, {"1110"}, witness)), HasSubstr("within its limit"));
}

TEST(Lemmas, ACutOutlivesItsLemma) {
  // Below a first row of s ones there is room for 7 + (20 - s) * 7 more: too few if s is 17.
  const TinyCase tiny = uniform_case({2, 2, 8, 20}, 46, {0, 20}, {0, 8});
  const Numbers heavy_row = lemma(no_candidate_rule, {std::string(17, '1')}, {});
  LemmaChecker checker(tiny.question, tiny.sums, {.packing_bound = true});
  EXPECT_THROW(checker.check(heavy_row), Failure);
  EXPECT_NO_THROW(
      checker.check(lemma(weighted_rule, {std::string(20, '1')}, {0, 1, 1, 0b1, 1}, 1)));
  EXPECT_NO_THROW(checker.check(heavy_row));
  EXPECT_THROW(checker.check(lemma(no_candidate_rule, {std::string(16, '1')}, {})), Failure);
}

TEST(Lemmas, PackingBound) {
  // Of 15 columns, two are in at most 4 rows of sum 8 and one in at most 8, which is 120 ones.
  const Numbers no_first_row = lemma(no_candidate_rule, {}, {});
  const TinyCase over = uniform_case({3, 3, 16, 15}, 128, {8, 8}, {0, 16});
  EXPECT_EQ(flaw(over, no_first_row), "");
  EXPECT_THROW(LemmaChecker(over.question, over.sums, {.packing_bound = true}).check(no_first_row),
               Failure);
  const TinyCase tight = uniform_case({3, 3, 15, 15}, 120, {8, 8}, {0, 15});
  EXPECT_THAT(flaw(tight, no_first_row), HasSubstr("a live candidate"));
}

TEST(Lemmas, TheFanoPlaneIsForced) {
  const TinyCase plane = uniform_case({2, 2, 7, 7}, 21, {3, 3}, {3, 3});
  const Matrix fourth_row{"", "", "", "0101010"};
  EXPECT_THAT(flaw(plane, lemma(no_candidate_rule, fourth_row, {}, 3)),
              HasSubstr("a live candidate"));
  EXPECT_EQ(flaw(plane, lemma(no_candidate_rule, {"", "", "", ".0"}, {}, 3)), "");
  EXPECT_THAT(flaw(plane, lemma(no_candidate_rule, {}, {}, 7)), HasSubstr("no row follows"));
  // No candidate for a forced row proves the lemma, whatever its rule.
  EXPECT_EQ(flaw(plane, lemma(minor_rule, {"", "0"}, {0, 0}, 2)), "");
}

TEST(Lemmas, ARowWithTwoLiveCandidatesIsNotForced) {
  const TinyCase open = uniform_case({2, 2, 3, 3}, 5, {0, 3}, {0, 3});
  EXPECT_THAT(flaw(open, lemma(no_candidate_rule, {}, {}, 1)),
              HasSubstr("row 0 of the lemma is not forced"));
  const TinyCase flat = uniform_case({1, 2, 3, 3}, 3, {0, 3}, {0, 3});
  EXPECT_THAT(flaw(flat, lemma(no_candidate_rule, {}, {})), HasSubstr("at least 2 rows"));
}

TEST(Lemmas, MalformedPayloadsAreRejected) {
  const TinyCase tiny = uniform_case({2, 2, 3, 3}, 6, {0, 3}, {0, 3});
  EXPECT_THAT(flaw(tiny, {}), HasSubstr("too few"));
  EXPECT_THAT(flaw(tiny, {0, 0, 0}), HasSubstr("no lemma rule"));
  EXPECT_THAT(flaw(tiny, {99, 0, 0}), HasSubstr("no lemma rule"));
  EXPECT_THAT(flaw(tiny, {1, 0, 4}), HasSubstr("below 4"));
  EXPECT_THAT(flaw(tiny, {1, 0, 1, 8, 0}), HasSubstr("outside the matrix"));
  EXPECT_THAT(flaw(tiny, {1, 0, 1, 1, 1}), HasSubstr("both 1 and 0"));
  EXPECT_THAT(flaw(tiny, lemma(sums_rule, {"00."}, {0})), HasSubstr("too many"));
}

TEST(Lemmas, TheClauseNegatesThePattern) {
  Clause clause;
  read_lemma_clause({2, 2, 2, 64}, Numbers{1, 0, 2, 1, 2, bit(63), 0}, clause);
  EXPECT_EQ(clause, (Clause{from_dimacs(-1), from_dimacs(2), from_dimacs(-128)}));
}

/// Part of a model, so that a rule which is a little too strong shows, or that with errors in it.
Matrix random_pattern(const Cell& cell, const Rows& model, Dice& dice) {
  const int hidden = dice.pick(std::array{2, 4, 100});
  const int wrong = dice.pick(std::array{3, 8, 1000});
  const char blind = dice.pick(std::array{'0', '1', '?'});
  Matrix pattern(dice.between(0, cell.m), std::string(cell.n, '.'));
  for (int i = 0; i < std::ssize(pattern); ++i) {
    for (int j = 0; j < cell.n; ++j) {
      if (!dice.one_in(hidden)) pattern[i][j] = has(model[i], j) != dice.one_in(wrong) ? '1' : '0';
      if (pattern[i][j] == blind) pattern[i][j] = '.';
    }
  }
  return pattern;
}

Mask random_subset(int count, int size, Dice& dice) {
  const std::vector<int> lines = dice.permutation(count, count);
  Mask subset = 0;
  for (int i = 0; i < size; ++i) subset |= bit(lines[i]);
  return subset;
}

Numbers random_witness(int rule, const Cell& cell, Dice& dice) {
  const Mask side = dice.mask(1);
  const Cell view = side == 0 ? cell : cell.transposed();
  const Mask removed = dice.mask(view.m);
  Numbers witness;
  if (rule == minor_rule) {
    witness = {random_subset(cell.m, cell.a, dice), random_subset(cell.n, cell.b, dice)};
  } else if (rule == symmetry_rule) {
    for (const int count : {cell.m, cell.n}) {
      for (const int line : dice.permutation(count, dice.between(0, 2))) witness.push_back(line);
    }
  } else if (rule == counting_rule) {
    witness = {side, removed, removed & dice.mask(view.m)};
  } else if (rule == inclusion_rule) {
    witness = {side, removed & dice.mask(view.m),
               random_subset(view.n, dice.between(2, view.n), dice)};
  } else if (rule == weighted_rule) {
    witness = {dice.mask(1), dice.mask(2), dice.mask(2)};
    for (Mask term = 0; term < witness[2]; ++term) {
      witness.insert(witness.end(), {dice.mask(dice.between(0, 2)), dice.mask(2)});
    }
  }
  return witness;
}

bool agrees(const Rows& model, const Matrix& pattern) {
  for (int i = 0; i < std::ssize(pattern); ++i) {
    for (int j = 0; j < std::ssize(pattern[i]); ++j) {
      if (pattern[i][j] == (has(model[i], j) ? '0' : '1')) return false;
    }
  }
  return true;
}

class LemmaRule : public testing::TestWithParam<int> {};

TEST_P(LemmaRule, NeverExcludesAModel) {
  const int rule = GetParam();
  Dice dice(rule);
  int needed = 0;  // Lemmas that hold by the rule, and not already by their pattern.
  for (int round = 0; round < 120; ++round) {
    const TinyCase tiny = random_case(dice);
    const std::vector<Rows> models = models_of(tiny.question, tiny.sums);
    ASSERT_FALSE(models.empty());
    LemmaChecker checker(tiny.question, tiny.sums);  // Shared, so that its cache is tested too.
    const auto holds = [&](const Numbers& numbers) {
      return failure_of([&] { checker.check(numbers); }).empty();
    };
    for (int trial = 0; trial < 40; ++trial) {
      const Matrix pattern = random_pattern(tiny.question, dice.pick(models), dice);
      const int forced = dice.one_in(2) ? 0 : dice.between(0, tiny.question.m);
      const bool excludes = std::any_of(models.begin(), models.end(),
                                        [&](const Rows& model) { return agrees(model, pattern); });
      const bool trivial = holds(lemma(minor_rule, pattern, {0, 0}, forced));
      ASSERT_FALSE(trivial && excludes) << "round " << round;
      for (int draw = 0; !trivial && draw < 8; ++draw) {
        const Numbers numbers =
            lemma(rule, pattern, random_witness(rule, tiny.question, dice), forced);
        if (!holds(numbers)) continue;
        ASSERT_FALSE(excludes) << "round " << round << ": " << testing::PrintToString(numbers);
        ++needed;
      }
    }
  }
  EXPECT_GE(needed, 10);
}

TEST(Lemmas, LongListsAndCutsKeepAModel) {
  Dice dice(8);

  for (int round = 0; round < 400; ++round) {
    const Cell cell{dice.between(2, 4), dice.between(2, 4), dice.between(4, 6),
                    dice.between(5, 15)};
    Rows model;
    const TinyCase tiny = case_with_model(cell, dice, model);
    LemmaChecker checker(tiny.question, tiny.sums, {dice.one_in(5), dice.one_in(5)});
    const auto flaw_in = [&](const Numbers& numbers) {
      return failure_of([&] { checker.check(numbers); });
    };
    Matrix prefix;
    for (int k = 0; k < cell.m; ++k) {
      prefix.emplace_back();
      for (int cut = 0; cut < 4; ++cut) {
        // Whether or not it holds, a lemma about some other row leaves its cut.
        prefix.back() = std::string(cell.n, '0');
        const Numbers witness{0, 1 + dice.mask(2), 2, dice.mask(k + 1), 1, bit(k), dice.mask(2)};
        flaw_in(lemma(weighted_rule, prefix, witness, k + 1));
      }
      for (int j = 0; j < cell.n; ++j) prefix.back()[j] = has(model[k], j) ? '1' : '0';
      ASSERT_THAT(flaw_in(lemma(no_candidate_rule, prefix, {}, k)), HasSubstr("a live candidate"))
          << round;
      ASSERT_NE(flaw_in(lemma(weighted_rule, prefix, {1, 1, 1, bit(k), dice.mask(1)}, k + 1)), "")
          << round;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(All, LemmaRule, testing::Range<int>(sums_rule, rule_end));

}  // namespace
}  // namespace zcheck::test
