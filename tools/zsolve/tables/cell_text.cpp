#include "tools/zsolve/tables/cell_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/store/json.hpp"

namespace zsolve {

std::string standing_remark(const Standing& standing) {
  return fmt::format("{}{}", standing.conditional ? " (conditional on the assumed bounds)" : "",
                     standing.certified ? "" : " (not certified)");
}

std::string bounds_statement(const CellResult& cell) {
  const std::string label = cell_label(cell.problem);
  const std::string remark = standing_remark(cell.standing);
  return cell.exact() ? fmt::format("{} = {}{}", label, cell.upper, remark)
                      : fmt::format("{} <= {} <= {}{}", cell.lower, label, cell.upper, remark);
}

std::string argument_text(const CellResult& cell) {
  if (cell.leaves == 0) return cell.argument;
  return fmt::format("{} with {} {}", cell.argument, cell.leaves,
                     cell.leaves == 1 ? "leaf" : "leaves");
}

void to_json(nlohmann::json& json, const CellResult& cell) {
  json = cell.problem;
  json["lower"] = cell.lower;
  json["upper"] = cell.upper;
  json["exact"] = cell.exact();
  json["witness"] = cell.witness;
  json["method"] = cell.method;
  json["argument"] = cell.argument;
  json["conditional"] = cell.standing.conditional;
  json["certified"] = cell.standing.certified;
  json["claim_seconds"] = cell.seconds;
  json["leaves"] = cell.leaves;
  json["proof_bytes"] = cell.proof_bytes;
}

}  // namespace zsolve
