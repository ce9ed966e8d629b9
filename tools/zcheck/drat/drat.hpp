#pragma once

#include <cstdint>

#include "tools/zcheck/drat/formula.hpp"
#include "tools/zcheck/store/input.hpp"

namespace zcheck {

struct DratSummary {
  std::uint64_t steps = 0;
  std::uint64_t rat_steps = 0;  ///< Added clauses that are RAT but not RUP.
  bool has_empty_clause = false;
};

/// Checks each step of a DRAT proof, text or binary, up to its first empty clause.
/// Throws a Failure that names the step, or if the proof ends with the formula not refuted.
DratSummary check_drat(Formula& formula, Input& proof, int variables = max_variables);

}  // namespace zcheck
