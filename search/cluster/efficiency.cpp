#include "search/cluster/efficiency.hpp"

#include <algorithm>
#include <functional>
#include <queue>

namespace zsolve {
namespace {

template <class Item>
using LeastFirst = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

class Cores {
 public:
  explicit Cores(int count) : free_at_(std::greater<>(), std::vector<double>(count, 0.0)) {}

  /// Gives a task to the core that is free first, and returns when it ends.
  double run(double ready_at, double seconds) {
    const double end = std::max(ready_at, free_at_.top()) + seconds;
    free_at_.pop();
    free_at_.push(end);
    busy_ += seconds;
    last_end_ = std::max(last_end_, end);
    return end;
  }

  Replay replay() const {
    return {last_end_,
            last_end_ > 0 ? busy_ / last_end_ / static_cast<double>(free_at_.size()) : 0};
  }

 private:
  LeastFirst<double> free_at_;
  double busy_ = 0;
  double last_end_ = 0;
};

Replay replay_cubes(const std::vector<TimedLeaf>& leaves, Cores cores) {
  std::vector<std::vector<int>> children(leaves.size());
  LeastFirst<std::pair<double, int>> waiting;
  for (int index = 0; index < std::ssize(leaves); ++index) {
    const TimedLeaf& leaf = leaves[index];
    if (leaf.job == 0) continue;
    if (leaf.parent >= 0 && leaves[leaf.parent].job != 0) {
      children[leaf.parent].push_back(index);
    } else {
      waiting.emplace(0, index);
    }
  }
  while (!waiting.empty()) {
    const auto [ready_at, index] = waiting.top();
    waiting.pop();
    const double end = cores.run(ready_at, leaves[index].seconds);
    for (const int child : children[index]) waiting.emplace(end, child);
  }
  return cores.replay();
}

}  // namespace

Efficiency replay_on_cores(const std::vector<TimedLeaf>& leaves, int cores) {
  std::map<int, double> seconds_by_job;
  for (const TimedLeaf& leaf : leaves) {
    if (leaf.job != 0) seconds_by_job[leaf.job] += leaf.seconds;
  }
  Efficiency efficiency;
  Cores array(cores);
  for (const auto& [job, seconds] : seconds_by_job) {
    array.run(0, seconds);
    efficiency.core_seconds += seconds;
  }
  efficiency.jobs = array.replay();
  efficiency.cubes = replay_cubes(leaves, Cores(cores));
  return efficiency;
}

}  // namespace zsolve
