#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "encode/problem.hpp"

namespace zsolve {

inline constexpr std::int64_t kSaturated = std::numeric_limits<std::int64_t>::max();

/// C(n,k), which is 0 unless 0 <= k <= n, or kSaturated if it does not fit.
std::int64_t binomial(std::int64_t n, std::int64_t k);

/// Throws Error unless the minor and both sides are at least 1 and within the limits.
void validate(const Problem& problem);
/// Like `validate`, with both sides at most kMaxSearchSide.
void validate_for_search(const Problem& problem);

/// The least of Roman's upper bounds over all p, by rows and by columns, or mn if that is less.
/// The problem must be valid, or have a side of 0.
int roman_bound(const Problem& problem);

/// The exact value by Čulík's theorem, if one side is long enough for it.
std::optional<int> culik_value(const Problem& problem);

}  // namespace zsolve
