#include "search/witness/witness.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/bounds.hpp"
#include "search/packing/packing_search.hpp"
#include "search/witness/constructions.hpp"
#include "search/witness/extension.hpp"
#include "search/witness/local_search.hpp"
#include "search/witness/submatrix.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::int64_t kMaxCells = std::int64_t{1} << 26;
constexpr int kMaxPlaneSize = 4200;
constexpr std::int64_t kWorkPerResizing = 300'000;
constexpr std::int64_t kSearchWork = 500'000;
constexpr std::int64_t kPackingWork = 50'000;
// Past 64 columns there is little other search, so a packing that meets Roman's bound gets this
// much even at effort 0.
constexpr std::int64_t kWideWorkPerBlock = 1'000'000;
constexpr std::int64_t kMostWideWork = 1'000'000'000;

std::int64_t most_blocks(const PackingProblem& problem) {
  return packing_formula(problem).value_or(packing_johnson_bound(problem));
}

// The packing problem to search for `blocks` blocks: on fewer points than there are rows if those
// are ample, or if all would give too many candidates.
PackingProblem packing_for(const Problem& problem, std::int64_t blocks) {
  PackingProblem packing{problem.a, problem.b, problem.a};
  while (packing.m < std::min(problem.m, kMaxSearchSide) && most_blocks(packing) < 2 * blocks &&
         binomial(packing.m + 1, problem.a + 1) <= kMaxCandidateBlocks) {
    ++packing.m;
  }
  return packing;
}

// Works on a problem with m <= n.
class WitnessSearch {
 public:
  WitnessSearch(const Problem& problem, int target, int effort, std::uint64_t seed,
                const Stop& stop)
      : problem_(problem),
        effort_(effort),
        stop_(stop),
        random_(Random(seed).next() + effort),
        pool_(problem, std::min(target, roman_bound(problem)),
              {cross_matrix(problem), "full lines"}) {}

  Witness run(std::span<const Matrix> neighbours) {
    if (problem_.m < problem_.a || problem_.n < problem_.b) return pool_.best();
    if (problem_.a == 1 || problem_.b == 1) return pool_.best();
    for (const Matrix& neighbour : neighbours) try_neighbour(neighbour);
    if (problem_.a == 2 && problem_.b == 2) try_planes();
    try_packing();
    if (effort_ > 0 && problem_.m <= kMaxSearchSide) {
      Budget budget = Budget::at_effort(kSearchWork, effort_, stop_);
      search_locally(pool_, random_, budget);
    }
    return pool_.best();
  }

 private:
  bool done() const { return pool_.has_reached_target() || stop_.requested(); }

  Matrix resized(const Matrix& matrix) {
    Budget budget(kWorkPerResizing, stop_);
    return extended(
        heavy_submatrix(matrix, problem_.m, problem_.n, 20 * problem_.m, random_, budget), problem_,
        random_, budget);
  }

  void try_neighbour(const Matrix& neighbour) {
    if (pool_.has_reached_target()) return;
    const bool is_larger = neighbour.rows() > problem_.m || neighbour.cols() > problem_.n;
    pool_.offer(resized(neighbour), is_larger ? "deletion" : "extension");
  }

  void try_planes() {
    const auto size = [](int order) { return order * order + order + 1; };
    const int largest = std::min({2 * problem_.n, 4 * problem_.m, kMaxPlaneSize});
    for (int order = 2; size(order) <= largest && !done(); ++order) {
      if (!is_prime_power(order) || 3 * size(order) < 2 * problem_.m) continue;
      const Matrix plane = projective_plane(order);
      for (int round = 0; round <= effort_ * effort_ && !done(); ++round) {
        pool_.offer(resized(plane), "projective plane");
      }
    }
  }

  // A block takes the place of a+1 columns of a ones, so it gains a one while enough of those stay.
  void try_packing() {
    if (pool_.has_reached_target()) return;
    const auto [a, b, m, n] = problem_;
    const std::int64_t capacity = (b - 1) * std::min<std::int64_t>(binomial(m, a), INT32_MAX);
    const std::int64_t wanted = std::clamp<std::int64_t>((capacity - n) / a, 0, n);
    const PackingProblem packing = packing_for(problem_, wanted);
    const std::int64_t goal = std::min(wanted, most_blocks(packing));
    if (a * n + goal <= pool_.most_ones()) return;
    std::vector<Mask> blocks;
    if (goal > 0 && !stop_.requested()) {
      std::int64_t work = Budget::at_effort(kPackingWork, effort_, stop_).left();
      if (n > kMaxSearchSide && a * n + goal >= pool_.target()) {
        work += std::min(kWideWorkPerBlock * goal, kMostWideWork);
      }
      Budget budget(work, stop_);
      blocks = search_packing(packing, goal, random_, budget).blocks();
      blocks.resize(std::min(std::ssize(blocks), goal));
    }
    pool_.offer(packing_matrix(problem_, blocks),
                blocks.empty() ? "Culik's construction" : "Roman's construction");
  }

  Problem problem_;
  int effort_;
  const Stop& stop_;
  Random random_;
  WitnessPool pool_;
};

}  // namespace

Witness find_witness(const Problem& problem, int target, std::span<const Matrix> neighbours,
                     int effort, std::uint64_t seed, const Stop& stop) {
  if (std::int64_t{problem.m} * problem.n > kMaxCells) {
    throw Error(fmt::format("a {} x {} matrix is too large to build: the limit is {} cells",
                            problem.m, problem.n, kMaxCells));
  }
  Witness witness;
  if (problem.m <= problem.n) {
    witness = WitnessSearch(problem, target, effort, seed, stop).run(neighbours);
  } else {
    std::vector<Matrix> turned;
    for (const Matrix& neighbour : neighbours) turned.push_back(neighbour.transposed());
    witness = WitnessSearch(problem.transposed(), target, effort, seed, stop).run(turned);
    witness.matrix = witness.matrix.transposed();
  }
  if (!is_admissible(witness.matrix, problem)) {
    throw Error(fmt::format("the {} x {} matrix from {} is not admissible", problem.m, problem.n,
                            witness.method));
  }
  return witness;
}

}  // namespace zsolve
