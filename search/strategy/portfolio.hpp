#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <filesystem>
#include <optional>

#include "search/common/parallel.hpp"
#include "search/cubes/cube_tree.hpp"
#include "search/strategy/mark_planner.hpp"
#include "search/strategy/planner.hpp"

namespace zsolve {

/// Runs one plan at a time, and changes to another if that looks much cheaper than what is left.
///
/// Plans differ a thousandfold in cost and sampled costs are noisy, mostly too low. So the choice
/// is reviewed, with wider samples, each time that the work has grown fourfold: an easy query pays
/// nothing for probing, and a bad choice wastes a bounded share. A plan that is left keeps its
/// leaves.
class Portfolio {
 public:
  /// All arguments must outlive it.
  Portfolio(const Query& query, const SearchOptions& options,
            const std::optional<std::filesystem::path>& cell_folder, const Stop& stop,
            Progress* progress);

  SearchResult run();

 private:
  /// A plan, and how far it has come.
  struct Attempt {
    Attempt(Plan chosen, const SearchOptions& options, const Stop& stop, Progress* progress);
    bool finished() const { return pending.empty() || tree.found_witness(); }
    double rest() const;

    Plan plan;
    CubeSolver solver;
    CubeTree tree;
    std::vector<Cube> pending;
    std::optional<std::filesystem::path> folder;
    double estimate = 0;
    std::uint64_t samples = 0;
  };

  bool start();
  bool may_go_on(const Attempt& running);
  void review(double work);
  void review_marks(double work, double& to_beat);
  Attempt& attempt_of(Plan plan);
  bool give_up(Attempt& attempt);
  void add_other_plans();
  void sample(Attempt& attempt, int width, int samples, double give_up_above) const;
  SearchResult result_of(Attempt& attempt);

  const Query& query_;
  const SearchOptions& options_;
  const std::optional<std::filesystem::path>& cell_folder_;
  const Stop& stop_;
  Progress* progress_;
  Planner planner_;
  MarkPlanner marks_;
  bool has_other_plans_ = false;
  std::deque<Attempt> attempts_;
  std::atomic<Attempt*> chosen_ = nullptr;
  std::atomic<bool> refused_ = false;
  std::uint64_t earlier_work_ = 0;  // Of this run, in the attempts that are not running.

  /// Threads that reach a review help with it, since the running plan may be about to be left.
  std::array<SharedOnce, 32> review_flags_;
  std::atomic<std::size_t> reviews_ = 0;
  std::atomic<double> next_review_;
};

}  // namespace zsolve
