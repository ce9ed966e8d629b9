#pragma once

#include <cstdint>

#include "encode/problem.hpp"

namespace zsolve {

inline constexpr std::size_t kMaxMatrixFileBytes = std::size_t{32} << 20;
inline constexpr int kMaxReadShortSide = 512;
inline constexpr std::int64_t kMaxReadCells = std::int64_t{kMaxSearchSide} * kMaxLongSide;

/// Throws Error unless a matrix of this size may be read. Call it before allocating one.
void check_matrix_size(std::int64_t rows, std::int64_t cols);

}  // namespace zsolve
