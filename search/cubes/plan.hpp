#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "encode/case.hpp"
#include "encode/problem.hpp"
#include "encode/smaller_bounds.hpp"

namespace zsolve {

/// All that the leaves of one search must agree on.
struct Plan {
  Problem problem;
  int ones = 0;
  std::vector<Dependency> dependencies;
  bool all_solutions = false;
  bool plain = false;
  std::vector<Case> cases;

  bool is_marked() const { return !cases.empty() && cases[0].mark; }
  /// search-ONES-TAG, where the tag tells plans apart.
  std::string folder_name() const;
};

/// A case with some cells fixed: a node of the split tree.
struct Cube {
  int case_index = 0;
  std::string name;
  std::vector<int> literals;  ///< DIMACS, by rising variable.
  int generation = 0;         ///< The number of splits above it.
  /// In a marked case, the numbers of the projections that it covers. A root covers them all.
  std::optional<Interval> projections = {};

  Cube child(std::vector<int> child_literals) const;
  Cube child(std::vector<int> child_literals, std::optional<Interval> child_projections) const;
};

/// One cube for each case.
std::vector<Cube> root_cubes(const Plan& plan);

/// The keys `cube` and, if it has them, `projections`.
nlohmann::json cube_record(const Cube& cube);
std::optional<Interval> projections_in(const nlohmann::json& record);

void to_json(nlohmann::json& json, const Plan& plan);
void from_json(const nlohmann::json& json, Plan& plan);

}  // namespace zsolve
