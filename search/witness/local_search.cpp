#include "search/witness/local_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "search/witness/annealer.hpp"
#include "search/witness/extension.hpp"
#include "search/witness/submatrix.hpp"

namespace zsolve {
namespace {

constexpr int kMaxStarts = 64;
// How many ones a matrix may lack, against the best, and still be worth a search.
constexpr int kStartMargin = 3;

// A sweep is one annealing step for each cell, or for each orbit of cells. These are the shares of
// a round; every second round is twice as long, every fourth four times, and so on.
constexpr int kExchangeSweeps = 200;
constexpr int kAnnealingSweeps = 30;
constexpr int kSymmetrySweeps = 300;

// Most groups are hopeless, so each gets a short stage first. The next, four times as long,
// follows only within a margin of the best that shrinks by one with each stage.
constexpr int kStages = 4;
constexpr int kFirstStageSweeps = 20;
constexpr int kFirstStageMargin = 4;
constexpr int kPolishMargin = 2;
constexpr int kPolishSweeps = 100;
// Below this share of the best matrix's mean line sum, a result is not even resized.
constexpr double kLeastDensity = 0.85;
constexpr int kWorkPerGroup = 20'000;
constexpr int kWorkPerCopiedCell = 30;

class LocalSearch {
 public:
  LocalSearch(WitnessPool& pool, Random& random, Budget& budget)
      : pool_(pool), problem_(pool.problem()), random_(random), budget_(budget) {}

  void run() {
    const bool can_anneal = Annealer::can_handle(problem_.m, problem_.a);
    if (!can_anneal && problem_.n > kMaxSearchSide) return;
    for (std::uint64_t round = 1; !done(); ++round) {
      const std::int64_t sweep = (cells() * step_work()) << std::countr_zero(round);
      exchange(pool_.random_start(random_), "line exchange", kExchangeSweeps * sweep);
      if (!can_anneal) continue;
      if (!done()) anneal(kAnnealingSweeps * sweep);
      const std::int64_t until = budget_.left() - kSymmetrySweeps * sweep;
      while (!done() && budget_.left() > until) try_random_symmetry();
    }
  }

 private:
  bool done() { return pool_.has_reached_target() || budget_.exhausted(); }
  std::int64_t cells() const { return std::int64_t{problem_.m} * problem_.n; }

  // About what an annealing step costs.
  std::int64_t step_work() const {
    const int column_sum = std::min(problem_.m, pool_.most_ones() / problem_.n + 1);
    return 12 + std::min<std::int64_t>(kSubsetCounts[column_sum][problem_.a - 1], 1000);
  }

  void exchange(const Matrix& start, const std::string& method, std::int64_t work) {
    if (problem_.n > kMaxSearchSide) return;
    Budget share = budget_.take(work);
    pool_.offer(exchange_lines(start, problem_, pool_.target(), random_, share), method);
  }

  void anneal(std::int64_t work) {
    if (!plain_) {
      plain_.emplace(problem_.a, problem_.b, Symmetry::trivial(problem_.m, problem_.n), budget_);
    }
    plain_->start_from(pool_.random_start(random_).transposed().row_masks());
    const int before = plain_->best_score();
    Budget share = budget_.take(work);
    plain_->run(pool_.target(), random_, share);
    if (plain_->best_score() > before) pool_.offer(plain_->best_matrix(budget_), "annealing");
  }

  // Many extremal matrices are a line or two away from a symmetric one.
  void try_random_symmetry() {
    const auto offset = [this] { return random_.one_in(2) ? 0 : random_.below(5) - 1; };
    const int rows = problem_.m + offset();
    const int cols = problem_.n + offset();
    budget_.spend(kWorkPerGroup + kWorkPerCopiedCell * cols);
    if (Annealer::can_handle(rows, problem_.a))
      try_symmetry(Symmetry::random(rows, cols, random_), cols);
  }

  void try_symmetry(Symmetry symmetry, int cols) {
    const int rows = symmetry.rows;
    const std::string method =
        fmt::format("group of order {} at {}x{}", symmetry.order(), rows, cols);
    const int goal = rows == problem_.m && cols == problem_.n ? pool_.target() : INT32_MAX;
    const double least_score =
        kLeastDensity * pool_.most_ones() * (rows + cols) / (problem_.m + problem_.n);
    Annealer annealer(problem_.a, problem_.b, std::move(symmetry), budget_);
    Matrix matrix;
    for (int stage = 0; stage < kStages && !done(); ++stage) {
      const int before = annealer.best_score();
      Budget share =
          budget_.take((kFirstStageSweeps * step_work() * annealer.move_count()) << (2 * stage));
      annealer.run(goal, random_, share);
      if (annealer.best_score() < least_score) return;
      if (annealer.best_score() > before) {
        budget_.spend(kWorkPerCopiedCell * cells());
        matrix = extended(heavy_submatrix(annealer.best_matrix(budget_), problem_.m, problem_.n,
                                          2 * problem_.m, random_, budget_),
                          problem_, random_, budget_);
        pool_.offer(matrix, method);
      }
      if (matrix.ones() < pool_.most_ones() - kFirstStageMargin + stage) break;
    }
    if (!done() && matrix.ones() >= pool_.most_ones() - kPolishMargin) {
      exchange(matrix, method + ", then line exchange", kPolishSweeps * cells() * step_work());
    }
  }

  WitnessPool& pool_;
  const Problem& problem_;
  Random& random_;
  Budget& budget_;
  std::optional<Annealer> plain_;
};

}  // namespace

WitnessPool::WitnessPool(const Problem& problem, int target, Witness first)
    : problem_(problem),
      target_(target),
      best_(std::move(first)),
      most_ones_(best_.matrix.ones()),
      starts_{{best_.matrix, most_ones_}} {}

void WitnessPool::offer(Matrix matrix, const std::string& method) {
  const int ones = matrix.ones();
  if (ones < most_ones_ - kStartMargin) return;
  if (ones > most_ones_) {
    best_ = {matrix, method};
    most_ones_ = ones;
    std::erase_if(starts_, [ones](const Start& start) { return start.ones < ones - kStartMargin; });
  }
  if (std::ssize(starts_) == kMaxStarts) {
    starts_.erase(std::ranges::min_element(starts_, {}, &Start::ones));
  }
  starts_.push_back({std::move(matrix), ones});
}

void search_locally(WitnessPool& pool, Random& random, Budget& budget) {
  LocalSearch(pool, random, budget).run();
}

}  // namespace zsolve
