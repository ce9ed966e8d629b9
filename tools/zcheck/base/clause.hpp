#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace zcheck {

/// As in binary DRAT: 2v for variable v, and 2v + 1 for its negation.
using Literal = std::uint32_t;
using Clause = std::vector<Literal>;
using ClauseSink = std::function<void(const Clause&)>;

constexpr int max_variables = 10'000'000;

constexpr Literal from_dimacs(int number) {
  return number > 0 ? 2 * number : 1 - 2 * number;
}

constexpr int to_dimacs(Literal literal) {
  const int variable = static_cast<int>(literal / 2);
  return literal % 2 == 0 ? variable : -variable;
}

constexpr Literal negation(Literal literal) {
  return literal ^ 1;
}

}  // namespace zcheck
