#include "search/cluster/frontier.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "search/common/parallel.hpp"

namespace zsolve {
namespace {

/// So large that a cube which cannot be sampled is never too cheap to split.
constexpr double kUnsampledWork = 1e20;
/// A guess at the children of one split.
constexpr std::size_t kTypicalChildren = 16;

}  // namespace

std::optional<Matrix> Frontier::refine(std::vector<Cube> cubes) {
  std::vector<Piece> first;
  first.reserve(cubes.size());
  for (Cube& cube : cubes) first.push_back({std::move(cube), kUnsampledWork});
  add(std::move(first));
  while (const std::size_t count = count_to_split()) {
    std::vector<CubeOutcome> outcomes(count);
    for_each_index(options_, count, [&](std::size_t index) {
      if (!stop_.requested()) outcomes[index] = split(pieces_[index].cube);
    });
    std::vector<Piece> children;
    for (std::size_t index = 0; index < count; ++index) {
      const Piece& parent = pieces_[index];
      Leaf& leaf = outcomes[index].leaf;
      if (outcomes[index].status == Status::kSat) {
        const Matrix& seen = leaf.solutions.at(0);
        return solver_.plan().cases[parent.cube.case_index].transposed ? seen.transposed() : seen;
      }
      const double share = parent.work / std::max(2.0, static_cast<double>(leaf.children.size()));
      for (Cube& child : leaf.children) children.push_back({std::move(child), share});
    }
    if (stop_.requested()) break;
    pieces_.erase(pieces_.begin(), pieces_.begin() + static_cast<std::ptrdiff_t>(count));
    add(std::move(children));
  }
  return std::nullopt;
}

void Frontier::add(std::vector<Piece> pieces) {
  for_each_index(options_, pieces.size(), [&](std::size_t index) {
    Piece& piece = pieces[index];
    const Sampling sampling{granularity_.width, options_.seed + pieces_.size() + index};
    piece.estimate = estimate_cubes(solver_, {&piece.cube, 1}, sampling, stop_);
    if (std::isfinite(piece.estimate.work)) piece.work = piece.estimate.work;
  });
  std::ranges::move(pieces, std::back_inserter(pieces_));
  std::ranges::stable_sort(pieces_, std::greater<>(), &Piece::work);
}

std::size_t Frontier::count_to_split() const {
  if (!solver_.switches().on("cubes") || pieces_.empty() || pieces_.size() >= kMaxCubes) return 0;
  double total = 0;
  for (const Piece& piece : pieces_) total += piece.work;
  const double limit = std::max(total / granularity_.jobs / granularity_.parts,
                                static_cast<double>(options_.cube_budget));
  const std::size_t too_costly =
      std::ranges::count_if(pieces_, [&](const Piece& piece) { return piece.work > limit; });
  const auto jobs = static_cast<std::size_t>(granularity_.jobs);
  const std::size_t for_idle_jobs =
      pieces_.size() < jobs ? 1 + (jobs - pieces_.size()) / kTypicalChildren : 0;
  const std::size_t room = 1 + (kMaxCubes - pieces_.size()) / kTypicalChildren;
  return std::min({std::max(too_costly, for_idle_jobs), room, pieces_.size()});
}

CubeOutcome Frontier::split(const Cube& cube) const {
  return solver_.solve(cube, 0, folder_, stop_, stop_);
}

// Each cube in turn joins the job that has the least work so far.
std::vector<ClusterJob> Frontier::pack() const {
  std::vector<ClusterJob> jobs(std::min<std::size_t>(granularity_.jobs, pieces_.size()));
  using Load = std::pair<double, std::size_t>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
  for (std::size_t job = 0; job < jobs.size(); ++job) loads.emplace(0, job);
  double total = 0;
  for (const Piece& piece : pieces_) total += piece.work;
  const double seconds_per_work = forecast().value_or(Forecast()).seconds / std::max(total, 1.0);
  for (const Piece& piece : pieces_) {
    const auto [load, job] = loads.top();
    loads.pop();
    loads.emplace(load + std::max(piece.work, 1.0), job);
    jobs[job].cubes.push_back(piece.cube);
    jobs[job].estimated_seconds += piece.work * seconds_per_work;
  }
  std::ranges::stable_sort(jobs, std::greater<>(), &ClusterJob::estimated_seconds);
  return jobs;
}

std::optional<Forecast> Frontier::forecast() const {
  Estimate total;
  for (const Piece& piece : pieces_) add_estimate(total, piece.estimate);
  if (!std::isfinite(total.work)) return std::nullopt;
  return forecast_of(total, 1, granularity_.width);
}

}  // namespace zsolve
