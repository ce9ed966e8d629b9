#include "search/strategy/portfolio.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "search/common/parallel.hpp"
#include "search/cubes/plan_folder.hpp"
#include "search/marked/next_blocks.hpp"
#include "search/strategy/estimate.hpp"

namespace zsolve {
namespace {

constexpr double kFirstReview = 60e6;
constexpr double kReviewGrowth = 4;
constexpr double kFirstWidth = 4;
constexpr double kMaxWidth = 2048;
/// Another plan must promise to be this many times cheaper, and more so if samples are narrow.
constexpr double kAdvantage = 2;
constexpr double kNoise = 12;
/// Sampling marks may take this share of what is left, and this many times the work so far.
constexpr double kMarkShare = 0.05;
constexpr double kMarkLead = 8;
/// Less than this tells nothing about them.
constexpr double kLeastMarkBudget = 150e6;
/// For the first plan, if it must be marked.
constexpr double kFirstMarkBudget = 10e6;
constexpr std::uint64_t kTypicalConflictWork = 30'000;

}  // namespace

Portfolio::Attempt::Attempt(Plan chosen, const SearchOptions& options, const Stop& stop,
                            Progress* progress)
    : plan(std::move(chosen)),
      solver(plan, options),
      tree(solver, stop, progress),
      pending(root_cubes(plan)) {}

// A plan that has outlasted its estimate is taken to be about half done.
double Portfolio::Attempt::rest() const {
  const auto done = static_cast<double>(tree.total_work());
  return std::max(estimate - done, done);
}

Portfolio::Portfolio(const Query& query, const SearchOptions& options,
                     const std::optional<std::filesystem::path>& cell_folder, const Stop& stop,
                     Progress* progress)
    : query_(query),
      options_(options),
      cell_folder_(cell_folder),
      stop_(stop),
      progress_(progress),
      planner_(query, options, stop),
      marks_(query, options, cell_folder, stop),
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
    try {
      attempt.pending =
          attempt.tree.run(attempt.pending, attempt.folder,
                           [&](std::uint64_t /*work*/) { return may_go_on(attempt); });
    } catch (const CatalogueTooLarge&) {
      if (!give_up(attempt)) throw;
    }
    earlier_work_ += attempt.tree.work();
    if (attempt.finished() || refused_ || stop_.requested()) return result_of(attempt);
  }
}

// With the plan that an earlier run left, or else the planner's first.
bool Portfolio::start() {
  std::optional<StoredPlan> stored = marks_.stored_plan();
  std::optional<Plan> plan = stored ? std::move(stored->plan) : planner_.first_plan();
  if (!plan) return false;
  if (!stored && marks_.is_required() && !plan->cases.empty())
    plan = marks_.guess(kFirstMarkBudget);
  chosen_ = &attempt_of(std::move(*plan));
  if (stored) attempts_[0].folder = stored->folder;
  return true;
}

Portfolio::Attempt& Portfolio::attempt_of(Plan plan) {
  for (Attempt& known : attempts_) {
    if (known.plan.cases == plan.cases) return known;
  }
  return attempts_.emplace_back(std::move(plan), options_, stop_, progress_);
}

// Leaves a plan whose catalogue is past the limits. False if there is no other.
bool Portfolio::give_up(Attempt& attempt) {
  attempt.estimate = std::numeric_limits<double>::infinity();
  marks_.correct(attempt.plan, attempt.estimate);
  if (marks_.is_required() && !marks_.has_hope()) return false;
  std::optional<Plan> plan =
      marks_.is_required() ? marks_.guess(kFirstMarkBudget) : planner_.first_plan();
  if (plan) chosen_ = &attempt_of(std::move(*plan));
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
  const std::size_t round = reviews_;
  const bool has_choice = marks_.has_choice() || (planner_.has_choice() && !marks_.is_required());
  if (has_choice && work >= next_review_ && round < review_flags_.size()) {
    review_flags_[round].run(options_, [&] {
      if (chosen_ == &running) review(work);
      next_review_ = kReviewGrowth * work;
      ++reviews_;
    });
  }
  return chosen_ == &running;
}

