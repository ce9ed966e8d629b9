// All parallel work of the search starts here, so a serial run never starts TBB.
#pragma once

#include <tbb/collaborative_call_once.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <utility>

#include "search/common/options.hpp"

namespace zsolve {

/// How many threads a search under `options` may use.
inline int thread_count(const SearchOptions& options) {
  return options.serial ? 1 : tbb::this_task_arena::max_concurrency();
}

/// Runs `work`. A thread that waits inside it starts no outside task, which could hold it up.
template <class Work>
void run_isolated(const SearchOptions& options, const Work& work) {
  options.serial ? work() : tbb::this_task_arena::isolate(work);
}

/// Calls `visit` on each index below `count`, as a task of its own. The cancelling of an outer loop
/// skips none of them.
template <class Visit>
void for_each_index(const SearchOptions& options, std::size_t count, const Visit& visit) {
  if (options.serial) {
    for (std::size_t index = 0; index < count; ++index) visit(index);
    return;
  }
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, visit, tbb::simple_partitioner(), context);
}

/// Tasks that may add further tasks. In a serial run they take turns, in order, inside `wait`.
class TaskGroup {
 public:
  explicit TaskGroup(const SearchOptions& options) {
    if (!options.serial) tasks_.emplace();
  }

  /// Returns at once, so the caller may hold a lock that `task` takes.
  void run(std::function<void()> task) {
    tasks_ ? tasks_->run(std::move(task)) : waiting_.push_back(std::move(task));
  }

  void wait() {
    if (tasks_) tasks_->wait();
    for (; !waiting_.empty(); waiting_.pop_front()) waiting_.front()();
  }

 private:
  std::optional<tbb::task_group> tasks_;
  std::deque<std::function<void()>> waiting_;
};

/// Work that is done once. Threads that arrive meanwhile help with its parallel loops.
class SharedOnce {
 public:
  template <class Work>
  void run(const SearchOptions& options, const Work& work) {
    if (!options.serial) {
      tbb::collaborative_call_once(flag_, work);
    } else if (!done_serially_) {
      work();
      done_serially_ = true;
    }
  }

 private:
  tbb::collaborative_once_flag flag_;
  bool done_serially_ = false;
};

}  // namespace zsolve
