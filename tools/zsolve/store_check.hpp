#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "bench/process.hpp"
#include "search/store/store.hpp"
#include "tools/zsolve/result_claims.hpp"

namespace zsolve::cli {

struct Verdict {
  bool holds = false;
  std::string text;
  std::string first_failure;  ///< The claim and the cause, if it does not hold.
  std::size_t claims = 0;
  double seconds = 0;
};

/// What a checker said under --json. Throws Error if it gave no verdict.
Verdict read_verdict(const ProcessResult& result);

std::optional<std::filesystem::path> find_beside_or_on_path(const std::string& name);
/// The zcheck beside this program, or else on PATH. Throws Error if there is none.
std::filesystem::path find_checker();
/// The same, with the option that needs it for the message.
std::filesystem::path find_checker_for(const std::string& option);

/// What zcheck says of exactly those claims and all that they rest on, under the store's
/// assumptions; nothing if there is no claim. Throws Error if no verdict comes.
std::optional<Verdict> check_result(Store& store, const ResultClaims& claims, int threads,
                                    const Stop& stop);

/// The same for the best bounds and the lists of those cells. `assume` is not needed.
Verdict check_cells(Store& store, std::span<const Problem> cells, const std::string& assume,
                    int threads, const Stop& stop);

}  // namespace zsolve::cli
