#include "tools/zsolve/decision_output.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/store/json.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {

nlohmann::json decision_json(const Decision& decision, int ones) {
  const CellResult& bounds = decision.bounds;
  const bool sat = decision.status == Status::kSat;
  const bool unsat = decision.status == Status::kUnsat;
  nlohmann::json json = bounds.problem;
  json["ones"] = ones;
  json["status"] = sat ? "sat" : unsat ? "unsat" : "unknown";
  json["witness"] = sat ? nlohmann::json(bounds.witness) : nlohmann::json();
  json["conditional"] = !sat && bounds.standing.conditional;
  json["certified"] = sat || bounds.standing.certified;
  if (!unsat) {
    json["lower"] = bounds.lower;
    json["method"] = bounds.method;
  }
  if (!sat) {
    json["upper"] = bounds.upper;
    json["argument"] = bounds.argument;
    json["leaves"] = bounds.leaves;
    json["proof_bytes"] = bounds.proof_bytes;
  }
  return json;
}

void print_decision(const Decision& decision, int ones) {
  const CellResult& bounds = decision.bounds;
  if (decision.status == Status::kSat) {
    fmt::print("sat: {} >= {}\n", cell_label(bounds.problem), bounds.lower);
    print_witness(bounds);
  } else if (decision.status == Status::kUnsat) {
    fmt::print("unsat: {} < {}{}\n", cell_label(bounds.problem), ones,
               standing_remark(bounds.standing));
    print_argument(bounds);
  } else {
    fmt::print("unknown: {}\n", bounds_statement(bounds));
  }
}

int exit_code_of(const Decision& decision) {
  constexpr int kExitSat = 10;
  constexpr int kExitUnsat = 20;
  if (decision.status == Status::kUnknown) return 0;
  return decision.status == Status::kSat ? kExitSat : kExitUnsat;
}

}  // namespace zsolve::cli
