#include "tools/zsolve/result_claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/error.hpp"

namespace zsolve::cli {

ResultClaims& ResultClaims::add(const CellResult& cell) {
  add_lower(cell.problem, cell.lower);
  add_upper(cell);
  return *this;
}

ResultClaims& ResultClaims::add(std::span<const CellResult> cells) {
  for (const CellResult& cell : cells) add(cell);
  return *this;
}

ResultClaims& ResultClaims::add(const Decision& decision) {
  if (decision.status != Status::kUnsat) add_lower(decision.bounds.problem, decision.bounds.lower);
  if (decision.status != Status::kSat) add_upper(decision.bounds);
  return *this;
}

ResultClaims& ResultClaims::add_upper(const Problem& cell) {
  if (const auto claim = store_.upper(cell))
    add_claim(cell, "upper", claim->upper, claim->standing);
  return *this;
}

ResultClaims& ResultClaims::add_classes(const Problem& cell, int ones) {
  if (const auto list = store_.classes(cell, ones))
    add_claim(cell, "classes", ones, list->standing);
  return *this;
}

ResultClaims& ResultClaims::add_cells(std::span<const Problem> cells) {
  for (const Problem& cell : cells) {
    add_lower(cell, store_.lower_bound(cell));
    add_upper(cell);
    for (const auto& list : store_.claims(cell).classes) add_classes(cell, list->ones);
  }
  return *this;
}

const std::set<std::string>& ResultClaims::names() const {
  if (uncertified_cell_.empty()) return names_;
  throw Error(fmt::format("cell {} cannot be checked: it used a rule that zcheck does not know",
                          uncertified_cell_));
}

// The bounds 0 and mn hold without a claim, and may have none.
void ResultClaims::add_lower(const Problem& cell, int ones) {
  if (ones > 0 || (ones == 0 && store_.lower_bound(cell) == 0)) add_claim(cell, "lower", ones, {});
}

void ResultClaims::add_upper(const CellResult& cell) {
  const auto is_it = [&](const auto& claim) { return claim->upper == cell.upper; };
  if (cell.upper < cell.problem.m * cell.problem.n ||
      std::ranges::any_of(store_.uppers(cell.problem), is_it)) {
    add_claim(cell.problem, "upper", cell.upper, cell.standing);
  }
}

void ResultClaims::add_claim(const Problem& cell, const char* kind, int value,
                             const Standing& standing) {
  if (!standing.certified) uncertified_cell_ = cell_name(cell);
  names_.insert(cell_name(cell) + "/" + ClaimName{kind, value, standing.conditional}.file());
}

}  // namespace zsolve::cli
