#include "encode/bounds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/error.hpp"

namespace zsolve {
namespace {

// Holds 8 * 8 * C(kMaxLongSide, kMaxMinorSide), about 2^124.
__extension__ using Wide = __int128;

Wide wide_binomial(int n, int k) {
  if (k > n) return 0;
  Wide value = 1;
  for (int i = 1; i <= k; ++i) value = value * (n - k + i) / i;
  return value;
}

// Roman's bound for p is argument A with C(c,a) replaced by its chord from p to p+1. The best
// chord is the one that spans the greatest average column sum which argument A allows.
int roman_bound_by_columns(const Problem& problem) {
  const auto [a, b, m, n] = problem;
  const Wide capacity = (b - 1) * wide_binomial(m, a);
  int p = a - 1;
  for (int too_great = m + 1; too_great - p > 1;) {
    const int middle = (p + too_great) / 2;
    (wide_binomial(middle, a) <= capacity / n ? p : too_great) = middle;
  }
  // The floor of capacity / slope + base / a, without a common denominator, which may overflow.
  const Wide slope = wide_binomial(p, a - 1);
  const Wide base = Wide{p + 1} * (a - 1) * n;
  const bool carry = capacity % slope * a + base % a * slope >= a * slope;
  return static_cast<int>(std::min<Wide>(capacity / slope + base / a + (carry ? 1 : 0), m * n));
}

std::optional<int> culik_value_by_columns(const Problem& problem) {
  const auto [a, b, m, n] = problem;
  const Wide capacity = (b - 1) * wide_binomial(m, a);
  if (a > m || n < capacity) return std::nullopt;
  return (a - 1) * n + static_cast<int>(capacity);
}

}  // namespace

std::int64_t binomial(std::int64_t n, std::int64_t k) {
  if (k < 0 || k > n) return 0;
  k = std::min(k, n - k);
  Wide value = 1;
  for (std::int64_t i = 1; i <= k; ++i) {
    value = value * (n - k + i) / i;
    if (value >= kSaturated) return kSaturated;
  }
  return static_cast<std::int64_t>(value);
}

void validate(const Problem& problem) {
  const auto [a, b, m, n] = problem;
  if (std::min(a, b) < 1 || std::max(a, b) > kMaxMinorSide) {
    throw Error(fmt::format("minor {}x{}: its sides must be from 1 to {}", a, b, kMaxMinorSide));
  }
  if (std::min(m, n) < 1) throw Error(fmt::format("size {}x{}: a side must be at least 1", m, n));
  if (std::min(m, n) > kMaxSearchSide || std::max(m, n) > kMaxLongSide) {
    throw Error(fmt::format("size {}x{}: the shorter side may be at most {}, and the longer {}", m,
                            n, kMaxSearchSide, kMaxLongSide));
  }
}

void validate_for_search(const Problem& problem) {
  if (std::max(problem.m, problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("size {}x{}: partitions and search need both sides at most {}",
                            problem.m, problem.n, kMaxSearchSide));
  }
  validate(problem);
}

int roman_bound(const Problem& problem) {
  if (problem.m == 0 || problem.n == 0) return 0;
  return std::min(roman_bound_by_columns(problem), roman_bound_by_columns(problem.transposed()));
}

std::optional<int> culik_value(const Problem& problem) {
  const std::optional<int> value = culik_value_by_columns(problem);
  return value ? value : culik_value_by_columns(problem.transposed());
}

}  // namespace zsolve
