#include "search/reproduce.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "encode/cell_label.hpp"
#include "search/enumerate.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

bool lies_within(const Problem& inner, const Problem& outer) {
  return inner.a == outer.a && inner.b == outer.b && inner.m <= outer.m && inner.n <= outer.n;
}

// False after a stop.
bool reproduce_row(const ResultRow& row, Store& store, Prover& prover, const SearchOptions& options,
                   const Stop& stop) {
  if (!row.upper) return true;
  const std::string label = cell_label(row.problem);
  const Decision decision = prover.decide(row.problem, *row.upper + 1);
  if (decision.status == Status::kSat) {
    throw Error(fmt::format("the table is wrong: {} has a matrix with {} ones, against {}", label,
                            decision.bounds.lower, *row.upper));
  }
  if (decision.status == Status::kUnknown) {
    if (stop.requested()) return false;
    throw Error(fmt::format("{} is too large to search, and no other argument gives {}", label,
                            *row.upper));
  }
  if (!row.classes) return true;
  const Enumeration list = enumerate(row.problem, row.upper, store, prover, options, stop);
  if (list.complete && std::ssize(list.classes) != *row.classes) {
    throw Error(fmt::format("the table is wrong: {} has {} classes, not {}", label,
                            list.classes.size(), *row.classes));
  }
  return list.complete;
}

}  // namespace

ListedCost listed_cost(std::span<const ResultRow> rows) {
  ListedCost cost;
  for (const ResultRow& row : rows) {
    cost.solve_seconds += row.solve_seconds;
    cost.zcheck_seconds += row.zcheck_seconds.value_or(0);
    cost.zformal_seconds += row.zformal_seconds.value_or(0);
    cost.disk_bytes += row.disk_bytes;
  }
  return cost;
}

std::vector<ResultRow> rows_within(std::span<const ResultRow> rows, double seconds) {
  struct Offer {
    const ResultRow* row;
    Problem cell;
    double own_seconds;
    bool taken = false;
  };
  std::vector<Offer> offers;
  for (const ResultRow& row : rows)
    offers.push_back({&row, row.problem.canonical(), listed_cost({&row, 1}).seconds()});
  std::ranges::sort(offers, {}, &Offer::cell);
  const auto price = [&](const Problem& cell) {
    return std::accumulate(offers.begin(), offers.end(), 0.0, [&](double sum, const Offer& other) {
      return sum + (!other.taken && lies_within(other.cell, cell) ? other.own_seconds : 0);
    });
  };
  std::vector<std::pair<double, Problem>> by_price;
  by_price.reserve(offers.size());
  for (const Offer& offer : offers) by_price.emplace_back(price(offer.cell), offer.cell);
  std::ranges::sort(by_price);

  std::vector<ResultRow> chosen;
  for (const auto& [first_price, cell] : by_price) {
    const double rest = price(cell);
    if (rest > seconds) continue;
    seconds -= rest;
    for (Offer& offer : offers) {
      if (offer.taken || !lies_within(offer.cell, cell)) continue;
      offer.taken = true;
      chosen.push_back(*offer.row);
    }
  }
  return chosen;
}

std::size_t reproduce(std::span<const ResultRow> rows, Store& store, Prover& prover,
                      const SearchOptions& options, const Stop& stop) {
  std::size_t done = 0;
  for (const ResultRow& row : rows) {
    if (stop.requested()) break;
    if (row.witness) store.add_lower(row.problem, {*row.witness, "imported"});
    if (!reproduce_row(row, store, prover, options, stop)) break;
    ++done;
  }
  return done;
}

}  // namespace zsolve
