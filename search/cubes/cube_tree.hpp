#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "search/common/query.hpp"
#include "search/cubes/cube_solver.hpp"

namespace zsolve {

/// Works through cubes and all that they split into, on the current TBB arena. Idle threads steal
/// cubes, and the first witness cancels the rest. One thread goes depth-first, in a fixed order.
class CubeTree {
 public:
  /// Gets the work done so far. False leaves the next cube pending.
  using Gate = std::function<bool(std::uint64_t work)>;

  /// All arguments must outlive the tree. `progress` may be null.
  CubeTree(const CubeSolver& solver, const Stop& stop, Progress* progress);

  /// With `folder`, reads the leaves that it holds and writes the others. Returns the cubes that
  /// were left for later by `gate` or the stop. May be called again with those.
  std::vector<Cube> run(std::span<const Cube> cubes,
                        const std::optional<std::filesystem::path>& folder, const Gate& gate);

  bool found_witness() const { return witness_found_.requested(); }
  /// The work in all leaves so far; for those that were read, judged by their seconds.
  std::uint64_t total_work() const { return work_ + stored_work_; }
  /// The work of this run alone.
  std::uint64_t work() const { return work_; }
  /// The solutions, untransposed and verified, and the totals. The caller sets the other fields.
  SearchResult& result() { return result_; }

 private:
  struct Pass;

  void visit_all(std::span<const Cube> cubes, Pass& pass);
  std::optional<Leaf> settle(const Cube& cube, Pass& pass);
  void record(const Cube& cube, const Leaf& leaf);

  const CubeSolver& solver_;
  Progress* progress_;
  Stop stop_;
  Stop witness_found_;
  std::atomic<std::uint64_t> work_ = 0;
  std::atomic<std::uint64_t> stored_work_ = 0;
  std::mutex mutex_;
  SearchResult result_;
};

}  // namespace zsolve
