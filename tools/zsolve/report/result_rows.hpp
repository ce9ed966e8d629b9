#pragma once

#include "encode/files/results/results_file.hpp"
#include "encode/files/table_file.hpp"
#include "search/store/store.hpp"
#include "tools/zsolve/report/check_results.hpp"

namespace zsolve {

/// The cell's best bounds that rest on no assumption, and its list of maximal matrices.
ResultRow result_row(Store& store, const Problem& problem, const CheckResults& checks,
                     const BoundTable& earlier);

}  // namespace zsolve
