#include "tools/zsolve/cluster_options.hpp"

#include <fmt/core.h>

#include "search/store/layout.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {

void QuestionOptions::add_to(Command& command) {
  command.option("M", rows, "Rows").required().range(1, kMaxSearchSide);
  command.option("N", cols, "Columns").required().range(1, kMaxSearchSide);
  command.option("W", ones, "Ones").required().range(0, kMaxSearchSide * kMaxSearchSide + 1);
  common.add_to(command);
}

void QuestionOptions::add_store_to(Command& command) {
  command.option("--store", solving.store, "The store that was split, or a copy of it")
      .value_name("DIR")
      .required();
  command.option("--threads", solving.threads, "Threads to use (default, or 0: one for each core)")
      .value_name("N")
      .range(0, 1024);
}

void QuestionOptions::require_store() const {
  if (solving.store.empty()) throw Error("--store needs a folder");
  open_store_folder(solving.store, false);
}

std::string duration_text(double seconds) {
  constexpr std::pair<double, const char*> kUnits[] = {
      {365.25 * 86400, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}};
  for (const auto& [length, name] : kUnits) {
    if (seconds >= 2 * length) return fmt::format("{:.3g} {}", seconds / length, name);
  }
  return fmt::format(fmt::runtime(seconds < 1 ? "{:.3f} s" : "{:.3g} s"), seconds);
}

}  // namespace zsolve::cli
