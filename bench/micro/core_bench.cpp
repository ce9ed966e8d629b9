// The CDCL core: construction, unit propagation, conflict analysis and proof output.

#include <benchmark/benchmark.h>

#include <optional>

#include "solver/proof.hpp"
#include "solver/solver.hpp"
#include "tests/support/clauses.hpp"

namespace zsolve {
namespace {

constexpr int kVariables = 300;
constexpr std::uint64_t kConflictsPerIteration = 1000;

void construction(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    Solver solver(kVariables);
    benchmark::DoNotOptimize(solver);
  }
}
BENCHMARK(construction);

/// Items are literals, set by a chain of implications among random clauses that all-true and
/// all-false both satisfy. The argument is the length of those clauses.
void unit_propagation(benchmark::State& state) {
  Solver solver(kVariables);
  for (Var var = 0; var < kVariables; ++var) {
    solver.add_clause(test::Lits{Lit(var, false), Lit((var + 1) % kVariables, true)});
  }
  test::Dice dice(1);
  for (int count = 0; count < 4 * kVariables; ++count) {
    test::Lits clause = dice.lits(kVariables, static_cast<int>(state.range(0)));
    clause[1] = Lit(clause[1].var(), !clause[0].positive());
    solver.add_clause(clause);
  }
  Lit assumed(0, true);
  for ([[maybe_unused]] auto iteration : state) {
    assumed = ~assumed;
    benchmark::DoNotOptimize(solver.solve({&assumed, 1}));
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(solver.stats().propagations));
}
BENCHMARK(unit_propagation)->Arg(3)->Arg(12);

/// Imitates a row-by-row search at next to no cost of its own: it fails at a fixed depth, and
/// blames all of the trail but one literal in sixteen.
class DepthLimit : public Propagator {
 public:
  std::string_view name() const override { return "depth"; }
  void propagate(Trail& trail) override {
    if (trail.size() >= kDepth) trail.fail(++failures_);
  }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    for (int position = 0; position < inference.trail_size; ++position) {
      if (position >= kDepth - 8 || (position + inference.tag / 64) % 16 != 0) {
        out.causes.push_back(trail[position]);
      }
    }
    out.basis = Explanation::Basis::kLemma;
    if (!out.wants_witness) return;
    for (const Lit cause : out.causes) append_varint(out.witness, cause.code());
  }

 private:
  static constexpr int kDepth = 60;
  Tag failures_ = 0;
};

void count_conflicts(benchmark::State& state, Solver& solver) {
  for ([[maybe_unused]] auto iteration : state) {
    if (solver.solve({}, {kConflictsPerIteration}) != Status::kUnknown) {
      state.SkipWithError("the search ended");
      break;
    }
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(solver.stats().conflicts));
}

/// Items are conflicts.
void tree_search_analysis(benchmark::State& state) {
  std::optional<Proof> proof;
  if (state.range(0) != 0) proof.emplace("/dev/null", ProofOptions{.compress = true});
  DepthLimit limit;
  Solver solver(kVariables, {.restarts = false, .activity = false}, proof ? &*proof : nullptr);
  solver.add_propagator(limit);
  count_conflicts(state, solver);
}
BENCHMARK(tree_search_analysis)->ArgName("proof")->Arg(0)->Arg(1);

/// Items are conflicts.
void clause_search_analysis(benchmark::State& state) {
  constexpr int kHoles = 14;
  Solver solver(kHoles * (kHoles + 1));
  for (const test::Lits& clause : test::pigeonhole(kHoles)) solver.add_clause(clause);
  count_conflicts(state, solver);
}
BENCHMARK(clause_search_analysis)->Iterations(50);

/// Items are clauses of 50 literals, each like the one before except at its end.
void proof_output(benchmark::State& state) {
  Proof proof("/dev/null", {.binary = state.range(0) != 0, .compress = state.range(1) != 0});
  test::Dice dice(1);
  test::Clauses clauses(1 << 12, dice.lits(kVariables, 50));
  for (test::Lits& clause : clauses) {
    const test::Lits tail = dice.lits(kVariables, 8);
    std::copy(tail.rbegin(), tail.rend(), clause.rbegin());
  }
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state) proof.add(clauses[next++ % clauses.size()]);
  proof.finish();
  state.SetItemsProcessed(state.iterations());
}
BENCHMARK(proof_output)->ArgNames({"binary", "zstd"})->Args({0, 0})->Args({1, 0})->Args({1, 1});

}  // namespace
}  // namespace zsolve
