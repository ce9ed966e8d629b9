#pragma once

#include <functional>
#include <vector>

#include "encode/case.hpp"
#include "encode/problem.hpp"
#include "encode/smaller_bounds.hpp"
#include "solver/stop.hpp"

// The row and column sums that counting leaves possible. Both sides are at most kMaxSearchSide.
// A visitor returns whether to go on. Each for_each function returns true only if it visited
// everything, so false after its visitor or `stop` ended it.

namespace zsolve {

/// The sums of all rows, or of all columns, zeros included. They never increase.
using Partition = std::vector<int>;
using PartitionVisitor = std::function<bool(const Partition&)>;
using PairVisitor = std::function<bool(const Partition& rows, const Partition& cols)>;

/// The paper's Algorithm 1: the row sums that pass arguments A and I, in lexicographic order,
/// which starts with the most even ones.
[[nodiscard]] bool for_each_row_partition(const Problem& problem, int ones,
                                          const SmallerBounds& bounds,
                                          const PartitionVisitor& visit,
                                          const Stop* stop = nullptr);
[[nodiscard]] bool for_each_col_partition(const Problem& problem, int ones,
                                          const SmallerBounds& bounds,
                                          const PartitionVisitor& visit,
                                          const Stop* stop = nullptr);

/// The greatest row sum that argument D allows beside these column sums. For the greatest column
/// sum beside given row sums, pass the transposed problem.
int heaviest_row_allowed(const Problem& problem, const Partition& cols);

/// Argument D, on the heaviest row and on the heaviest column.
bool survives_argument_d(const Problem& problem, const Partition& rows, const Partition& cols);

/// The pairs that pass arguments A, I and D. When m = n and a = b, a pair and its mirror image
/// are visited once, as the one with rows <= cols.
[[nodiscard]] bool for_each_paper_case(const Problem& problem, int ones,
                                       const SmallerBounds& bounds, const PairVisitor& visit,
                                       const Stop* stop = nullptr);

/// False proves that no admissible matrix has `ones` ones. True if `stop` ended the work.
/// Takes time for the partitions of each side, not for their pairs.
bool has_surviving_pair(const Problem& problem, int ones, const SmallerBounds& bounds,
                        const Stop* stop = nullptr);

/// The case with exactly these sums.
Case fixed_case(const Partition& rows, const Partition& cols);

}  // namespace zsolve
