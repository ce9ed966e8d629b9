#include "search/schedule/agenda.hpp"

#include <algorithm>
#include <limits>

namespace zsolve {
namespace {

// Asked cells that wait for smaller ones share this fraction of a ready cell's time: they may not
// need the exact values at all.
constexpr double kShareOfWaitingCells = 0.25;

}  // namespace

bool depends_on(const Problem& outer, const Problem& inner) {
  return outer != inner && outer.a == inner.a && outer.b == inner.b && inner.m <= outer.m &&
         inner.n <= outer.n && std::max(outer.m, outer.n) <= kMaxSearchSide;
}

Agenda::Agenda(std::vector<AgendaCell> cells) : cells_(std::move(cells)), states_(cells_.size()) {
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    index_[cells_[cell].problem] = cell;
    count_links(cell, 1);
  }
}

void Agenda::count_links(std::size_t cell, int change) {
  const AgendaCell& own = cells_[cell];
  if (own.asked) open_asked_ += change;
  if (std::max(own.problem.m, own.problem.n) > kMaxSearchSide) return;
  for (std::size_t other = 0; other < cells_.size(); ++other) {
    const Problem& problem = cells_[other].problem;
    if (own.needed && depends_on(problem, own.problem)) states_[other].blockers += change;
    if (own.asked && depends_on(own.problem, problem)) states_[other].wanted_by += change;
  }
}

void Agenda::settle(std::size_t cell) {
  if (!states_[cell].open) return;
  states_[cell].open = false;
  count_links(cell, -1);
}

bool Agenda::wanted(std::size_t cell) const {
  return states_[cell].open && (cells_[cell].asked || states_[cell].wanted_by > 0);
}

std::optional<double>& Agenda::cost(std::size_t cell, JobKind kind) {
  return cells_[cell].costs.at(static_cast<std::size_t>(kind));
}

double Agenda::price(std::size_t cell, JobKind kind) const {
  const std::optional<double>& cost = cells_[cell].costs.at(static_cast<std::size_t>(kind));
  if (!cost) return std::numeric_limits<double>::infinity();
  if (kind == JobKind::kBorrow) return *cost;
  // With a cube, all the cells behind one hard cell together get under half as much time as it.
  const double depth = states_[cell].blockers + 1;
  const double weight = depth * depth * depth;
  return *cost *
         (cells_[cell].asked ? std::min(weight, open_asked_ / kShareOfWaitingCells) : weight);
}

std::optional<CellJob> Agenda::cheapest() const {
  CellJob best{.price = std::numeric_limits<double>::infinity()};
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    if (states_[cell].running || !wanted(cell)) continue;
    for (std::size_t index = 0; index < kJobKinds; ++index) {
      const auto kind = static_cast<JobKind>(index);
      if (price(cell, kind) < best.price) best = {cell, kind, price(cell, kind)};
    }
  }
  if (best.price == std::numeric_limits<double>::infinity()) return std::nullopt;
  return best;
}

std::vector<std::size_t> Agenda::neighbours(std::size_t cell) const {
  const Problem& own = cells_[cell].problem;
  std::vector<std::size_t> found;
  for (const auto& [rows, cols] : {std::pair(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
    const auto other = index_.find(own.resized(own.m + rows, own.n + cols).canonical());
    if (other != index_.end()) found.push_back(other->second);
  }
  return found;
}

}  // namespace zsolve
