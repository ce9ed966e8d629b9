#pragma once

#include <string>
#include <vector>

#include "encode/problem.hpp"

namespace zsolve::bench {

/// Is there an admissible matrix with `ones` ones?
struct Instance {
  Problem problem;
  int ones = 0;

  /// Such as "z3(8,16) >= 71".
  std::string name() const;
  bool operator==(const Instance&) const = default;
};

/// The built-in suite "core", "hard" or "frontier", or else a file with the columns a, b, m, n
/// and w. Throws Error for a bad or empty file.
std::vector<Instance> load_suite(const std::string& name);

}  // namespace zsolve::bench
