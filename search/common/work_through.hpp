#pragma once

#include <algorithm>

#include "search/common/parallel.hpp"
#include "search/common/stage.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// After a stop, at most this many items of a list are finished, so that there is something to
/// show.
inline constexpr std::size_t kMostAfterStop = 1000;

/// Calls `visit` on each index below the stage's total, in parallel. Returns how many of the first
/// count as done: all, unless the stop came, after which the first few get a moment more.
template <class Visit>
std::size_t work_through(const SearchOptions& options, const Stop& stop, Stage& stage,
                         const Visit& visit) {
  constexpr double kSecondsAfterStop = 0.25;
  const std::size_t count = stage.total;
  std::size_t done = 0;
  // Blocks start small, since one item may take milliseconds, and grow with the items done.
  const auto go_on = [&](std::size_t end, const Stop& until) {
    while (done < end && !until.requested()) {
      const std::size_t size = std::min({end - done, 1 + done / 4, kMostAfterStop});
      for_each_index(options, size, [&](std::size_t index) { visit(done + index); });
      stage.done = done += size;
    }
  };
  go_on(count, stop);
  go_on(std::min(count, kMostAfterStop), Stop(nullptr, kSecondsAfterStop));
  return done == count ? count : std::min(done, kMostAfterStop);
}

}  // namespace zsolve
