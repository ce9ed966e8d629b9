#include "search/search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/cubes/cube_tree.hpp"
#include "search/cubes/plan_folder.hpp"
#include "search/strategy/planner.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

/// The first plan gets this much work before others are considered, since probing costs about as
/// much.
constexpr std::uint64_t kTrialWork = 50'000'000;
constexpr std::uint64_t kTypicalConflictWork = 30'000;

/// One plan being carried out.
class Attempt {
 public:
  Attempt(Plan plan, const Query& query, const SearchOptions& options, const Stop& stop,
          Progress* progress)
      : plan_(std::move(plan)),
        query_(query),
        solver_(plan_, options),
        tree_(solver_, stop, progress),
        pending_(root_cubes(plan_)) {}

  const Plan& plan() const { return plan_; }
  bool finished() const { return pending_.empty() || tree_.found_witness(); }
  /// Whether the query's caller has ended the search.
  bool refused() const { return refused_; }

  void resume_in(const fs::path& folder) { folder_ = folder; }
  void draft_in(const std::optional<fs::path>& cell_folder) {
    if (cell_folder && !pending_.empty()) folder_ = draft_.emplace(*cell_folder, plan_).path();
  }
  /// Makes the draft the search's folder.
  void commit() {
    if (!draft_ || tree_.found_witness()) return;
    folder_ = draft_->final_path();
    if (!draft_->publish()) {
      // The leaves done so far are not in that folder, so all must be visited again.
      pending_ = root_cubes(plan_);
      const SolverStats stats = tree_.result().stats;
      tree_.result() = {};
      tree_.result().stats = stats;
    }
    draft_.reset();
  }

  void run(std::uint64_t max_work = ~std::uint64_t{0}) {
    if (finished()) return;
    pending_ = tree_.run(pending_, folder_, [&](std::uint64_t work) {
      if (work >= max_work) return false;
      if (query_.keep_going && !query_.keep_going(work / kTypicalConflictWork)) refused_ = true;
      return !refused_;
    });
  }

  SearchResult result() {
    SearchResult result = std::move(tree_.result());
    if (finished()) result.status = result.solutions.empty() ? Status::kUnsat : Status::kSat;
    std::ranges::sort(result.solutions);
    result.solutions.erase(std::ranges::unique(result.solutions).begin(), result.solutions.end());
    result.cases = plan_.cases;
    result.dependencies = plan_.dependencies;
    if (folder_ && !draft_) result.folder = folder_->filename();
    result.certified =
        solver_.switches().user_rules().empty() || plan_.cases.empty() || tree_.found_witness();
    return result;
  }

 private:
  Plan plan_;
  const Query& query_;
  CubeSolver solver_;
  CubeTree tree_;
  std::vector<Cube> pending_;
  std::optional<DraftFolder> draft_;
  std::optional<fs::path> folder_;
  std::atomic<bool> refused_ = false;
};

// With no cells or too many ones, there are no sums to divide into cases.
std::optional<SearchResult> answer_degenerate(const Query& query) {
  const Problem& problem = query.problem;
  if (problem.m > 0 && problem.n > 0 && query.ones <= problem.m * problem.n) return std::nullopt;
  SearchResult result;
  result.status = query.ones == 0 ? Status::kSat : Status::kUnsat;
  if (query.ones == 0) result.solutions.emplace_back(problem.m, problem.n);
  return result;
}

}  // namespace

SearchResult search(const Query& query, const SearchOptions& options,
                    const std::optional<fs::path>& cell_folder, const Stop& stop,
                    Progress* progress) {
  if (std::max(query.problem.m, query.problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("the search is limited to {0} rows and {0} columns", kMaxSearchSide));
  }
  if (std::optional<SearchResult> result = answer_degenerate(query)) return std::move(*result);
  // Leaves that rest on a user's rule could not be checked, so none are written.
  const std::optional<fs::path> cell =
      options.switches().user_rules().empty() ? cell_folder : std::nullopt;

  std::optional<Attempt> attempt;
  SolverStats discarded;
  if (std::optional<StoredPlan> stored =
          cell ? find_plan(*cell, query, options.plain) : std::nullopt) {
    attempt.emplace(std::move(stored->plan), query, options, stop, progress);
    attempt->resume_in(stored->folder);
  } else {
    const Planner planner(query, options, stop);
    std::optional<Plan> first = planner.first_plan();
    if (!first) return {};
    attempt.emplace(std::move(*first), query, options, stop, progress);
    attempt->draft_in(cell);
    if (planner.has_choice()) attempt->run(kTrialWork);
    if (planner.has_choice() && !attempt->finished()) {
      if (attempt->refused()) return attempt->result();
      Plan best = planner.probe();
      if (stop.requested()) return attempt->result();
      if (best.cases != attempt->plan().cases) {
        discarded = attempt->result().stats;
        attempt.emplace(std::move(best), query, options, stop, progress);
        attempt->draft_in(cell);
      }
    }
    attempt->commit();
  }
  attempt->run();
  SearchResult result = attempt->result();
  result.stats += discarded;
  return result;
}

}  // namespace zsolve
