#include "search/strategy/portfolio.hpp"

#include <algorithm>
#include <cmath>

#include "search/cubes/plan_folder.hpp"
#include "search/strategy/estimate.hpp"

namespace zsolve {
namespace {

constexpr double kFirstReview = 60e6;
constexpr double kReviewGrowth = 4;
constexpr double kFirstWidth = 4;
constexpr double kMaxWidth = 2048;
/// Another plan must promise to be this many times cheaper.
constexpr double kAdvantage = 2;
constexpr std::uint64_t kTypicalConflictWork = 30'000;

}  // namespace

Portfolio::Attempt::Attempt(Plan chosen, const SearchOptions& options, const Stop& stop,
                            Progress* progress)
    : plan(std::move(chosen)),
      solver(plan, options),
      tree(solver, stop, progress),
      pending(root_cubes(plan)) {}

Portfolio::Portfolio(const Query& query, const SearchOptions& options,
                     const std::optional<std::filesystem::path>& cell_folder, const Stop& stop,
                     Progress* progress)
    : query_(query),
      options_(options),
      cell_folder_(cell_folder),
      stop_(stop),
      progress_(progress),
      planner_(query, options, stop),
      next_review_(kFirstReview) {}

SearchResult Portfolio::run() {
  if (!start()) return {};
  for (;;) {
    Attempt& attempt = *chosen_;
    if (cell_folder_ && !attempt.folder && !attempt.finished()) {
      DraftFolder draft(*cell_folder_, attempt.plan);
      draft.publish();
      attempt.folder = draft.final_path();
    }
    earlier_work_ -= attempt.tree.work();
    attempt.pending = attempt.tree.run(attempt.pending, attempt.folder,
                                       [&](std::uint64_t /*work*/) { return may_go_on(attempt); });
    earlier_work_ += attempt.tree.work();
    if (attempt.finished() || refused_ || stop_.requested()) return result_of(attempt);
  }
}

// With the plan that an earlier run left, or else the planner's first.
bool Portfolio::start() {
  std::optional<StoredPlan> stored =
      cell_folder_ ? find_plan(*cell_folder_, query_, options_.plain) : std::nullopt;
  std::optional<Plan> plan = stored ? std::move(stored->plan) : planner_.first_plan();
  if (!plan) return false;
  chosen_ = &attempts_.emplace_back(std::move(*plan), options_, stop_, progress_);
  if (stored) attempts_[0].folder = stored->folder;
  return true;
}

bool Portfolio::may_go_on(const Attempt& running) {
  if (chosen_ != &running || refused_) return false;
  if (query_.keep_going &&
      !query_.keep_going((earlier_work_ + running.tree.work()) / kTypicalConflictWork)) {
    refused_ = true;
    return false;
  }
  const auto work = static_cast<double>(earlier_work_ + running.tree.total_work());
  const std::unique_lock lock(review_mutex_, std::try_to_lock);
  if (lock && planner_.has_choice() && work >= next_review_ && chosen_ == &running) {
    review(work);
    next_review_ = kReviewGrowth * work;
  }
  return chosen_ == &running;
}

void Portfolio::review(double work) {
  if (samples_ == 0) add_other_plans();
  const auto width =
      static_cast<int>(std::min(kMaxWidth, kFirstWidth * std::pow(work / kFirstReview, 0.8)));
  Attempt& running = *chosen_;
  double to_beat = sample_rest(running, 2 * width, 1e30) / kAdvantage;
  if (to_beat < work / kAdvantage) return;
  for (Attempt& other : attempts_) {
    // A plan that was far too costly in a narrow sample will not be cheap in a wide one.
    if (&other == &running || other.estimate > 30 * to_beat) continue;
    if (sample_rest(other, width, 100 * to_beat) >= to_beat) continue;
    const double rest = sample_rest(other, 4 * width, to_beat);
    if (rest >= to_beat || stop_.requested()) continue;
    to_beat = rest;
    chosen_ = &other;
  }
}

void Portfolio::add_other_plans() {
  for (Plan& plan : planner_.plans()) {
    if (plan.cases != attempts_[0].plan.cases) {
      attempts_.emplace_back(std::move(plan), options_, stop_, progress_);
    }
  }
}

// A plan that has outlasted its estimate is taken to be about half done.
double Portfolio::sample_rest(Attempt& attempt, int width, double give_up_above) {
  const auto done = static_cast<double>(attempt.tree.total_work());
  const Sampling sampling{width, options_.seed + ++samples_, give_up_above + done};
  attempt.estimate = estimate_cubes(attempt.solver, root_cubes(attempt.plan), sampling, stop_).work;
  return std::max(attempt.estimate - done, done);
}

SearchResult Portfolio::result_of(Attempt& attempt) {
  SearchResult result = std::move(attempt.tree.result());
  if (attempt.finished()) result.status = result.solutions.empty() ? Status::kUnsat : Status::kSat;
  std::ranges::sort(result.solutions);
  result.solutions.erase(std::ranges::unique(result.solutions).begin(), result.solutions.end());
  result.cases = attempt.plan.cases;
  result.dependencies = attempt.plan.dependencies;
  if (attempt.folder) result.folder = attempt.folder->filename();
  result.certified = attempt.solver.switches().user_rules().empty() || result.cases.empty() ||
                     attempt.tree.found_witness();
  for (Attempt& other : attempts_) {
    if (&other != &attempt) result.stats += other.tree.result().stats;
  }
  return result;
}

}  // namespace zsolve
