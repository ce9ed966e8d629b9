#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "encode/files/matrices/code.hpp"
#include "search/symmetry/canonical.hpp"
#include "search/symmetry/group.hpp"
#include "tests/support/paper_squares.hpp"
#include "tests/support/random_matrix.hpp"

namespace zsolve {
namespace {

std::vector<int> in_order(int size) {
  std::vector<int> lines(size);
  std::iota(lines.begin(), lines.end(), 0);
  return lines;
}

Matrix shuffled(const Matrix& matrix, bool transposable, std::mt19937& random) {
  Relabelling any{transposable && random() % 2 == 0, in_order(matrix.rows()),
                  in_order(matrix.cols())};
  std::ranges::shuffle(any.rows, random);
  std::ranges::shuffle(any.cols, random);
  return any.apply(matrix);
}

bool can_be_symmetric_by_trial(const Matrix& matrix) {
  std::vector<int> cols = in_order(matrix.cols());
  do {
    const Matrix tried = matrix.select(in_order(matrix.rows()), cols);
    if (tried == tried.transposed()) return true;
  } while (std::next_permutation(cols.begin(), cols.end()));
  return false;
}

// The size of the group that the generators generate.
std::size_t closure_size(const Matrix& matrix, const AutomorphismGroup& group) {
  std::vector<Relabelling> elements{{false, in_order(matrix.rows()), in_order(matrix.cols())}};
  std::set<std::vector<int>> seen{elements[0].on_lines()};
  for (std::size_t next = 0; next < elements.size(); ++next) {
    for (const Relabelling& generator : group.generators) {
      const Relabelling product = elements[next].then(generator);
      if (seen.insert(product.on_lines()).second) elements.push_back(product);
    }
  }
  return elements.size();
}

TEST(Symmetry, AgreesWithThePaperOnShuffledCopiesOfItsSquares) {
  std::mt19937 random(1);
  for (const auto& [problem, squares] : test::paper_squares()) {
    std::set<Matrix> forms;
    for (const test::PaperSquare& square : squares) {
      SCOPED_TRACE(square.code);
      const Matrix original = from_code(square.code);
      const Matrix matrix = shuffled(original, true, random);
      const CanonicalForm form = canonical_form(matrix, true);
      EXPECT_EQ(form.matrix, canonical_form(original, true).matrix);
      EXPECT_EQ(form.from_original.inverse().apply(form.matrix), matrix);
      forms.insert(form.matrix);

      const AutomorphismGroup group = automorphism_group(matrix, true);
      EXPECT_EQ(group.order, square.group_order);
      for (const Relabelling& generator : group.generators)
        EXPECT_EQ(generator.apply(matrix), matrix);
      if (group.order.size() < 4) {
        EXPECT_EQ(std::to_string(closure_size(matrix, group)), group.order);
      }
      const Matrix shown = presentation(matrix);
      EXPECT_EQ(shown == shown.transposed(), square.symmetric);
      EXPECT_EQ(canonical_form(shown, true).matrix, form.matrix);
    }
    EXPECT_EQ(forms.size(), squares.size());
  }
}

TEST(Symmetry, SymmetricPresentationsAgreeWithTrial) {
  std::mt19937 random(2);
  int symmetric = 0;
  for (int round = 0; round < 400; ++round) {
    const int side = 1 + round % 5;
    const Matrix matrix = test::random_matrix(side, side, round % 2 == 0 ? 0.25 : 0.5, random);
    const bool expected = can_be_symmetric_by_trial(matrix);
    EXPECT_EQ(symmetric_presentation(matrix).has_value(), expected) << to_code(matrix);
    symmetric += expected ? 1 : 0;
  }
  EXPECT_THAT(symmetric, testing::AllOf(testing::Gt(50), testing::Lt(350)));
}

// These matrices are built to have a duality of order 4.
TEST(Symmetry, ASelfDualMatrixNeedNotBeSymmetric) {
  std::mt19937 random(3);
  int without = 0;
  for (int round = 0; round < 12; ++round) {
    const Matrix seed = test::random_matrix(8, 8, 0.5, random);
    Matrix matrix(8, 8);
    for (int i = 0; i < 8; ++i) {
      for (int j = 0; j < 8; ++j) {
        const auto [row, col] = std::min(
            {std::pair(i, j), std::pair(j ^ 1, i), std::pair(i ^ 1, j ^ 1), std::pair(j, i ^ 1)});
        matrix.set(i, j, seed.at(row, col));
      }
    }
    ASSERT_TRUE(find_duality(matrix));
    const bool expected = can_be_symmetric_by_trial(matrix);
    EXPECT_EQ(symmetric_presentation(matrix).has_value(), expected) << to_code(matrix);
    without += expected ? 0 : 1;
  }
  EXPECT_GT(without, 0);
}

TEST(Symmetry, OrdersAreExactBeyond64Bits) {
  // 2 * 15! * 15!, and 22!: the components of a graph are not turned over one by one.
  EXPECT_EQ(automorphism_group(Matrix(15, 15), true).order, "3420024505448398848000000");
  Matrix diagonal(22, 22);
  for (int line = 0; line < 22; ++line) diagonal.set(line, line, true);
  EXPECT_EQ(automorphism_group(diagonal, false).order, "1124000727777607680000");
  EXPECT_EQ(automorphism_group(diagonal, true).order, "2248001455555215360000");
}

TEST(Symmetry, OrbitsAndCyclesCountFromOne) {
  const AutomorphismGroup group = automorphism_group(Matrix::from_strings({"110", "101"}), false);
  EXPECT_EQ(group.orbits_text(), "{r1 r2} {c1} {c2 c3}");
  ASSERT_EQ(group.generators.size(), 1U);
  EXPECT_EQ(group.generators[0].cycles(), "(r1 r2)(c2 c3)");
}

}  // namespace
}  // namespace zsolve
