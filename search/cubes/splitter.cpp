#include "search/cubes/splitter.hpp"

#include <algorithm>

namespace zsolve {
namespace {

constexpr std::uint64_t kDecisionWork = 300;
constexpr std::uint64_t kConflictWork = 1500;
/// Without lists, the cell rules make up most of a conflict's cost.
constexpr std::uint64_t kUnlistedConflictWork = 8000;
/// Deep branches are too small to hand over. This many more decision levels qualify each time that
/// the budget is spent again.
constexpr std::uint64_t kLevelsPerBudget = 24;
/// A child must first repeat the tests on its rows, so a cube runs many times as long as that took.
constexpr std::uint64_t kStartUpsPerBudget = 16;

}  // namespace

void Splitter::propagate(Trail& trail) {
  core_work_ += kDecisionWork;
  if (!started_) {
    started_ = true;
    start_up_work_ = work();
  }
  if (trail.decision_level() == 0 || trail.size() == trail.variables()) return;
  if (!hurried_ && budget_ > 0) {
    const std::uint64_t budget = std::max(budget_, kStartUpsPerBudget * start_up_work_);
    if (work() < budget) return;
    const std::uint64_t deepest = 1 + (work() - budget) * kLevelsPerBudget / budget;
    if (static_cast<std::uint64_t>(trail.decision_level()) > deepest) return;
  }
  std::vector<int>& cube = children_.emplace_back();
  for (Var var = board_.shape().given_rows() * board_.shape().n; var < board_.cell_count(); ++var) {
    if (trail.is_assigned(var)) cube.push_back(trail[trail.position(var)].dimacs());
  }
  trail.fail(0);
}

void Splitter::explain(const Trail& /*trail*/, const Inference& /*inference*/, Explanation& out) {
  for (const int literal : children_.back()) out.causes.push_back(Lit::from_dimacs(literal));
  out.basis = Explanation::Basis::kGiven;
}

void Splitter::backtrack(const Trail& /*trail*/, int /*size*/) {
  core_work_ += board_.follows_lists() ? kConflictWork : kUnlistedConflictWork;
}

}  // namespace zsolve
