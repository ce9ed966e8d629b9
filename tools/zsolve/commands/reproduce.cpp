#include "search/reproduce.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "search/store/record_file.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/cluster_options.hpp"
#include "tools/zsolve/core_count.hpp"
#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/report/cell_report.hpp"
#include "tools/zsolve/report/result_rows.hpp"
#include "tools/zsolve/resumable_check.hpp"
#include "tools/zsolve/solving_options.hpp"

namespace zsolve::cli {
namespace {

constexpr std::size_t kMostRowsToReproduce = 20'000;
constexpr double kMostShardsToReproduce = 1000;
constexpr int kExitRefused = 2;

struct ReproduceOptions {
  std::string table;
  SolvingOptions solving;
  double budget = 0;  // 0: all rows.
  double shard_seconds = 900;
  std::string memory_limit;
  bool estimate_only = false;
  bool no_formal = false;
  bool json = false;
};

std::vector<ResultRow> rows_to_reproduce(const ReproduceOptions& options, nlohmann::json& json) {
  std::vector<ResultRow> listed = read_results_file(options.table);
  if (listed.size() > kMostRowsToReproduce) {
    throw Error(fmt::format("the table has {} rows, and the limit is {}", listed.size(),
                            kMostRowsToReproduce));
  }
  for (ResultRow& row : listed) {
    check_limits(row.problem);
    if (options.no_formal) row.zformal_seconds.reset();
  }
  if (options.budget > 0 && listed_cost(listed).seconds() == 0)
    throw Error("--budget needs times, and the table has none under solve_seconds");
  std::vector<ResultRow> rows =
      options.budget > 0 ? rows_within(listed, options.budget) : rows_within(listed);
  if (rows.empty()) throw Error("no row of the table fits into the budget");
  const ListedCost cost = listed_cost(rows);
  json = {{"listed", listed.size()},
          {"chosen", rows.size()},
          {"estimate",
           {{"solve_seconds", cost.solve_seconds},
            {"zcheck_seconds", cost.zcheck_seconds},
            {"zformal_seconds", cost.zformal_seconds},
            {"disk_bytes", cost.disk_bytes}}}};
  fmt::print(options.json ? stderr : stdout,
             "{} of {} rows. By the table, from nothing they take {} of disk and {} on one core:\n"
             "{} to solve, {} in zcheck and {} in zformal.\n",
             rows.size(), listed.size(), bytes_text(cost.disk_bytes), duration_text(cost.seconds()),
             duration_text(cost.solve_seconds), duration_text(cost.zcheck_seconds),
             duration_text(cost.zformal_seconds));
  std::fflush(stdout);
  return rows;
}

// Beside the store, since a store from elsewhere must not bring reports that would be believed.
std::filesystem::path reports_folder(const std::string& store) {
  std::filesystem::path folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(store));
  if (!folder.has_filename()) folder = folder.parent_path();
  return folder += ".checks";
}

std::vector<ResumableCheck> planned_checks(const ReproduceOptions& options,
                                           const ListedCost& cost) {
  const SolvingOptions& solving = options.solving;
  const auto planned = [&](const std::filesystem::path& checker, double seconds) {
    const double shards = std::ceil(seconds / options.shard_seconds);
    return ResumableCheck{checker,
                          solving.store,
                          reports_folder(solving.store),
                          static_cast<int>(std::clamp(shards, 1.0, kMostShardsToReproduce)),
                          solving.threads > 0 ? solving.threads : default_threads(),
                          options.memory_limit};
  };
  std::vector checks{planned(find_checker_for("reproduce"), cost.zcheck_seconds)};
  if (options.no_formal) return checks;
  const std::optional<std::filesystem::path> zformal = find_beside_or_on_path("zformal");
  if (!zformal) {
    throw Error(
        "zformal is neither beside zsolve nor on PATH; tools/reproduce builds it, and --no-formal "
        "does without it");
  }
  checks.push_back(planned(*zformal, cost.zformal_seconds));
  return checks;
}

// Returns the exit status.
int check_rows(const ReproduceOptions& options, std::span<const ResultRow> rows,
               std::span<const ResumableCheck> checks, SolvingRun& run, nlohmann::json& json) {
  std::vector<Problem> cells;
  for (const ResultRow& row : rows) {
    if (row.witness || row.upper) cells.push_back(row.problem.canonical());
  }
  std::ranges::sort(cells);
  const std::filesystem::path out = checks.front().reports / "results.tsv";
  std::filesystem::remove(out);
  CheckResults results;
  for (const ResumableCheck& check : checks) {
    const std::string name = check.checker.filename();
    std::optional<Verdict> verdict;
    {
      run.stage().begin(name == "zcheck" ? "zcheck, shards" : "zformal, shards", check.shards);
      const ProgressLine line(run.stage());
      verdict = check.run(cells, run.stop(), run.stage());
    }
    if (!verdict) return kExitStoppedEarly;
    json[name] = {{"holds", verdict->holds}, {"verdict", verdict->text}};
    if (!options.json) fmt::print("{}: {}\n", name, verdict->text);
    std::fflush(stdout);
    if (!verdict->holds) {
      warn(fmt::format("the check failed at {}", verdict->first_failure));
      return kExitRefused;
    }
    for (const std::filesystem::path& report : check.report_files()) results.add(report);
  }
  std::vector<ResultRow> found;
  found.reserve(cells.size());
  for (const Problem& cell : cells) found.push_back(result_row(run.store(), cell, results, {}));
  write_file_atomically(out, results_text(found));
  json["out"] = out.string();
  if (!options.json) fmt::print("wrote this run's table to {}\n", out.string());
  return 0;
}

int run_reproduce(ReproduceOptions& options) {
  if (options.solving.store.empty() && !options.estimate_only)
    throw Error("reproduce needs --store, or else --estimate-only");
  nlohmann::json json;
  const std::vector<ResultRow> rows = rows_to_reproduce(options, json);
  int status = 0;
  if (!options.estimate_only) {
    const std::vector<ResumableCheck> checks = planned_checks(options, listed_cost(rows));
    options.solving.smaller = "stored";
    SolvingRun run(options.solving);
    std::size_t proved = 0;
    run.execute([&] {
      proved = reproduce(rows, run.store(), run.prover(), run.search_options(), run.stop());
    });
    json["proved"] = proved;
    if (!options.json) fmt::print("zsolve: {} of {} rows are in the store\n", proved, rows.size());
    std::fflush(stdout);
    status =
        proved < rows.size() ? kExitStoppedEarly : check_rows(options, rows, checks, run, json);
    if (status == kExitStoppedEarly) explain_open_question(run.stop(), true);
  }
  if (options.json)
    fmt::print("{}\n", json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  return status;
}

}  // namespace

void add_reproduce_command(CommandLine& line) {
  const auto options = std::make_shared<ReproduceOptions>();
  Command command =
      line.add("reproduce", "Prove the rows of a results table again, and check them");
  command.option("TABLE", options->table, "A table written by `report --format tsv`").required();
  options->solving.add_basics_to(command);
  command
      .option("--budget", options->budget,
              "Take only the cheapest rows, whose listed times add up to this (default: all)")
      .value_name("SECONDS")
      .range(0.001, 1e12);
  command
      .option("--shard-time", options->shard_seconds,
              "Keep a checker's work after about this much of its listed time (default 900)")
      .value_name("SECONDS")
      .range(0.001, 1e12);
  command.option("--memory-limit", options->memory_limit, "The checkers' limit, such as 4G")
      .value_name("SIZE");
  command.flag("--estimate-only", options->estimate_only, "Only print the time and disk to expect");
  command.flag("--no-formal", options->no_formal, "Check with zcheck alone");
  command.flag("--json", options->json, "Print the outcome as one JSON object");
  command.examples({"zsolve reproduce docs/results.tsv --estimate-only",
                    "zsolve reproduce docs/results.tsv --store results --budget 10m"});
  command.run([options] { return run_reproduce(*options); });
}

}  // namespace zsolve::cli
