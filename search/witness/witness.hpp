#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "solver/stop.hpp"

namespace zsolve {

inline constexpr int kMaxWitnessEffort = 18;

/// An admissible matrix, and so a lower bound.
struct Witness {
  Matrix matrix;
  /// How it was found, such as "deletion" or "local search".
  std::string method;
};

/// The heaviest admissible matrix found; the search ends once it has `target` ones. The result is
/// always verified, and has the problem's size even if `stop` has been requested.
///
/// `neighbours` are admissible matrices of nearby sizes in the problem's orientation: smaller,
/// larger, or the best so far of this very size.
///
/// Effort 0 uses the constructions, and greedy extension and deletion of the neighbours. Each
/// further level searches about four times as long as the last. Effort counts work and not time,
/// so equal arguments give equal results unless `stop` intervenes.
Witness find_witness(const Problem& problem, int target, std::span<const Matrix> neighbours,
                     int effort, std::uint64_t seed, const Stop& stop);

}  // namespace zsolve
