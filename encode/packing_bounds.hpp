#pragma once

#include <cstdint>
#include <optional>

namespace zsolve {

/// T_{a,b}(m): the most blocks of a+1 out of m points, repeats allowed, such that every a points
/// lie in at most b-1 blocks. The functions here need 1 <= a, b <= 8 and 0 <= m <= 64.
struct PackingProblem {
  int a = 2;
  int b = 2;
  int m = 0;
};

/// The exact value, where a closed formula gives it: for a = 1, for a = 2 (Guy), for a = 3 with
/// b = 2 (Bao and Ji), and where no block fits.
std::optional<std::int64_t> packing_formula(const PackingProblem& problem);

/// Tan's upper bound, from counting the blocks through one point.
std::int64_t packing_point_bound(const PackingProblem& problem);

/// Johnson's upper bound: the blocks through a point are a packing of the other points. It rounds
/// down at each step, so it is never above `packing_point_bound`.
std::int64_t packing_johnson_bound(const PackingProblem& problem);

}  // namespace zsolve
