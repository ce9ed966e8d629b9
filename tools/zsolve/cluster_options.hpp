#pragma once

#include <string>

#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/solving_options.hpp"

// What split, work and merge share.
namespace zsolve::cli {

struct QuestionOptions {
  CommonOptions common;
  SolvingOptions solving;
  int rows = 0;
  int cols = 0;
  int ones = 0;

  /// M, N, W and the common options.
  void add_to(Command& command);
  /// --store and --threads, for a command that takes the other solving options from the split.
  void add_store_to(Command& command);
  Problem problem() const { return common.problem(rows, cols); }
  /// Throws Error unless the store exists, so that a mistyped path does not become a new one.
  void require_store() const;
};

/// Such as "0.52 s", "3.1 h" or "12 years".
std::string duration_text(double seconds);

}  // namespace zsolve::cli
