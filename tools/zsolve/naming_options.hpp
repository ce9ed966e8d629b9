#pragma once

#include <span>
#include <string>

#include "tools/zsolve/command_line.hpp"
#include "tools/zsolve/report/group_names.hpp"

namespace zsolve::cli {

/// How GAP is asked for the names of groups.
struct NamingOptions {
  std::string gap;
  double seconds = 20;

  void add_to(Command& command);
  void name(std::span<AutomorphismGroup> groups, const Stop& stop) const;
};

}  // namespace zsolve::cli
