#pragma once

#include <span>

#include "search/schedule/cell_work.hpp"

namespace zsolve {

/// Gives the cells, and all smaller ones that are not assumed, the upper bounds that need no
/// search. Deletion always runs to its end; `stop` ends only the counting of partitions.
void close_upper_bounds(const WorkContext& context, std::span<const Goal> goals, const Stop& stop);

/// Passes matrices between neighbouring cells, by adding and deleting lines, until none of these
/// cells lags behind a neighbour or `stop` is requested.
void close_lower_bounds(const WorkContext& context, std::span<const Goal> goals, const Stop& stop);

}  // namespace zsolve
