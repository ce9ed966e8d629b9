#pragma once

#include <optional>

#include "encode/packing_bounds.hpp"
#include "search/prover.hpp"

namespace zsolve {

/// The blocks of a packing are the columns of an admissible matrix. So if z_{a,b}(m,n) is below
/// (a+1)n, no packing has n blocks.
struct PackingCertificate {
  int upper = 0;        ///< On the blocks: n - 1.
  Decision refutation;  ///< Of (a+1)n ones.
};

/// The least such bound, down to `goal`, that the prover reaches before its stop. None if even the
/// one from Roman's bound is past the limits of size.
std::optional<PackingCertificate> certify_packing_bound(const PackingProblem& problem,
                                                        std::int64_t goal, Prover& prover);

}  // namespace zsolve
