#pragma once

#include <cstdint>

#include "tools/zcheck/drat/formula.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"

namespace zcheck {

struct DratSummary {
  std::uint64_t steps = 0;
  std::uint64_t rat_steps = 0;  ///< Added clauses that are RAT but not RUP.
  bool has_empty_clause = false;
};

/// Checks each step of a DRAT proof, text or binary, up to its first empty clause.
/// Throws a Failure that names the step, or if the proof ends with the formula not refuted.
/// `formula` is a Formula, or has its is_rup, is_rat, add, remove and refuted.
template <typename Clauses>
DratSummary check_drat(Clauses& formula, Input& proof, int variables = max_variables) {
  const auto read_step = looks_binary(proof) ? read_binary_step : read_text_step;
  DratSummary summary;
  Step step;
  try {
    for (; !summary.has_empty_clause && read_step(proof, variables, step); ++summary.steps) {
      if (step.kind == Step::Kind::lemma) fail("a plain DRAT proof cannot hold a lemma");
      if (step.kind == Step::Kind::deletion) {
        formula.remove(step.clause);
        continue;
      }
      if (!formula.is_rup(step.clause)) {
        if (!formula.is_rat(step.clause)) fail("the added clause is neither RUP nor RAT");
        ++summary.rat_steps;
      }
      formula.add(step.clause);
      summary.has_empty_clause = step.clause.empty();
    }
  } catch (const Failure& failure) {
    fail("step {}: {}", summary.steps + 1, failure.what());
  }
  if (!formula.refuted())
    fail("the proof ends after {} steps, with no empty clause", summary.steps);
  return summary;
}

}  // namespace zcheck
