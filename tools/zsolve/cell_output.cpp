#include "tools/zsolve/cell_output.hpp"

#include <fmt/core.h>

#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve::cli {

void print_witness(const CellResult& cell) {
  for (const std::string& row : cell.witness.to_strings()) fmt::print("{}\n", row);
  fmt::print("lower bound: {}\n", cell.method);
}

void print_argument(const CellResult& cell) {
  fmt::print("upper bound: {}\n", argument_text(cell));
}

void explain_open_question(const Stop& stop, bool has_store) {
  if (!stop.requested()) {
    warn(
        fmt::format("a gap remains, and search needs both sides to be at most {}", kMaxSearchSide));
  } else {
    warn(has_store ? "stopped early; the same command goes on from here"
                   : "stopped early; with --store, a later run would go on from here");
  }
}

}  // namespace zsolve::cli
