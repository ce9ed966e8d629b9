#pragma once

#include <nlohmann/json_fwd.hpp>

#include "search/prover.hpp"

// The answer to "is there an admissible matrix with at least `ones` ones?"
namespace zsolve::cli {

nlohmann::json decision_json(const Decision& decision, int ones);
void print_decision(const Decision& decision, int ones);
/// 10 for sat, 20 for unsat, 0 for unknown.
int exit_code_of(const Decision& decision);

}  // namespace zsolve::cli
