#pragma once

#include <set>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/store/claim.hpp"

namespace zcheck {

/// Throws Failure unless the matrix, of the cell's size, is admissible and has that many ones.
void check_matrix(const Cell& cell, const Matrix& matrix, std::int64_t ones);

/// What a claim by partitions or by search answers, with the bounds of its dependencies.
Question question_of(const Claim& claim);

/// Throws Failure unless the claim follows from its dependencies and its leaves.
/// Neither of those is checked here.
void check_argument(const Claim& claim, MemoryBudget* budget = nullptr);

/// The matrices that the claim's leaves may list as solutions. None, unless it is about classes.
std::set<Matrix> images_of(const Claim& claim);
Matrix image_of(const Claim& claim, const Image& image);

}  // namespace zcheck
