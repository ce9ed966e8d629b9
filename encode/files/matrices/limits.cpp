#include "encode/files/matrices/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/error.hpp"

namespace zsolve {

void check_matrix_size(std::int64_t rows, std::int64_t cols) {
  const auto [shorter, longer] = std::minmax(rows, cols);
  if (shorter < 1) throw Error(fmt::format("a {}x{} matrix has no cells", rows, cols));
  if (shorter > kMaxReadShortSide || longer > kMaxLongSide || rows * cols > kMaxReadCells) {
    throw Error(fmt::format(
        "a {}x{} matrix is too large: the limits are {} on the shorter side, {} on the longer, "
        "and {} cells",
        rows, cols, kMaxReadShortSide, kMaxLongSide, kMaxReadCells));
  }
}

}  // namespace zsolve
