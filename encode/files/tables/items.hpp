#pragma once

// Reading has two steps. Scanners find the items of a file, and the text around them. Then that
// text and the options settle what the items leave open.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "encode/files/tables/options.hpp"

namespace zsolve::tables {

/// What one field says about z.
struct Stated {
  std::optional<int> lower;
  std::optional<int> upper;
  std::optional<int> lone;  ///< A number that does not say which bound it is.
  bool bold = false;
  bool marked = false;  ///< By italics, a star, a superscript or the like.

  /// Makes the lone number a bound.
  void settle(Meaning meaning) {
    if (lone && meaning != Meaning::kUpper) lower = std::max(lower, lone);
    if (lone && meaning != Meaning::kLower) upper = lone;
    lone.reset();
  }
};

struct Item {
  int line = 0;
  std::optional<MinorSize> minor;
  std::optional<int> m;  ///< None in a sequence, which is of squares unless --terms says otherwise.
  int n = 0;
  Stated stated;
  std::string source;
  bool is_term = false;        ///< It may count z or z + 1.
  bool is_attained = false;    ///< The ones of some matrix, with no claim that they are the most.
  bool sides_unclear = false;  ///< m and n may be the other way round.
};

/// Items that stand together, and the lines of text since the last such run.
struct Section {
  std::vector<std::string> text;
  std::vector<Item> items;
};

struct Document {
  std::vector<Section> sections;
  std::vector<std::string> closing_text;
  bool lists_cells = false;  ///< A table was found, though perhaps with no row.
  bool has_bounds = false;   ///< One has a place for bounds.
};

}  // namespace zsolve::tables
