#include <gtest/gtest.h>

#include <random>

#include "encode/matrix.hpp"

namespace zsolve::test {
namespace {

bool some_rows_share(const std::vector<Mask>& rows, int cols, int a, int b) {
  for (Mask chosen = 0; chosen < bit(static_cast<int>(rows.size())); ++chosen) {
    Mask shared = first_bits(cols);
    for (const int row : Bits(chosen)) shared &= rows[row];
    if (count_bits(chosen) == a && count_bits(shared) >= b) return true;
  }
  return false;
}

TEST(FindMinor, AgreesWithTryingEverySetOfRows) {
  std::mt19937_64 random(1);
  const auto up_to = [&](int most) { return 1 + static_cast<int>(random() % most); };
  for (int round = 0; round < 3000; ++round) {
    std::vector<Mask> rows(up_to(7));
    for (Mask& row : rows) row = random();
    for (Mask& row : rows) row |= round % 2 == 0 ? random() : 0;
    const int cols = up_to(8);
    const int a = up_to(4);
    const int b = up_to(4);
    const Matrix matrix = Matrix::from_masks(rows, cols);
    const std::optional<Minor> minor = find_minor(matrix, a, b);
    ASSERT_EQ(minor.has_value(), some_rows_share(rows, cols, a, b)) << round;
    if (minor) {
      ASSERT_EQ(matrix.select(minor->rows, minor->cols).ones(), a * b) << round;
    }
  }
}

}  // namespace
}  // namespace zsolve::test
