#pragma once

#include <optional>

#include "encode/files/notation.hpp"
#include "encode/files/table_file.hpp"

namespace zsolve {

/// What a number that stands alone says about its cell.
enum class Meaning { kExact, kLower, kUpper };

/// Term n of a sequence is z(n, n + extra_cols) + excess.
struct Terms {
  int extra_cols = 0;
  int excess = 0;
};

/// What the user says about a table. Each member answers a question that a file may leave open.
struct TableReadOptions {
  TableColumns columns = TableColumns::kBounds;
  std::optional<MinorSize> minor{};  ///< For rows whose file names none; else 2x2.
  std::optional<Meaning> entries{};
  std::optional<Terms> terms{};
  /// The upper bounds will be believed, so a sign that they are of another minor is an error.
  bool assumed = false;
};

}  // namespace zsolve
