#pragma once

#include "tools/zcheck/lemmas.hpp"
#include "tools/zcheck/pattern.hpp"

namespace zcheck {

/// A rule of docs/lemmas.md.
struct Rule {
  const char* name;
  /// Reads the witness. Null if it shows that no model agrees with the pattern, else the reason
  /// why it does not. The pattern must be narrowed, with no interval empty.
  const char* (*find_flaw)(const Pattern& pattern, Payload& witness);
};

/// Throws Failure if no rule has that number.
const Rule& find_rule(int number);

}  // namespace zcheck