void Portfolio::review(double work) {
  // In steps, so that the samples do not depend on how the threads happened to run.
  const double step = std::floor(std::log(work / kFirstReview) / std::log(kReviewGrowth));
  const auto width = static_cast<int>(std::min(kMaxWidth, kFirstWidth * std::pow(3, step)));
  Attempt& running = *chosen_;
  sample(running, width, 2, 1e30);
  double to_beat = running.rest() / (kAdvantage + kNoise / width);
  if (marks_.has_choice()) review_marks(work, to_beat);
  if (to_beat < work || marks_.is_required() || !planner_.has_choice()) return;
  if (!std::exchange(has_other_plans_, true)) add_other_plans();
  std::vector<Attempt*> rivals;
  for (Attempt& other : attempts_) {
    // A plan that was far too costly in a narrow sample will not be cheap in a wide one.
    if (&other != &running && !other.plan.is_marked() && other.estimate <= 30 * to_beat)
      rivals.push_back(&other);
  }
  for_each_index(options_, rivals.size(),
                 [&](std::size_t index) { sample(*rivals[index], width, 1, 100 * to_beat); });
  std::ranges::stable_sort(rivals, {}, &Attempt::rest);
  for (Attempt* rival : rivals) {
    if (rival->rest() >= to_beat) break;
    sample(*rival, 2 * width, 2, 2 * to_beat);
    if (rival->rest() >= to_beat || stop_.requested()) continue;
    to_beat = rival->rest();
    chosen_ = rival;
  }
}

void Portfolio::add_other_plans() {
  for (Plan& plan : planner_.plans()) attempt_of(std::move(plan));
}

void Portfolio::review_marks(double work, double& to_beat) {
  const Attempt& running = *chosen_;
  const double rest = running.rest();
  marks_.correct(running.plan, static_cast<double>(running.tree.total_work()) + rest);
  const double budget = std::min(kMarkShare * rest, kMarkLead * work);
  if (budget < kLeastMarkBudget) return;
  std::optional<PricedPlan> best = marks_.choose(rest / kAdvantage, budget);
  if (!best) return;
  Attempt& marked = attempt_of(std::move(best->plan));
  marked.estimate = best->work;
  chosen_ = &marked;
  to_beat = std::min(to_beat, best->work / kAdvantage);
}

void Portfolio::sample(Attempt& attempt, int width, int samples, double give_up_above) const {
  const auto done = static_cast<double>(attempt.tree.total_work());
  std::vector<double> works(samples);
  for_each_index(options_, works.size(), [&](std::size_t index) {
    const std::uint64_t seed = options_.seed + attempt.samples + index;
    works[index] = estimate_cubes(attempt.solver, root_cubes(attempt.plan),
                                  {width, seed, give_up_above + done}, stop_)
                       .work;
  });
  attempt.samples += samples;
  attempt.estimate = std::accumulate(works.begin(), works.end(), 0.0) / samples;
}

SearchResult Portfolio::result_of(Attempt& attempt) {
  SearchResult result = std::move(attempt.tree.result());
  if (attempt.finished()) result.status = result.solutions.empty() ? Status::kUnsat : Status::kSat;
  std::ranges::sort(result.solutions);
  result.solutions.erase(std::unique(result.solutions.begin(), result.solutions.end()),
                         result.solutions.end());
  result.cases = attempt.plan.cases;
  result.dependencies = attempt.plan.dependencies;
  if (attempt.folder) {
    result.folder = attempt.folder->filename();
    result.proof_bytes += catalogue_bytes(attempt.folder->parent_path(), result.cases);
  }
  result.certified = attempt.solver.switches().certifiable() || result.cases.empty() ||
                     attempt.tree.found_witness();
  for (Attempt& other : attempts_) {
    if (&other != &attempt) result.stats += other.tree.result().stats;
  }
  return result;
}

}  // namespace zsolve
