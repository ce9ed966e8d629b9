#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <cstddef>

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

}  // namespace zsolve
