#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "encode/files/notation.hpp"

namespace zsolve::tables {

/// What titles, captions and comments say about the numbers of a table.
struct Legend {
  std::optional<MinorSize> minor;  ///< From the last line that names one, if it names no other.
  bool is_k = false;               ///< They are values of k, which is z + 1 for some authors.
  bool lower = false;              ///< Lower bounds are mentioned.
  bool best_known = false;         ///< Or words that usually mean them.
  bool upper = false;
  bool exact = false;
  bool bold_is_exact = false;
  bool own = false;  ///< `zsolve table` wrote it.

  void read(std::span<const std::string> lines);
  bool hints_lower() const { return lower || (best_known && !upper); }
  bool is_silent() const { return !hints_lower() && !upper && !exact; }
};

/// Whether it is the line with which `zsolve table` ends its grids.
bool is_own_legend(std::string_view line);

}  // namespace zsolve::tables
