#include "tools/zsolve/store_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "bench/process.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;

std::set<std::string> names_to_check(Store& store, std::span<const Problem> cells) {
  std::set<std::string> names;
  for (const Problem& cell : cells) {
    const CellClaims claims = store.claims(cell);
    const auto certified = [](const auto& claim) { return claim->standing.certified; };
    if (!std::ranges::all_of(claims.upper, certified) ||
        !std::ranges::all_of(claims.classes, certified)) {
      throw Error(fmt::format("cell {} cannot be checked: it used a rule that zcheck does not know",
                              cell_name(cell)));
    }
    if (!claims.lower.empty() || !claims.upper.empty() || !claims.classes.empty()) {
      names.insert(cell_name(cell));
    }
  }
  return names;
}

std::string as_table(const Assumptions& assumptions) {
  std::string table = "a\tb\tm\tn\tlower\tupper\n";
  for (const auto& [cell, upper] : assumptions) {
    table += fmt::format("{}\t{}\t{}\t{}\t\t{}\n", cell.a, cell.b, cell.m, cell.n, upper);
  }
  return table;
}

// A claim that was made under other assumptions is no part of this run's result.
bool belongs_to_other_assumptions(Store& store, const nlohmann::json& checked) {
  const auto name = ClaimName::parse(fs::path(checked.at("file").get<std::string>()).filename());
  const auto cell = parse_cell_name(checked.at("cell"));
  if (!name || !cell || !name->conditional) return false;
  if (name->kind == "classes") {
    const auto counting = store.classes(*cell, name->value);
    return !counting || !counting->standing.conditional;
  }
  return std::ranges::none_of(store.uppers(*cell), [&](const auto& claim) {
    return claim->upper == name->value && claim->standing.conditional;
  });
}

Verdict read_verdict(Store& store, const nlohmann::json& report) {
  Verdict verdict{report.at("holds") == true, report.at("verdict"), "", report.at("claims").size(),
                  report.at("seconds")};
  std::size_t left_out = 0;
  for (const nlohmann::json& claim : report.at("claims")) {
    if (claim.at("holds") == true) continue;
    if (belongs_to_other_assumptions(store, claim)) {
      ++left_out;
    } else if (verdict.first_failure.empty()) {
      verdict.first_failure =
          fmt::format("{}: {}", claim.value("file", ""), claim.value("error", ""));
    }
  }
  if (left_out > 0 && verdict.first_failure.empty()) {
    verdict.holds = true;
    verdict.claims -= left_out;
    verdict.text =
        fmt::format("VERIFIED: all {} claims hold; left out {} made under other assumptions.",
                    verdict.claims, left_out);
  }
  return verdict;
}

}  // namespace

fs::path find_checker() {
  std::error_code error;
  const fs::path beside = fs::read_symlink("/proc/self/exe", error).replace_filename("zcheck");
  for (const std::string& name : {beside.string(), std::string("zcheck")}) {
    if (const auto found = find_program(name)) return *found;
  }
  throw Error("--check needs zcheck, which is neither beside zsolve nor on PATH");
}

Verdict check_cells(Store& store, std::span<const Problem> cells, const std::string& assume,
                    int threads, const Stop& stop) {
  const std::set<std::string> names = names_to_check(store, cells);
  if (names.empty()) return {true, "There is no claim to check.", "", 0, 0};
  std::vector<std::string> arguments{find_checker(), fs::absolute(store.folder().value_or("")),
                                     "--json", fmt::format("--threads={}", threads)};
  for (const std::string& name : names) arguments.push_back("--cell=" + name);
  // A pipe cannot be read a second time.
  const bool relay = !assume.empty() && (assume == "-" || !fs::is_regular_file(assume));
  if (!assume.empty()) arguments.push_back("--assume=" + (relay ? "/dev/stdin" : assume));

  const ProcessResult result =
      run_process(arguments, relay ? as_table(store.assumptions()) : "", &stop);
  if (stop.requested()) throw Error("the check was interrupted");
  const nlohmann::json report = nlohmann::json::parse(result.out, nullptr, false);
  if ((result.exit_code != 0 && result.exit_code != 2) || !report.is_object()) {
    throw Error(
        fmt::format("the check gave no verdict (exit {}): {}", result.exit_code, trim(result.err)));
  }
  return read_verdict(store, report);
}

}  // namespace zsolve::cli
