#pragma once

#include <nlohmann/json_fwd.hpp>

#include "encode/case.hpp"
#include "encode/matrix.hpp"
#include "encode/smaller_bounds.hpp"
#include "solver/statistics.hpp"

// Conversions that nlohmann::json finds by itself: `json = matrix`, `json.get<Matrix>()`.
// Reading throws nlohmann::json::exception or Error if the shape is wrong.
namespace zsolve {

/// A list of strings of 0 and 1.
void to_json(nlohmann::json& json, const Matrix& matrix);
void from_json(const nlohmann::json& json, Matrix& matrix);

/// [lo, hi]
void to_json(nlohmann::json& json, const Interval& interval);
void from_json(const nlohmann::json& json, Interval& interval);

/// {"rows", "cols", "transposed", "row_ranks"}
void to_json(nlohmann::json& json, const Case& limits);
void from_json(const nlohmann::json& json, Case& limits);

/// {"m", "n", "upper", "assumed"}
void to_json(nlohmann::json& json, const Dependency& dependency);
void from_json(const nlohmann::json& json, Dependency& dependency);

/// {"a", "b", "m", "n"}
void to_json(nlohmann::json& json, const Problem& problem);
void from_json(const nlohmann::json& json, Problem& problem);

/// The totals, and under "propagators" the counts of each by name.
void to_json(nlohmann::json& json, const SolverStats& stats);

}  // namespace zsolve
