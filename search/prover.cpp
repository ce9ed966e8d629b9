#include "search/prover.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "search/common/parallel.hpp"
#include "search/schedule/closure.hpp"
#include "search/schedule/scheduler.hpp"
#include "search/schedule/witness_pace.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

// A question this close to the bound that assumptions give is expected to be refuted.
constexpr int kNearTheBound = 4;
// After a stop, this long is spent on each kind of bound of the cells that are left.
constexpr double kCarryOverSeconds = 0.2;
// The witnesses of a table stay in memory.
constexpr std::int64_t kMostEntriesInTable = 200'000'000;

// Every cell comes after all that it depends on.
struct SmallerFirst {
  bool operator()(const Problem& left, const Problem& right) const {
    return std::pair(left.m + left.n, left) < std::pair(right.m + right.n, right);
  }
};
using Cells = std::map<Problem, OpenCell, SmallerFirst>;

bool has_no_entries(const Problem& problem) {
  return problem.m == 0 || problem.n == 0;
}

// The cells that bound submatrices, but for those that are assumed or hold no minor.
std::vector<Problem> cells_to_prove_below(const WorkContext& context, const Problem& problem) {
  std::vector<Problem> cells;
  if (!context.options.prove_smaller) return cells;
  for (int m = problem.a; m <= problem.m; ++m) {
    for (int n = problem.b; n <= problem.n; ++n) {
      const Problem cell = problem.resized(m, n).canonical();
      if (cell != problem.canonical() && !context.store.assumed(cell)) cells.push_back(cell);
    }
  }
  return cells;
}

bool expects_refutation(const WorkContext& context, const CellWork& work) {
  const Problem& cell = work.cell();
  return work.goal().ones && work.can_search() && cell.a > 1 && cell.m > cell.a &&
         cell.n > cell.b && work.cheap_bound().upper - *work.goal().ones < kNearTheBound &&
         cells_to_prove_below(context, cell).empty();
}

// Tries to settle a cell with no help from cells that are not known yet.
void try_alone(const WorkContext& context, OpenCell& cell, int most_effort, const Stop& stop) {
  CellWork work(context, cell.goal);
  work.argue();
  if (work.settled()) return;
  cell.search_first = expects_refutation(context, work);
  while (!cell.search_first && !work.settled() && cell.next_effort <= most_effort &&
         !stop.requested()) {
    work.seek_witness(cell.next_effort++, stop);
  }
}

// Cells with the same m + n do not depend on each other.
void try_each_alone(const WorkContext& context, Cells& cells, const Stop& stop) {
  if (cells.size() == 1) {
    return try_alone(context, cells.begin()->second, kMostEffortBeforeSearch - 1, stop);
  }
  std::map<int, std::vector<OpenCell*>> diagonals;
  for (auto& [problem, cell] : cells) diagonals[problem.m + problem.n].push_back(&cell);
  for (const auto& entry : diagonals) {
    const std::vector<OpenCell*>& diagonal = entry.second;
    for_each_index(context.options.search, diagonal.size(),
                   [&](std::size_t index) { try_alone(context, *diagonal[index], 0, stop); });
  }
}

void drop_settled(const WorkContext& context, Cells& cells) {
  std::erase_if(cells,
                [&](const auto& entry) { return CellWork(context, entry.second.goal).settled(); });
}

void add_smaller_cells(const WorkContext& context, Cells& cells) {
  std::set<Problem> smaller;
  for (auto entry = cells.rbegin(); entry != cells.rend(); ++entry) {
    const CellWork work(context, entry->second.goal);
    if (!work.can_search() || smaller.contains(work.cell())) continue;
    for (const Problem& cell : cells_to_prove_below(context, work.cell())) smaller.insert(cell);
  }
  for (const Problem& cell : smaller) cells.try_emplace(cell, OpenCell{.goal = {cell}});
}

std::vector<Goal> asked_goals(const Cells& cells) {
  std::vector<Goal> goals;
  for (const auto& [problem, cell] : cells) {
    if (cell.asked) goals.push_back(cell.goal);
  }
  return goals;
}

// Leaves each open cell with the bounds that need no search.
void wrap_up(const WorkContext& context, const std::vector<Goal>& goals, const Stop& stop) {
  const auto grace = [&] {
    return stop.requested() ? Stop(nullptr, kCarryOverSeconds) : Stop(&stop);
  };
  close_lower_bounds(context, goals, grace());
  close_upper_bounds(context, goals, grace());
}

// A plain search has the cases that `encode` writes only if its smaller bounds are exact.
std::vector<Goal> goals_below_plain_ones(const WorkContext& context, const Cells& cells) {
  std::set<Problem> smaller;
  for (const auto& [problem, cell] : cells) {
    if (!cell.goal.plain || !CellWork(context, cell.goal).can_search()) continue;
    for (const Problem& below : cells_to_prove_below(context, problem)) smaller.insert(below);
  }
  std::vector<Goal> goals;
  goals.reserve(smaller.size());
  for (const Problem& cell : smaller) goals.push_back({cell});
  return goals;
}

