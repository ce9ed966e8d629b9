#pragma once

#include "tools/zcheck/hints/terms.hpp"
#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/files.hpp"

// Nothing is judged here: a false claim is passed on like a true one.
namespace zcheck {

/// Throws Failure if a file cannot be read.
Json certificate_term(const Claim& claim, const Path& cell_folder, Proofs& proofs);

/// The claim that the cell is at most `upper`.
Json bound_term(const Cell& cell, std::int64_t upper);

}  // namespace zcheck
