#pragma once

#include <vector>

#include "search/combinatorics/random.hpp"
#include "solver/bits.hpp"
#include "solver/propagators/shape.hpp"

// What a case means, straight from the definitions in docs/certificates.md, and random cases.

namespace zsolve::test {

/// A matrix, as a mask for each row.
using Rows = std::vector<Mask>;

/// From a total assignment, in which cell (i,j) is bit i*n + j.
Rows rows_of(const Shape& shape, Mask cells);

bool sums_fit(const Shape& shape, const Rows& rows);
bool has_no_minor(const Shape& shape, const Rows& rows);
/// Adjacent rows of one fixed sum, and adjacent columns of one interval, never increase.
bool adjacent_lines_fall(const Shape& shape, const Rows& rows);
/// All that a model must be, but for being the greatest of its images.
bool is_solution(const Shape& shape, const Rows& rows);
/// Under the case's group. It tries every order of the rows of equal sum.
Rows greatest_image(const Shape& shape, const Rows& rows);

struct PlantedCase {
  Shape shape;
  Rows model;
};

/// A case around a random matrix to which no one can be added. Its sums are fixed, widened or open,
/// and its rows may be out of rank order. The smaller bounds are exact up to 24 cells, and Roman's
/// in a larger case.
PlantedCase planted_case(int a, int b, int m, int n, Random& random);

}  // namespace zsolve::test
