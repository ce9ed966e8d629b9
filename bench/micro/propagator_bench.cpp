// The matrix propagators and the row tests, on inputs from a real case.

#include <benchmark/benchmark.h>

#include <algorithm>

#include "encode/native_case.hpp"
#include "search/combinatorics/random.hpp"
#include "search/prover.hpp"
#include "solver/propagators/lex_leader.hpp"

namespace zsolve {
namespace {

using Rows = std::vector<Mask>;

/// z3(10,12) at 69 ones, which is one too many, with shared sums.
Shape sample_shape() {
  const Problem problem{3, 3, 10, 12};
  const Stop stop;
  Store store;
  const SmallerBounds bounds(problem, Prover(store, {}, stop).dependencies(problem));
  const Case limits{std::vector(10, Interval{6, 8}), std::vector(12, Interval{5, 7})};
  return make_shape(problem, 69, limits, bounds);
}

bool passes_all(NativeCase& native) {
  return std::ranges::none_of(
      native.row_tests(), [&](const auto& test) { return test->refutes(native.board().prefix()); });
}

/// Random paths down the search tree, each ending only where no next row passes the tests.
std::vector<Rows> sample_paths(const Shape& shape) {
  Random random(1);
  std::vector<Rows> paths(200);
  for (Rows& path : paths) {
    NativeCase native(shape, {});
    Prefix& prefix = native.board().prefix();
    while (passes_all(native) && prefix.rows_left() > 0) {
      const std::span<const Mask> listed = native.lists()->rows(prefix.size());
      Rows live;
      for (int index = 0; index < std::ssize(listed); ++index) {
        if (native.lists()->is_live(prefix, index)) live.push_back(listed[index]);
      }
      if (live.empty()) break;
      random.shuffle(live);
      const auto passing = std::ranges::find_if(live, [&](Mask row) {
        prefix.push(row);
        const bool passes = passes_all(native);
        prefix.shrink(prefix.size() - 1);
        return passes;
      });
      prefix.push(path.emplace_back(passing == live.end() ? live.front() : *passing));
    }
  }
  return paths;
}

/// Made once, since Google Benchmark calls each function several times.
struct Sample {
  Shape shape = sample_shape();
  std::vector<Rows> paths = sample_paths(shape);

