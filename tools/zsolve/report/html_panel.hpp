#pragma once

#include <map>
#include <set>
#include <span>
#include <string>

#include "tools/zsolve/report/html.hpp"

namespace zsolve::html {

/// z with its minor as a subscript.
std::string function_symbol(const Problem& problem);

/// The style class of the cell, and the words for it in the legend.
struct Colour {
  std::string_view style;
  std::string_view meaning;
};
inline constexpr Colour kColours[] = {{"counted", "exact, by counting"},
                                      {"searched", "exact, by search"},
                                      {"open", "open"},
                                      {"conditional", "* conditional"},
                                      {"failed", "check failed"}};
const Colour& colour_of(const CellReport& cell);

/// Writes what the page says about each cell.
class Panels {
 public:
  /// Computes the groups of all matrices that will be shown.
  Panels(std::span<const CellReport> cells, const std::string& store, const GroupNamer& namer);

  std::string panel(const CellReport& cell) const;

 private:
  std::string upper_part(const CellReport& cell) const;
  std::string classes_part(const ClassesClaim& list, const Problem& problem) const;
  std::string matrix_part(const Matrix& matrix, const Problem& problem) const;
  std::string dependencies(const Problem& problem, std::vector<Dependency> bounds) const;
  std::string check_command(const CellReport& cell) const;

  std::set<Problem> shown_;
  std::string store_;  // Quoted for a shell.
  std::map<std::pair<Problem, Matrix>, std::size_t> group_index_;
  std::vector<AutomorphismGroup> groups_;
};

}  // namespace zsolve::html
