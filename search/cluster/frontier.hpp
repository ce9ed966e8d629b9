#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "search/cluster/forecast.hpp"
#include "search/cluster/round.hpp"

namespace zsolve {

struct Granularity {
  int jobs = 1;
  /// A cube is split while it would cost more than one such part of a job.
  int parts = 16;
  /// Of the sample that gives each cube its cost.
  int width = 8;
};

/// The open cubes of a search, each with a sampled cost. It works on the current TBB arena.
class Frontier {
 public:
  /// No cube is split once there are this many.
  static constexpr std::size_t kMaxCubes = 2'000'000;

  /// All arguments must outlive it.
  Frontier(const CubeSolver& solver, const std::filesystem::path& folder,
           const SearchOptions& options, const Granularity& granularity, const Stop& stop)
      : solver_(solver),
        folder_(folder),
        options_(options),
        granularity_(granularity),
        stop_(stop) {}

  /// Splits the costliest of `cubes`, and then of their children, until all are small enough, and
  /// writes their leaves. Ends early at the stop, or with a matrix that answers the plan's
  /// question.
  std::optional<Matrix> refine(std::vector<Cube> cubes);

  /// The costliest job comes first. There are fewer jobs than were asked for only if cubes are
  /// fewer.
  std::vector<ClusterJob> pack() const;
  /// Nothing if some cube cannot be sampled.
  std::optional<Forecast> forecast() const;

 private:
  struct Piece {
    Cube cube;
    double work = 0;  // A share of its parent's if it cannot be sampled.
    Estimate estimate = {};
  };

  void add(std::vector<Piece> pieces);
  std::size_t count_to_split() const;
  CubeOutcome split(const Cube& cube) const;

  const CubeSolver& solver_;
  const std::filesystem::path& folder_;
  const SearchOptions& options_;
  Granularity granularity_;
  const Stop& stop_;
  std::vector<Piece> pieces_;  // The costliest first.
};

}  // namespace zsolve
