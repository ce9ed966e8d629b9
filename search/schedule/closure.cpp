#include "search/schedule/closure.hpp"

#include <algorithm>
#include <map>

namespace zsolve {
namespace {

bool fits_a_search(const Problem& cell) {
  return std::max(cell.m, cell.n) <= kMaxSearchSide;
}

// The order of problems puts each canonical cell after those with one line fewer.
std::map<Problem, Goal> with_cells_beneath(const Store& store, std::span<const Goal> goals) {
  std::map<Problem, Goal> cells;
  std::vector<Problem> unvisited;
  for (const Goal& goal : goals) {
    cells[goal.cell] = {.cell = goal.cell, .plain = goal.plain};
    if (fits_a_search(goal.cell)) unvisited.push_back(goal.cell);
  }
  while (!unvisited.empty()) {
    const Problem cell = unvisited.back();
    unvisited.pop_back();
    for (const Problem& rest : {cell.resized(cell.m - 1, cell.n).canonical(),
                                cell.resized(cell.m, cell.n - 1).canonical()}) {
      if (rest.m < rest.a || rest.n < rest.b || store.assumed(rest)) continue;
      if (cells.try_emplace(rest, Goal{rest}).second) unvisited.push_back(rest);
    }
  }
  return cells;
}

// A new line can always hold one fewer than the minor's side, and the lightest line holds at most
// the mean.
int ones_from_neighbours(Store& store, const Problem& cell) {
  const auto [a, b, m, n] = cell;
  const auto ones = [&](int rows, int cols) {
    return rows > 0 && cols > 0 ? store.lower_bound(cell.resized(rows, cols)) : -1;
  };
  int best = 0;
  if (const int rest = ones(m - 1, n); rest >= 0) best = std::max(best, rest + std::min(b - 1, n));
  if (const int rest = ones(m, n - 1); rest >= 0) best = std::max(best, rest + std::min(a - 1, m));
  const int taller = ones(m + 1, n);
  const int wider = ones(m, n + 1);
  return std::max({best, taller - taller / (m + 1), wider - wider / (n + 1)});
}

}  // namespace

void close_upper_bounds(const WorkContext& context, std::span<const Goal> goals, const Stop& stop) {
  for (const auto& [cell, goal] : with_cells_beneath(context.store, goals)) {
    CellWork work(context, goal);
    if (work.settled()) continue;
    work.argue();
    if (!work.settled() && fits_a_search(cell) && !stop.requested()) work.count_partitions(stop);
  }
}

void close_lower_bounds(const WorkContext& context, std::span<const Goal> goals, const Stop& stop) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const Goal& goal : goals) {
      if (stop.requested()) return;
      CellWork work(context, {goal.cell});
      const int before = work.lower();
      if (before >= ones_from_neighbours(context.store, goal.cell)) continue;
      work.seek_witness(0, stop);
      changed |= work.lower() > before;
    }
  }
}

}  // namespace zsolve
