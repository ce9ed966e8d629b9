#pragma once

#include "search/prover.hpp"

namespace zsolve::cli {

inline constexpr int kExitStoppedEarly = 3;

/// Prints the witness as rows of 0 and 1, and how it was found.
void print_witness(const CellResult& cell);
/// Prints what proves the upper bound.
void print_argument(const CellResult& cell);
/// Says on standard error why a question is left open.
void explain_open_question(const Stop& stop, bool has_store);

}  // namespace zsolve::cli
