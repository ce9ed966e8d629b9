#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "encode/smaller_bounds.hpp"
#include "search/common/options.hpp"
#include "search/cubes/leaf.hpp"
#include "search/cubes/plan.hpp"
#include "solver/propagators/shape.hpp"
#include "solver/statistics.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// One run of the CDCL solver on one cube.
struct CubeOutcome {
  /// Unsat if the cube became a leaf; sat if one solution was wanted, and is in `leaf.solutions`.
  Status status = Status::kUnknown;
  Leaf leaf;
  SolverStats stats;
  std::uint64_t work = 0;
};

/// Solves the cubes of one plan, from any number of threads.
class CubeSolver {
 public:
  /// The most solutions that one search may list.
  static constexpr std::size_t kMaxSolutions = 1'000'000;

  /// `plan` and `options` must outlive it.
  CubeSolver(const Plan& plan, const SearchOptions& options);

  const Plan& plan() const { return plan_; }
  const SearchOptions& options() const { return options_; }
  const Switches& switches() const { return switches_; }
  Shape shape(int case_index) const;
  /// The work after which `cube` is split.
  std::uint64_t budget(int generation) const;

  /// With `folder`, the leaf is written there, and on `stop` what is left of it is split off, so
  /// that no work is lost, unless `abandon` is requested too.
  CubeOutcome solve(const Cube& cube, std::uint64_t budget,
                    const std::optional<std::filesystem::path>& folder, const Stop& stop,
                    const Stop& abandon) const;

 private:
  const Plan& plan_;
  const SearchOptions& options_;
  Switches switches_;
  SmallerBounds bounds_;
};

}  // namespace zsolve
