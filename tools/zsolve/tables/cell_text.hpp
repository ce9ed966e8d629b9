#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "encode/cell_label.hpp"
#include "search/prover.hpp"

namespace zsolve {

/// Empty, or a remark with a space before it, such as " (conditional on the assumed bounds)".
std::string standing_remark(const Standing& standing);
/// "z3(11,11) = 69" or "67 <= z3(11,11) <= 70", with that remark.
std::string bounds_statement(const CellResult& cell);
/// The argument of the upper bound, and the size of its search if it has one.
std::string argument_text(const CellResult& cell);

void to_json(nlohmann::json& json, const CellResult& cell);

}  // namespace zsolve
