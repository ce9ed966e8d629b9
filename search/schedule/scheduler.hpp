#pragma once

#include <vector>

#include "search/schedule/cell_work.hpp"

namespace zsolve {

struct OpenCell {
  Goal goal;
  bool asked = false;  ///< Otherwise it is worked on only while an open asked cell depends on it.
  int next_effort = 0;
  /// A refutation is expected, so witnesses are sought only once the search turns out slow.
  bool search_first = false;
};

/// Works on the cells, in parallel on the current TBB arena, until the asked ones are settled, no
/// method is left, or `stop` is requested. Smaller cells must come first.
void run_schedule(const WorkContext& context, const std::vector<OpenCell>& cells, const Stop& stop);

}  // namespace zsolve
