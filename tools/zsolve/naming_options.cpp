#include "tools/zsolve/naming_options.hpp"

#include <fmt/core.h>

#include "bench/process.hpp"

namespace zsolve::cli {

void NamingOptions::add_to(Command& command) {
  command.option("--gap", gap, "GAP, which names groups (default: gap, if it is on PATH)")
      .value_name("PROGRAM");
  command.option("--gap-time", seconds, "GAP's time for all groups (default 20; 0: no names)")
      .range(0, 1e6)
      .value_name("SECONDS");
}

void NamingOptions::name(std::span<AutomorphismGroup> groups, const Stop& stop) const {
  if (seconds == 0) return;
  if (!gap.empty() && !find_program(gap)) {
    fmt::print(stderr, "zsolve: --gap {}: no such program, so groups have no names\n", gap);
  }
  name_groups(groups, Stop(&stop, seconds), gap.empty() ? "gap" : gap);
}

}  // namespace zsolve::cli
