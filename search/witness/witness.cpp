#include "search/witness/witness.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/packing/packing_search.hpp"
#include "search/witness/annealer.hpp"
#include "search/witness/constructions.hpp"
#include "search/witness/resize.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::int64_t kMaxCells = std::int64_t{1} << 26;
constexpr std::int64_t kWorkPerFitting = 300'000;
constexpr std::int64_t kWorkAtEffortZero = 500'000;
// Beyond this the counting bound lets a packing search run for nothing.
constexpr int kMaxPlaneSize = 4200;

// Works on a problem with m <= n.
class WitnessSearch {
 public:
  WitnessSearch(const Problem& problem, int target, int effort, std::uint64_t seed,
                const Stop& stop)
      : problem_(problem),
        target_(target),
        effort_(effort),
        stop_(stop),
        random_(Random(seed).next() + effort),
        best_{cross_matrix(problem), "full lines"},
        most_(best_.matrix.ones()) {}

  Witness run(std::span<const Matrix> neighbours) {
    if (problem_.m < problem_.a || problem_.n < problem_.b) return best_;
    if (std::min(problem_.a, problem_.b) == 1) return best_;
    for (const Matrix& neighbour : neighbours) adapt(neighbour);
    if (problem_.a == 2 && problem_.b == 2) try_planes();
    try_packing();
    if (effort_ > 0 && problem_.m <= kMaxSearchSide) search();
    return best_;
  }

 private:
  bool done() const { return most_ >= target_ || stop_.requested(); }

  void offer(const Matrix& matrix, const std::string& method) {
    const int ones = matrix.ones();
    if (ones > most_) best_ = {matrix, method};
    most_ = std::max(most_, ones);
    if (ones >= most_ - 1) starts_.push_back(matrix);
  }

  Matrix fitted(const Matrix& matrix, int swaps, Budget& budget) {
    return extended(heavy_submatrix(matrix, problem_.m, problem_.n, swaps, random_, budget),
                    problem_, random_, budget);
  }

  void adapt(const Matrix& neighbour) {
    if (most_ >= target_) return;
    Budget budget(kWorkPerFitting, stop_);
    const bool is_larger = neighbour.rows() > problem_.m || neighbour.cols() > problem_.n;
    offer(fitted(neighbour, 10 * problem_.m, budget), is_larger ? "deletion" : "extension");
  }

  void try_planes() {
    const auto size = [](int order) { return order * order + order + 1; };
    for (int order = 2; size(order) <= std::min(2 * problem_.n, 4 * problem_.m); ++order) {
      if (done() || size(order) > kMaxPlaneSize) return;
      if (!is_prime_power(order) || 3 * size(order) < 2 * problem_.m) continue;
      const Matrix plane = projective_plane(order);
      Budget budget = Budget::at_effort(kWorkPerFitting, effort_ / 2, stop_);
      for (int round = 0; round <= effort_ * effort_ && !done() && !budget.exhausted(); ++round) {
        offer(fitted(plane, 20 * problem_.m, budget), "projective plane");
      }
    }
  }

