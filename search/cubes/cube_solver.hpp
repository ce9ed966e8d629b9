#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>

#include "encode/smaller_bounds.hpp"
#include "search/common/options.hpp"
#include "search/cubes/leaf.hpp"
#include "search/cubes/plan.hpp"
#include "search/marked/completion.hpp"
#include "search/marked/shared_catalogue.hpp"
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
  /// Of an unmarked case.
  Shape shape(int case_index) const;
  /// Of a marked case.
  SharedCatalogue& catalogue(int case_index) const { return catalogues_.at(case_index); }
  Completion completion(int case_index, std::span<const Mask> projection) const;
  /// Makes the catalogue of a marked case complete, in the store of the search `folder`. False if
  /// `pace` or the stop came first.
  bool prepare(int case_index, const std::optional<std::filesystem::path>& folder, const Stop& stop,
               const SharedCatalogue::Pace& pace = nullptr) const;
  /// The work after which `cube` is split.
  std::uint64_t budget(int generation) const;

  /// With `folder`, the leaf is written there, and on `stop` what is left of it is split off, so
  /// that no work is lost, unless `abandon` is requested too.
  CubeOutcome solve(const Cube& cube, std::uint64_t budget,
                    const std::optional<std::filesystem::path>& folder, const Stop& stop,
                    const Stop& abandon) const;

 private:
  struct Run;

  Status solve_case(NativeCase& native, std::optional<Interval> projections, std::uint64_t budget,
                    Run& run) const;
  Status solve_projections(std::uint64_t budget, Run& run) const;

  const Plan& plan_;
  const SearchOptions& options_;
  Switches switches_;
  SmallerBounds bounds_;
  std::optional<Marking> marking_;
  mutable std::deque<SharedCatalogue> catalogues_;
};

}  // namespace zsolve
