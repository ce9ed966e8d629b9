#pragma once

#include <string>

#include "encode/problem.hpp"
#include "tools/zsolve/command_line.hpp"

namespace zsolve::cli {

/// The options that every command takes.
struct CommonOptions {
  std::string minor = "2";
  bool json = false;

  void add_to(Command& command);
  /// The problem of that size with the chosen minor. Throws Error if the minor is malformed.
  Problem problem(int rows, int cols) const;
};

}  // namespace zsolve::cli