  void try_packing() {
    const auto [a, b, m, n] = problem_;
    if (most_ >= target_) return;
    int points = std::min(m, kMaxSearchSide);
    const std::int64_t spare = (b - 1) * kSubsetCounts[points][a] - n;
    while (kSubsetCounts[points][a + 1] > kMaxCandidateBlocks) --points;
    const PackingProblem packing{a, b, points};
    const std::int64_t useful =
        std::min<std::int64_t>({std::max<std::int64_t>(0, spare / a), n,
                                packing_formula(packing).value_or(packing_johnson_bound(packing))});
    if (a * n + useful <= most_) return;
    std::vector<Mask> blocks;
    if (useful > 0 && !stop_.requested()) {
      const bool is_wide = n > kMaxSearchSide;
      Budget budget = Budget::at_effort(is_wide ? 20'000'000 : 50'000, effort_, stop_);
      blocks = search_packing(packing, useful, random_, budget).blocks();
      blocks.resize(std::min(std::ssize(blocks), useful));
    }
    offer(packing_matrix(problem_, blocks), blocks.empty() ? "Culik" : "Roman");
  }

  Annealer::Climate climate(bool symmetric) {
    const float u = random_.below(1000) / 1000.0F, v = random_.below(1000) / 1000.0F;
    if (symmetric) return {float(0.08 + u * 0.15), float(0.4 + v * 0.7)};
    return {float(0.06 + u * 0.08), float(0.4 + v * 0.7)};
  }

  void polish(Annealer& plain, const Matrix& start, const std::string& method, Budget budget) {
    plain.start_from(start.transposed().row_masks());
    const int before = plain.best_score();
    plain.run(climate(false), target_, random_, budget);
    if (plain.best_score() > before && plain.best_score() >= most_)
      offer(plain.best_matrix(), method);
  }

  void refill(Matrix matrix, Budget budget) {
    if (problem_.n > kMaxSearchSide) return;
    int ones = matrix.ones();
    while (most_ < target_ && !budget.exhausted()) {
      Matrix next = refilled(matrix, problem_, random_, budget);
      const int after = next.ones();
      if (ones - after > 0.15 * random_.exponential()) continue;
      matrix = std::move(next);
      ones = after;
      if (ones > most_) offer(matrix, "line exchange");
    }
  }

  void try_symmetry(Annealer& plain, int round, Budget& budget) {
    const auto extra = [this] { return random_.one_in(2) ? 0 : random_.below(5) - 1; };
    const int rows = problem_.m + extra();
    const int cols = problem_.n + extra();
    if (!Annealer::can_handle(rows, problem_.a) || cols > kMaxSearchSide + 3) return;
    Annealer annealer(problem_.a, problem_.b, Symmetry::random(rows, cols, random_), budget);
    budget.spend(20000);
    int last = -1;
    int ones = 0;
    Matrix matrix;
    const std::int64_t sweep = annealer.move_count() * step_work_;
    for (int stage = 0; stage < 4 && !budget.exhausted(); ++stage) {
      Budget share = budget.take(sweep * std::int64_t(50) << (2 * stage));
      annealer.run(climate(true), rows == problem_.m && cols == problem_.n ? target_ : INT32_MAX,
                   random_, share);
      if (annealer.best_score() > last) {
        last = annealer.best_score();
        if (last * 1.0 / (rows + cols) < 0.85 * most_ / (problem_.m + problem_.n)) return;
        matrix = fitted(annealer.best_matrix(), 2 * problem_.m, budget);
        budget.spend(20000);
        ones = matrix.ones();
        if (ones > most_) offer(matrix, "symmetry");
        if (done()) return;
      }
      if (ones < most_ - 4 + stage) break;
    }
    if (ones >= most_ - 2)
      polish(plain, matrix, "symmetry+local", budget.take(plain.move_count() * step_work_ * 100));
    (void)round;
  }

  void search() {
    Budget budget = Budget::at_effort(kWorkAtEffortZero, effort_, stop_);
    if (done() || !Annealer::can_handle(problem_.m, problem_.a)) return;
    step_work_ = 12 + kSubsetCounts[std::min(problem_.m, most_ / problem_.n + 1)][problem_.a - 1];
    Annealer plain(problem_.a, problem_.b, Symmetry::trivial(problem_.m, problem_.n), budget);
    if (starts_.empty()) starts_.push_back(best_.matrix);
    for (unsigned round = 1; !done() && !budget.exhausted(); ++round) {
      const std::int64_t slice = (plain.move_count() * step_work_ * 100) << std::countr_zero(round);
      std::erase_if(starts_, [&](const Matrix& start) { return start.ones() < most_ - 1; });
      refill(random_.pick(starts_), budget.take(slice * 0.5));
      if (!done())
        polish(plain, Matrix(random_.pick(starts_)), "local search", budget.take(slice * 1));
      const std::int64_t until = budget.left() - slice * 2;
      while (!done() && !budget.exhausted() && budget.left() > until) {
        budget.spend(100);
        try_symmetry(plain, round, budget);
      }
    }
  }

  Problem problem_;
  int target_;
  int effort_;
  const Stop& stop_;
  Random random_;
  Witness best_;
  int most_;
  std::int64_t step_work_ = 0;
  std::vector<Matrix> starts_;
};

}  // namespace

Witness find_witness(const Problem& problem, int target, std::span<const Matrix> neighbours,
                     int effort, std::uint64_t seed, const Stop& stop) {
  if (std::int64_t{problem.m} * problem.n > kMaxCells) {
    throw Error(fmt::format("a {} x {} matrix is too large to build: the limit is {} cells",
                            problem.m, problem.n, kMaxCells));
  }
  const bool is_tall = problem.m > problem.n;
  std::vector<Matrix> turned;
  if (is_tall) {
    for (const Matrix& neighbour : neighbours) turned.push_back(neighbour.transposed());
  }
  Witness witness =
      WitnessSearch(is_tall ? problem.transposed() : problem, target, effort, seed, stop)
          .run(is_tall ? turned : neighbours);
  if (is_tall) witness.matrix = witness.matrix.transposed();
  if (!is_admissible(witness.matrix, problem)) {
    throw Error(fmt::format("the {} x {} matrix from {} is not admissible", problem.m, problem.n,
                            witness.method));
  }
  return witness;
}

}  // namespace zsolve
