#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "search/store/store.hpp"

namespace zsolve::cli {

struct Verdict {
  bool holds = false;
  std::string text;
  std::string first_failure;  ///< The claim and the cause, if it does not hold.
  std::size_t claims = 0;
  double seconds = 0;
};

/// The zcheck beside this program, or else on PATH. Throws Error if there is none.
std::filesystem::path find_checker();

/// Has zcheck check those cells and all that they rest on, with the store's assumptions as the
/// file `assume` (if not empty) gives them. Throws Error if no verdict comes.
Verdict check_cells(Store& store, std::span<const Problem> cells, const std::string& assume,
                    int threads, const Stop& stop);

}  // namespace zsolve::cli
