#pragma once

#include "tools/zcheck/hints/terms.hpp"
#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/files.hpp"

namespace zcheck {

/// The argument of a claim with a search. A marked one loses its ranges: each projection gets a
/// tree of its own, whose leaves are its sections. Throws Failure if a file cannot be read.
Json search_term(const Claim& claim, const Path& cell_folder, Proofs& proofs);

}  // namespace zcheck
