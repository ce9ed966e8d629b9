#include "tools/zcheck/claims/leaf.hpp"

#include <algorithm>

#include "tools/zcheck/drat/drat.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"

namespace zcheck {
namespace {

/// Variables that a plain proof may bring in by RAT steps.
constexpr int max_new_variables = 1'000'000;

bool all_fixed(const std::vector<Interval>& intervals) {
  return std::all_of(intervals.begin(), intervals.end(), std::mem_fn(&Interval::is_fixed));
}

[[noreturn]] void fail_unfinished() {
  fail("the proof ends with no empty clause");
}

}  // namespace

/// Only RUP is sound here: a RAT step may remove models, and the lemmas are true of the models that
/// the case defines.
void check_steps_with_lemmas(const Cell& cell, LemmaChecker& lemmas, Formula& formula,
                             Input& proof) {
  Step step;
  std::uint64_t number = 1;
  try {
    for (; read_binary_step(proof, cell.m * cell.n, step); ++number) {
      if (step.kind == Step::Kind::lemma) {
        lemmas.check(step.payload);
        read_lemma_clause(cell, step.payload, step.clause);
        formula.add_lemma(step.clause);
      } else if (step.kind == Step::Kind::deletion) {
        formula.remove(step.clause);
      } else {
        if (!formula.is_rup(step.clause)) fail("the added clause is not RUP");
        if (step.clause.empty()) return;
        formula.add(step.clause);
      }
    }
  } catch (const Failure& failure) {
    fail("step {}: {}", number, failure.what());
  }
  fail_unfinished();
}

void encode_leaf(const Cell& cell, const Leaf& leaf, const ClauseSink& sink,
                 std::optional<int> projection) {
  for (const Literal literal : leaf.cube) sink({literal});
  for (const Child& child : leaf.children) {
    if (projection && !child.projections.holds(*projection)) continue;
    Clause clause = child.cube;
    std::transform(clause.begin(), clause.end(), clause.begin(), negation);
    sink(clause);
  }
  for (const Matrix& solution : leaf.solutions) {
    Clause clause;
    for (int i = 0; i < cell.m; ++i) {
      for (int j = 0; j < cell.n; ++j) {
        if (solution[i][j] == '1') clause.push_back(negation(cell.one_at(i, j)));
      }
    }
    sink(clause);
  }
}

void check_leaf_proof(const LeafCase& leaf_case, const Leaf& leaf, Input& proof,
                      MemoryBudget* budget) {
  const auto& [question, sums, plain] = leaf_case;
  Formula formula(budget);
  const ClauseSink add = [&formula](const Clause& clause) { formula.add(clause); };
  if (plain) formula.forbid_minors(question);
  encode_leaf(question, leaf, add);
  if (plain) {
    if (!all_fixed(sums.rows) || !all_fixed(sums.cols)) fail("a plain case must fix every sum");
    if (proof.peek() != Input::end && !looks_binary(proof)) fail("the proof is not binary DRAT");
    const int variables = encode_sums_and_order(question, sums, add);
    if (!check_drat(formula, proof, variables + max_new_variables).has_empty_clause)
      fail_unfinished();
  } else {
    LemmaChecker lemmas(question, sums, leaf.without, budget);
    check_steps_with_lemmas(question, lemmas, formula, proof);
  }
}

}  // namespace zcheck
