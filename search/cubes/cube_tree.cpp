#include "search/cubes/cube_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "search/common/parallel.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

/// With fewer waiting cubes than this for each other thread, a cube gets only the first budget.
constexpr int kCubesInHand = 8;

}  // namespace

struct CubeTree::Pass {
  const std::optional<std::filesystem::path>& folder;
  const Gate& gate;
  std::vector<Cube> pending = {};
  std::exception_ptr failure = nullptr;
  std::atomic<std::ptrdiff_t> waiting = 0;
};

CubeTree::CubeTree(const CubeSolver& solver, const Stop& stop, Progress* progress)
    : solver_(solver), progress_(progress), stop_(&stop) {}

std::vector<Cube> CubeTree::run(std::span<const Cube> cubes,
                                const std::optional<std::filesystem::path>& folder,
                                const Gate& gate) {
  Pass pass{folder, gate};
  run_isolated(solver_.options(), [&] { visit_all(cubes, pass); });
  if (pass.failure) std::rethrow_exception(pass.failure);
  return std::move(pass.pending);
}

void CubeTree::visit_all(std::span<const Cube> cubes, Pass& pass) {
  if (progress_ != nullptr) progress_->cubes_created += cubes.size();
  pass.waiting += std::ssize(cubes);
  const auto visit = [&](std::size_t index) {
    --pass.waiting;
    try {
      const std::optional<Leaf> leaf = settle(cubes[index], pass);
      if (progress_ != nullptr) leaf ? ++progress_->cubes_done : --progress_->cubes_created;
      if (leaf) {
        visit_all(leaf->children, pass);
        return;
      }
      const std::lock_guard lock(mutex_);
      pass.pending.push_back(cubes[index]);
    } catch (...) {
      stop_.request();
      const std::lock_guard lock(mutex_);
      if (!pass.failure) pass.failure = std::current_exception();
    }
  };
  for_each_index(solver_.options(), cubes.size(), visit);
}

std::optional<Leaf> CubeTree::settle(const Cube& cube, Pass& pass) {
  const auto pace = [&](std::uint64_t work, std::size_t nodes) {
    work_ += work;
    if (progress_ != nullptr) progress_->catalogue_nodes += nodes;
    return !pass.gate || pass.gate(work_);
  };
  // Even a stored leaf needs its catalogue, which may have been lost.
  if (stop_.requested() || !solver_.prepare(cube.case_index, pass.folder, stop_, pace))
    return std::nullopt;
  if (std::optional<Leaf> stored = pass.folder ? read_leaf(*pass.folder, cube) : std::nullopt) {
    stored_work_ += static_cast<std::uint64_t>(std::clamp(stored->seconds, 0.0, 1e6) * 1e9);
    record(cube, *stored);
    return stored;
  }
  if (pass.gate && !pass.gate(work_)) return std::nullopt;

  const int other_threads = thread_count(solver_.options()) - 1;
  const bool work_is_scarce = pass.waiting < std::ptrdiff_t{kCubesInHand} * other_threads;
  const std::uint64_t budget = solver_.budget(work_is_scarce ? 0 : cube.generation);
  CubeOutcome outcome = solver_.solve(cube, budget, pass.folder, stop_, witness_found_);
  work_ += outcome.work;
  if (progress_ != nullptr) progress_->conflicts += outcome.stats.conflicts;
  {
    const std::lock_guard lock(mutex_);
    result_.stats += outcome.stats;
  }
  if (outcome.status != Status::kUnknown) record(cube, outcome.leaf);
  if (outcome.status == Status::kUnsat) return std::move(outcome.leaf);
  if (outcome.status == Status::kSat) {
    witness_found_.request();
    stop_.request();
  }
  return std::nullopt;
}

void CubeTree::record(const Cube& cube, const Leaf& leaf) {
  const Plan& plan = solver_.plan();
  const std::lock_guard lock(mutex_);
  ++result_.leaves;
  result_.proof_bytes += leaf.proof_bytes;
  result_.seconds += leaf.seconds;
  for (const Matrix& seen : leaf.solutions) {
    const Matrix& matrix = result_.solutions.emplace_back(
        plan.cases[cube.case_index].transposed ? seen.transposed() : seen);
    if (!is_admissible(matrix, plan.problem) || matrix.ones() != plan.ones) {
      throw std::logic_error("the search produced a matrix that is no solution");
    }
  }
  if (result_.solutions.size() > CubeSolver::kMaxSolutions) {
    throw Error(fmt::format("there are more than {} solutions", CubeSolver::kMaxSolutions));
  }
}

}  // namespace zsolve
