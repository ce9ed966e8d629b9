#include "tools/zsolve/store_check.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/files/text_input.hpp"
#include "search/store/assumed_table.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {

namespace fs = std::filesystem;

Verdict read_verdict(const ProcessResult& result) {
  const nlohmann::json report = nlohmann::json::parse(result.out, nullptr, false);
  if ((result.exit_code != 0 && result.exit_code != 2) || !report.is_object()) {
    throw Error(
        fmt::format("the check gave no verdict (exit {}): {}", result.exit_code, trim(result.err)));
  }
  Verdict verdict{result.exit_code == 0 && report.at("holds") == true, report.at("verdict"), "",
                  report.at("claims").size(), report.at("seconds")};
  for (const nlohmann::json& claim : report.at("claims")) {
    if (claim.at("holds") != false) continue;
    verdict.first_failure =
        fmt::format("{}: {}", claim.value("file", ""), claim.value("error", ""));
    break;
  }
  return verdict;
}

std::optional<fs::path> find_beside_or_on_path(const std::string& name) {
  std::error_code error;
  const fs::path beside = fs::read_symlink("/proc/self/exe", error).replace_filename(name);
  std::optional<fs::path> found = find_program(beside);
  return found ? found : find_program(name);
}

fs::path find_checker() {
  return find_checker_for("--check");
}

fs::path find_checker_for(const std::string& option) {
  if (const auto found = find_beside_or_on_path("zcheck")) return *found;
  throw Error(option + " needs zcheck, which is neither beside zsolve nor on PATH");
}

std::optional<Verdict> check_result(Store& store, const ResultClaims& claims, int threads,
                                    const Stop& stop) {
  if (claims.names().empty()) return std::nullopt;
  std::vector<std::string> arguments{find_checker(), fs::absolute(store.folder().value_or("")),
                                     "--json", fmt::format("--threads={}", threads)};
  for (const std::string& name : claims.names()) arguments.push_back("--claim=" + name);
  // The user's file may be a pipe, or in a form that only zsolve reads.
  if (!store.assumptions().empty()) arguments.emplace_back("--assume=/dev/stdin");

  const ProcessResult result = run_process(arguments, assumed_table(store.assumptions()), &stop);
  if (stop.requested()) throw Error("the check was interrupted");
  return read_verdict(result);
}

Verdict check_cells(Store& store, std::span<const Problem> cells, const std::string& /*assume*/,
                    int threads, const Stop& stop) {
  return check_result(store, ResultClaims(store).add_cells(cells), threads, stop)
      .value_or(Verdict{true, "There is no claim to check.", "", 0, 0});
}

}  // namespace zsolve::cli
