#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "encode/rule_harness.hpp"
#include "encode/user_rules.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/common_options.hpp"

namespace zsolve::cli {
namespace {

struct HarnessCommandOptions {
  CommonOptions common;
  HarnessOptions scripts;
  std::vector<UserRule> rules;
};

/// The counts over all cases, up to the first that fails.
HarnessReport check_on_cases(const UserRule& rule, const std::vector<Shape>& cases,
                             const HarnessOptions& scripts) {
  HarnessReport total;
  for (const Shape& shape : cases) {
    const HarnessReport report = check_rule(rule, shape, scripts);
    total.implications += report.implications;
    total.conflicts += report.conflicts;
    if (report.passed()) continue;
    total.failure =
        fmt::format("{} ones in {}x{}, {}", shape.ones, shape.m, shape.n, report.text());
    return total;
  }
  if (total.implications + total.conflicts == 0) total.failure = "failed: it never fired";
  return total;
}

int run_harness(const HarnessCommandOptions& options) {
  std::vector<Shape> cases;
  for (const auto& [rows, cols] : {std::pair{4, 4}, {4, 5}, {5, 4}}) {
    const Problem problem = options.common.problem(rows, cols);
    if (problem.a > 4 || problem.b > 4) throw Error("the harness takes a minor of at most 4x4");
    for (Shape& shape : small_cases(problem)) cases.push_back(std::move(shape));
  }
  nlohmann::json json{{"cases", cases.size()}};
  bool passed = true;
  for (const UserRule& rule : options.rules) {
    const HarnessReport report = check_on_cases(rule, cases, options.scripts);
    passed = passed && report.passed();
    json["rules"].push_back({{"name", rule.name},
                             {"justified", is_justified(rule)},
                             {"passed", report.passed()},
                             {"failure", report.failure},
                             {"implications", report.implications},
                             {"conflicts", report.conflicts}});
    if (options.common.json) continue;
    fmt::print("{}: {}\n", rule.name,
               report.passed()
                   ? fmt::format("passed on {} cases: {} implications and {} conflicts, {}",
                                 cases.size(), report.implications, report.conflicts,
                                 is_justified(rule) ? "all justified" : "without justifications")
                   : report.failure);
  }
  if (options.common.json)
    fmt::print("{}\n", json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  return passed ? 0 : 2;
}

}  // namespace

// Only a program with rules of its own has this command.
void add_harness_command(CommandLine& line) {
  if (line.rules().empty()) return;
  const auto options = std::make_shared<HarnessCommandOptions>();
  options->rules = line.rules();
  Command command = line.add("harness", "Test this program's own rules against small matrices");
  options->common.add_to(command);
  command.option("--seed", options->scripts.seed, "The seed of the scripts (default 1)")
      .value_name("N");
  command.option("--scripts", options->scripts.scripts, "Scripts for each case (default 200)")
      .value_name("N")
      .range(1, 1e6);
  command.examples({"zsolve harness --minor 3 --scripts 1000"});
  command.run([options] { return run_harness(*options); });
}

}  // namespace zsolve::cli
