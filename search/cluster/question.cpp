#include "search/cluster/question.hpp"

#include <fmt/core.h>

namespace zsolve {

std::filesystem::path Question::jobs_folder() const {
  return store.folder().value_or("") / "jobs" / fmt::format("{}-{}", cell_name(problem), ones);
}

Decision Question::answer() const {
  Decision decision;
  CellResult& bounds = decision.bounds;
  bounds.problem = problem;
  bounds.upper = problem.m * problem.n;
  bounds.argument = "trivial";
  store.refresh(problem);
  const LowerClaim lower =
      store.lower(problem).value_or(LowerClaim{Matrix(problem.m, problem.n), "trivial"});
  bounds.lower = lower.matrix.ones();
  bounds.witness = lower.matrix;
  bounds.method = lower.method;
  if (const auto upper = store.upper(problem)) {
    bounds.upper = upper->upper;
    bounds.argument = upper->argument;
    bounds.standing = upper->standing;
    bounds.leaves = upper->search ? upper->search->leaves : 0;
    bounds.proof_bytes = upper->search ? upper->search->proof_bytes : 0;
  }
  if (bounds.upper < ones) decision.status = Status::kUnsat;
  if (bounds.lower >= ones) decision.status = Status::kSat;
  return decision;
}

}  // namespace zsolve