  static const Sample& get() {
    static const Sample sample;
    return sample;
  }
};

void report(benchmark::State& state, std::int64_t items, std::int64_t fired) {
  state.SetItemsProcessed(items);
  state.counters["fired_per_item"] = static_cast<double>(fired) / static_cast<double>(items);
}

/// Assigns the cells of each path in order, and explains every inference. Items are cells.
void assign_paths(benchmark::State& state, const Board& board,
                  const std::vector<Propagator*>& propagators) {
  const Shape& shape = board.shape();
  Trail trail(shape.m * shape.n);
  Explanation explanation;
  std::int64_t cells = 0;
  std::int64_t inferences = 0;
  const auto explain = [&](Propagator& propagator, const Inference& inference) {
    explanation.causes.clear();
    propagator.explain(trail, inference, explanation);
    ++inferences;
  };
  const auto settle = [&] {
    for (std::size_t index = 0; index < propagators.size();) {
      Propagator& propagator = *propagators[index];
      const int size = trail.size();
      propagator.propagate(trail);
      for (int position = size; position < trail.size(); ++position) {
        explain(propagator, trail.inference(trail[position].var()));
      }
      if (trail.in_conflict()) return explain(propagator, trail.conflict());
      index = trail.take_run_again() || trail.size() > size ? 0 : index + 1;
    }
  };
  settle();
  for ([[maybe_unused]] auto iteration : state) {
    for (const Rows& path : Sample::get().paths) {
      for (Var var = 0; var < std::ssize(path) * shape.n && !trail.in_conflict(); ++var, ++cells) {
        if (trail.is_assigned(var)) continue;
        trail.decide(Lit(var, has_bit(path[var / shape.n], var % shape.n)));
        settle();
      }
      for (Propagator* propagator : propagators) propagator->backtrack(trail, trail.size_at(0));
      trail.backtrack(0);
    }
  }
  report(state, cells, inferences);
}

void run_by_name(benchmark::State& state, std::string_view name, const Switches& switches) {
  NativeCase native(Sample::get().shape, switches);
  std::vector<Propagator*> chosen = native.propagators();
  std::erase_if(chosen, [&](const Propagator* propagator) {
    return propagator != &native.board() && propagator->name() != name;
  });
  assign_paths(state, native.board(), chosen);
}

/// One rule and the board, whose own share is that of `cell_rule/board`.
void cell_rule(benchmark::State& state, std::string_view name) {
  const std::string lists[] = {"candidate-rows"};
  run_by_name(state, name, {{}, lists, {}, false});
}
BENCHMARK_CAPTURE(cell_rule, board, "board");
BENCHMARK_CAPTURE(cell_rule, cardinality, "cardinality");
BENCHMARK_CAPTURE(cell_rule, lex_order, "lex-order");
BENCHMARK_CAPTURE(cell_rule, minor, "minor");
BENCHMARK_CAPTURE(cell_rule, argument_d_lines, "argument-d-lines");
BENCHMARK_CAPTURE(cell_rule, argument_d_sets, "argument-d-sets");

/// Makes the lists and follows them, with the techniques `disabled` off.
void candidate_rows(benchmark::State& state, const std::vector<std::string>& disabled) {
  run_by_name(state, "candidate-rows", {{}, disabled, {}, false});
}
BENCHMARK_CAPTURE(candidate_rows, all, {});
BENCHMARK_CAPTURE(candidate_rows, no_look_ahead, {"look-ahead"});
BENCHMARK_CAPTURE(candidate_rows, no_packing_bound, {"packing-bound"});

/// Items are prefixes. The time includes pushing their last rows, as in `row_test/total`.
void test_paths(benchmark::State& state, RowTest& test, Prefix& prefix,
                const std::vector<Rows>& paths) {
  std::int64_t prefixes = 0;
  std::int64_t refuted = 0;
  for ([[maybe_unused]] auto iteration : state) {
    for (const Rows& path : paths) {
      prefix.shrink(0);
      for (const Mask row : path) {
        prefix.push(row);
        ++prefixes;
        refuted += test.refutes(prefix) ? 1 : 0;
      }
    }
  }
  report(state, prefixes, refuted);
}

void row_test(benchmark::State& state, std::string_view name) {
  NativeCase native(Sample::get().shape, {});
  const auto test = std::ranges::find(native.row_tests(), name, &RowTest::name);
  if (test == native.row_tests().end()) return state.SkipWithError("no such row test");
  test_paths(state, **test, native.board().prefix(), Sample::get().paths);
}
BENCHMARK_CAPTURE(row_test, total, "total");
BENCHMARK_CAPTURE(row_test, residual, "residual");
BENCHMARK_CAPTURE(row_test, argument_i, "argument-i");
BENCHMARK_CAPTURE(row_test, weighted_counting, "weighted-counting");
BENCHMARK_CAPTURE(row_test, lex_leader, "lex-leader");

/// The hard input for the lex-leader test: the hyperplanes of the affine space of order 2 and
/// dimension 4, greatest first, where every order of the rows ties for long.
void lex_leader_on_a_design(benchmark::State& state) {
  constexpr int kPoints = 16;
  Rows planes;
  for (Mask normal = 1; normal < kPoints; ++normal) {
    Mask plane = 0;
    for (int point = 0; point < kPoints; ++point) {
      if (count_bits(normal & point) % 2 == 0) plane |= bit(point);
    }
    planes.insert(planes.end(), {plane, plane ^ first_bits(kPoints)});
  }
  std::ranges::sort(planes, lex_greater);
  const Problem problem{4, 3, static_cast<int>(planes.size()), kPoints};
  const Case limits{std::vector(problem.m, Interval{8, 8}), std::vector(kPoints, Interval{15, 15})};
  const Shape shape = make_shape(problem, 8 * problem.m, limits, SmallerBounds(problem, {}));
  Prefix prefix(shape);
  LexLeaderTest test(static_cast<int>(state.range(0)));
  test_paths(state, test, prefix, {planes});
}
BENCHMARK(lex_leader_on_a_design)->ArgName("nodes")->Arg(100)->Arg(20'000);

}  // namespace
}  // namespace zsolve