void pursue(const WorkContext& context, const std::vector<Goal>& goals, const Stop& stop) {
  Cells cells;
  for (const Goal& goal : goals) {
    if (!has_no_entries(goal.cell)) cells[goal.cell] = {.goal = goal, .asked = true};
  }
  const auto still_asked = [&] {
    drop_settled(context, cells);
    return std::ranges::any_of(cells, [](const auto& entry) { return entry.second.asked; });
  };
  try_each_alone(context, cells, stop);
  if (!still_asked()) return;
  if (!stop.requested()) {
    pursue(context, goals_below_plain_ones(context, cells), stop);
    add_smaller_cells(context, cells);
    // No search will improve the smaller bounds in these modes.
    if (context.options.lower_only || !context.options.prove_smaller)
      close_upper_bounds(context, asked_goals(cells), stop);
    for (const auto& [problem, cell] : cells) CellWork(context, cell.goal).argue();
    if (!still_asked()) return;
    std::vector<OpenCell> open;
    open.reserve(cells.size());
    for (const auto& [problem, cell] : cells) open.push_back(cell);
    run_schedule(context, open, stop);
  }
  if (still_asked()) wrap_up(context, asked_goals(cells), stop);
}

void verify_files(const WorkContext& context, const std::vector<Problem>& cells, const Stop& stop) {
  for_each_index(context.options.search, cells.size(),
                 [&](std::size_t index) { context.store.verify_files(cells[index], stop); });
}

CellResult result_for(const Problem& problem, const CellWork& work) {
  CellResult result = work.result();
  result.problem = problem;
  if (!problem.is_canonical()) result.witness = result.witness.transposed();
  return result;
}

}  // namespace

Decision Prover::decide(const Problem& problem, int ones) {
  check_limits(problem);
  const WorkContext context{store_, options_, progress_};
  const Goal goal{problem.canonical(), std::max(ones, 0), options_.search.plain};
  store_.verify_files(problem, stop_);
  pursue(context, {goal}, stop_);
  Decision decision{Status::kUnknown, result_for(problem, CellWork(context, goal))};
  if (decision.bounds.lower >= ones) decision.status = Status::kSat;
  if (decision.bounds.upper < ones) decision.status = Status::kUnsat;
  return decision;
}

CellResult Prover::value(const Problem& problem) {
  return table({&problem, 1}).front();
}

std::vector<CellResult> Prover::table(std::span<const Problem> problems) {
  std::vector<Goal> goals;
  std::set<Problem> cells;
  std::int64_t entries = 0;
  for (const Problem& problem : problems) {
    check_limits(problem);
    goals.push_back({.cell = problem.canonical(), .plain = options_.search.plain});
    cells.insert(problem.canonical());
    entries += std::int64_t{problem.m} * problem.n;
  }
  if (entries > kMostEntriesInTable) {
    throw Error(
        fmt::format("the table is too large: its matrices have {} entries, and the limit is {}",
                    entries, kMostEntriesInTable));
  }
  const WorkContext context{store_, options_, progress_};
  verify_files(context, {cells.begin(), cells.end()}, stop_);
  pursue(context, goals, stop_);
  std::vector<CellResult> results;
  results.reserve(goals.size());
  for (std::size_t index = 0; index < goals.size(); ++index) {
    results.push_back(result_for(problems[index], CellWork(context, goals[index])));
  }
  return results;
}

std::vector<Dependency> Prover::dependencies(const Problem& problem) {
  check_limits(problem);
  if (std::max(problem.m, problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("a {}x{} matrix is too large to search: both sides may be up to {}",
                            problem.m, problem.n, kMaxSearchSide));
  }
  const WorkContext context{store_, options_, progress_};
  std::vector<Goal> goals;
  for (const Problem& cell : cells_to_prove_below(context, problem)) goals.push_back({cell});
  pursue(context, goals, stop_);
  if (!options_.prove_smaller) close_upper_bounds(context, {{Goal{problem.canonical()}}}, stop_);
  return store_.known_dependencies(problem);
}

std::vector<LostClaim> Prover::repair() {
  const WorkContext context{store_, options_, progress_};
  verify_files(context, store_.cells(), stop_);
  for (const auto& [cell, name] : store_.lost_claims()) {
    if (name.kind == "classes" || name.value > cell.m * cell.n) continue;
    const int ones = name.kind == "upper" ? name.value + 1 : name.value;
    pursue(context, {{cell, ones, options_.search.plain}}, stop_);
    store_.tidy(cell);
  }
  return store_.lost_claims();
}

}  // namespace zsolve
