#include "encode/native_case.hpp"

#include "encode/user_rules.hpp"
#include "solver/propagators/argument_d.hpp"
#include "solver/propagators/candidate_rows.hpp"
#include "solver/propagators/cardinality.hpp"
#include "solver/propagators/counters.hpp"
#include "solver/propagators/counting_tests.hpp"
#include "solver/propagators/lex_leader.hpp"
#include "solver/propagators/lex_order.hpp"
#include "solver/propagators/mark_tests.hpp"
#include "solver/propagators/minor.hpp"
#include "solver/propagators/residual_lines.hpp"

namespace zsolve {
namespace {

// Most greater images are found at once, so a short look comes before the costlier tests, and a
// thorough one only for the prefixes that pass them all.
constexpr int kQuickLeaderNodes = 100;
constexpr int kThoroughLeaderNodes = 20'000;
// Counting arguments need many clauses at once, and a search that stays with the latest conflicts.
constexpr int kRestartingInterval = 1000;
constexpr double kActivityDecay = 0.85;

Shape with_mark_rules(Shape shape, const Switches& switches) {
  if (shape.mark) {
    shape.mark->limits_squares = switches.on("squares");
    shape.mark->limits_scores = switches.on("scores");
  }
  return shape;
}

}  // namespace

Shape make_shape(const Problem& problem, int ones, const Case& limits,
                 const SmallerBounds& bounds) {
  const Problem seen = limits.transposed ? problem.transposed() : problem;
  const std::vector<Interval>& ranked = limits.transposed ? limits.cols : limits.rows;
  Shape shape;
  shape.a = seen.a;
  shape.b = seen.b;
  shape.m = seen.m;
  shape.n = seen.n;
  shape.ones = ones;
  shape.cols = limits.transposed ? limits.rows : limits.cols;
  shape.rows_by_rank.resize(seen.m);
  for (int row = 0; row < seen.m; ++row) {
    const int rank = limits.row_ranks.empty() ? row : limits.row_ranks[row];
    shape.rows.push_back(ranked[rank]);
    shape.rows_by_rank[rank] = row;
  }
  for (int i = 0; i <= seen.m; ++i) {
    for (int j = 0; j <= seen.n; ++j) {
      shape.smaller.push_back(limits.transposed ? bounds.upper(j, i) : bounds.upper(i, j));
    }
  }
  return shape;
}

NativeCase::NativeCase(Shape shape, const Switches& switches, std::size_t max_list_length)
    : NativeCase(std::move(shape), switches, {}, max_list_length) {}

NativeCase::NativeCase(Shape shape, const Switches& switches,
                       std::vector<Automorphism> automorphisms, std::size_t max_list_length)
    : shape_(with_mark_rules(std::move(shape), switches)),
      by_rows_(switches.on("row-branching")),
      board_(shape_) {
  if (by_rows_ && switches.on("candidate-rows") && shape_.a >= 2) {
    lists_ = std::make_unique<CandidateLists>(
        shape_, CandidateLists::Settings{switches.on("look-ahead"), switches.on("packing-bound"),
                                         max_list_length});
  }
  add_cell_rules(switches);
  add_row_tests(switches, std::move(automorphisms));
  for (const auto& test : row_tests_) {
    propagators_.push_back(std::make_unique<RowTestPropagator>(board_, *test));
  }
  if (lists_) propagators_.push_back(std::make_unique<NextRow>(board_, *lists_));
}

void NativeCase::add_cell_rules(const Switches& switches) {
  if (shape_.plain) {
    auto counters = std::make_unique<Counters>(board_);
    variables_ = counters->variables();
    first_counter_ = counters->first_variable();
    propagators_.push_back(std::move(counters));
  }
  propagators_.push_back(std::make_unique<Cardinality>(board_, switches.on("cardinality")));
  if (switches.on("lex-order")) propagators_.push_back(std::make_unique<LexOrder>(board_));
  propagators_.push_back(std::make_unique<ForbiddenMinor>(board_));
  for (const LineSide side : {kRows, kCols}) {
    if (switches.on("argument-d-lines") && shape_.minor(side) > 1) {
      propagators_.push_back(std::make_unique<ArgumentDOnLines>(board_, side));
    }
    if (switches.on("argument-d-sets") && shape_.minor(side) > 2) {
      propagators_.push_back(std::make_unique<ArgumentDOnSets>(board_, side));
    }
    if (!lists_ && switches.on("residual") && shape_.minor(side) == 2)
      propagators_.push_back(std::make_unique<ResidualOnLines>(board_, side));
  }
  for (const UserRule& rule : switches.user_rules()) {
    if (auto part = make_cell_part(rule, board_)) propagators_.push_back(std::move(part));
  }
}

void NativeCase::add_row_tests(const Switches& switches, std::vector<Automorphism> automorphisms) {
  // Fixed sums make up the total by themselves.
  if (shape_.plain) return;
  const bool leader = switches.on("lex-leader");
  const bool weighted = switches.on("weighted-counting");
  const auto add_weighted = [&](bool after_list) {
    row_tests_.push_back(std::make_unique<WeightedCountingTest>(counting_, lists_.get(), after_list,
                                                                switches.on("cuts")));
  };
  const auto add_user_parts = [&](const auto& make) {
    for (const UserRule& rule : switches.user_rules()) {
      if (auto part = make(rule, board_)) row_tests_.push_back(std::move(part));
    }
  };
  add_user_parts(make_filter_part);
  row_tests_.push_back(std::make_unique<TotalTest>());
  // Before the prefix's own list narrows its room, which a justification may not rely on.
  add_user_parts(make_row_part);
  const bool marked = lists_ && shape_.mark;
  if (marked && shape_.mark->limits_squares)
    row_tests_.push_back(std::make_unique<SquaresTest>(*lists_));
  // Without lists there are no cuts to gain, so the cheapest test comes first.
  const bool residual = switches.on("residual");
  if (residual && !lists_) row_tests_.push_back(std::make_unique<ResidualTest>());
  if (leader) row_tests_.push_back(std::make_unique<LexLeaderTest>(kQuickLeaderNodes));
  if (!automorphisms.empty())
    row_tests_.push_back(std::make_unique<AutomorphismTest>(std::move(automorphisms)));
  // Weighted counting refutes all that a single count does, and leaves a cut as well.
  if (weighted) add_weighted(false);
  if (residual && lists_) row_tests_.push_back(std::make_unique<ResidualTest>());
  if (switches.on("argument-i")) row_tests_.push_back(std::make_unique<InclusionTest>());
  if (marked && shape_.mark->limits_scores)
    row_tests_.push_back(std::make_unique<ScoresTest>(*lists_));
  if (lists_) row_tests_.push_back(std::make_unique<ListTest>(*lists_));
  if (lists_ && weighted) add_weighted(true);
  if (leader) row_tests_.push_back(std::make_unique<LexLeaderTest>(kThoroughLeaderNodes));
}

SolverOptions NativeCase::solver_options() const {
  SolverOptions options;
  options.activity = options.restarts = !by_rows_;
  options.initial_phase = true;
  if (!by_rows_) {
    options.reduction_interval = kRestartingInterval;
    options.activity_decay = kActivityDecay;
  }
  return options;
}

std::vector<Lit> NativeCase::given_cells() const {
  std::vector<Lit> cells;
  for (int row = 0; row < shape_.given_rows(); ++row) {
    for (int col = 0; col < shape_.n; ++col)
      cells.push_back(board_.lit({row, col}, has_bit(shape_.given[row], col)));
  }
  for (Var unused = board_.cell_count(); unused < first_counter_; ++unused)
    cells.emplace_back(unused, false);
  return cells;
}

std::vector<Propagator*> NativeCase::propagators() {
  std::vector<Propagator*> all{&board_};
  for (const auto& propagator : propagators_) all.push_back(propagator.get());
  return all;
}

Matrix NativeCase::matrix() const {
  std::vector<Mask> rows(shape_.m);
  for (int row = 0; row < shape_.m; ++row) rows[row] = board_.ones(kRows, row);
  return Matrix::from_masks(rows, shape_.n);
}

}  // namespace zsolve
