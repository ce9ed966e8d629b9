#include "encode/packing_bounds.hpp"

namespace zsolve {

std::optional<std::int64_t> packing_formula(const PackingProblem& problem) {
  const std::int64_t m = problem.m;
  const std::int64_t lambda = problem.b - 1;
  if (m <= problem.a || lambda == 0) return 0;
  if (problem.a == 1) return lambda * m / 2;
  if (problem.a == 2) {
    const bool one_less = lambda * (m - 1) % 2 == 0 && lambda * m * (m - 1) % 3 == 2;
    return m * (lambda * (m - 1) / 2) / 3 - (one_less ? 1 : 0);
  }
  if (problem.a == 3 && lambda == 1) {
    return m * ((m - 1) * ((m - 2) / 2) / 3 - (m % 6 == 0 ? 1 : 0)) / 4;
  }
  return std::nullopt;
}

std::int64_t packing_point_bound(const PackingProblem& problem) {
  const auto [a, b, m] = problem;
  if (m <= a) return 0;
  std::int64_t through_point = 1;
  for (int size = 1; size < a; ++size) through_point = through_point * (m - size) / size;
  return m * ((b - 1) * through_point / a) / (a + 1);
}

std::int64_t packing_johnson_bound(const PackingProblem& problem) {
  const auto [a, b, m] = problem;
  if (m <= a) return 0;
  if (a == 0) return b - 1;
  return m * packing_johnson_bound({a - 1, b, m - 1}) / (a + 1);
}

}  // namespace zsolve
