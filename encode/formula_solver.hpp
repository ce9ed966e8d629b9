#pragma once

#include <vector>

#include "encode/formula.hpp"
#include "solver/solver.hpp"

namespace zsolve {

struct SatResult {
  Status status = Status::kUnknown;
  std::vector<bool> model;
  /// The cubes that have no model. If the status is kSat, the next cube is the one that has.
  int failed_cubes = 0;
  /// The constraints have no model, with or without a cube: the proof ends with the empty clause.
  bool refuted = false;
  SolverStats stats;
};

/// Solves each cube in turn, against the clauses before it, until one has a model. Without cubes,
/// solves the whole formula. `limits` hold for the whole run; `proof` may be null.
SatResult solve_sat_formula(const SatFormula& formula, SolverOptions options = {},
                            Limits limits = {}, Proof* proof = nullptr);

}  // namespace zsolve
