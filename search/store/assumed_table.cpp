#include "search/store/assumed_table.hpp"

#include <fmt/core.h>

namespace zsolve {

std::string assumed_table(const Assumptions& assumptions) {
  std::string table = "a\tb\tm\tn\tlower\tupper\n";
  for (const auto& [cell, upper] : assumptions) {
    table += fmt::format("{}\t{}\t{}\t{}\t\t{}\n", cell.a, cell.b, cell.m, cell.n, upper);
  }
  return table;
}

}  // namespace zsolve
