#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "encode/files/results/results_file.hpp"
#include "search/prover.hpp"

namespace zsolve {

/// What some rows cost when their table was written. Times are summed over threads.
struct ListedCost {
  double solve_seconds = 0;
  double zcheck_seconds = 0;
  double zformal_seconds = 0;
  std::uint64_t disk_bytes = 0;

  double seconds() const { return solve_seconds + zcheck_seconds + zformal_seconds; }
};

ListedCost listed_cost(std::span<const ResultRow> rows);

/// The rows that fit into `seconds`, each with all the smaller cells of the table, which come
/// before it. Those that cost least with their smaller cells are taken first.
std::vector<ResultRow> rows_within(std::span<const ResultRow> rows,
                                   double seconds = std::numeric_limits<double>::infinity());

/// Adds the rows' witnesses to the store, and proves their upper bounds and lists of classes in
/// their order, on the current TBB arena. Returns how many rows stand; fewer than all after a stop.
/// Throws Error if a row turns out false, or is past the reach of the search.
std::size_t reproduce(std::span<const ResultRow> rows, Store& store, Prover& prover,
                      const SearchOptions& options, const Stop& stop);

}  // namespace zsolve
