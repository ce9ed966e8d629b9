#include "tools/zsolve/common_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/files/notation.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {

void CommonOptions::add_to(Command& command) {
  command.option("--minor", minor, "The forbidden minor: A rows by B columns (default 2)")
      .value_name("A|AxB");
  command.flag("--json", json, "Print one JSON object");
}

Problem CommonOptions::problem(int rows, int cols) const {
  const auto [a, b] = parse_minor(minor).value_or(MinorSize());
  if (std::min(a, b) < 1 || std::max(a, b) > kMaxMinorSide) {
    throw Error(fmt::format("--minor {}: expected A or AxB, with sides from 1 to {}", minor,
                            kMaxMinorSide));
  }
  return {a, b, rows, cols};
}

}  // namespace zsolve::cli
