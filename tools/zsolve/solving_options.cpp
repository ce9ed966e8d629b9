#include "tools/zsolve/solving_options.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <nlohmann/json.hpp>
#include <sstream>

#include "encode/marking.hpp"
#include "search/store/json.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/core_count.hpp"
#include "tools/zsolve/interrupt.hpp"
#include "tools/zsolve/progress_line.hpp"
#include "tools/zsolve/store_check.hpp"

namespace zsolve::cli {
namespace {

constexpr int kMaxThreads = 1024;
constexpr double kMaxSeconds = 1e9;
constexpr double kMaxCubeBudget = 1e15;

// In the order of the enumerators.
std::vector<std::string> orientation_names() {
  return {"auto", "shorter", "longer"};
}

std::vector<std::string> sums_names() {
  return {"auto", "shared", "open", "fixed"};
}

std::vector<std::string> mark_names() {
  return {"auto", "always", "never"};
}

template <class Choice>
Choice chosen(const std::vector<std::string>& names, const std::string& name) {
  return static_cast<Choice>(std::ranges::find(names, name) - names.begin());
}

std::string techniques_help(const std::vector<UserRule>& rules) {
  std::string help = "Switch techniques on:";
  const auto list = [&](const auto& technique) {
    help += fmt::format("\n  {}: {}{}", technique.name, technique.summary,
                        technique.on_by_default ? "" : " (off by default)");
  };
  std::ranges::for_each(techniques(), list);
  std::ranges::for_each(rules, list);
  return help;
}

SolvingOptions completed(SolvingOptions options) {
  if (options.check && options.store.empty()) throw Error("--check needs --store");
  if (options.repair && options.store.empty()) throw Error("--repair needs --store");
  if (options.check) find_checker();
  if (options.threads == 0) options.threads = default_threads();
  options.search.serial = options.threads == 1;
  options.search.time_propagators = options.stats;
  options.stats |= options.search.count_by_depth;
  options.search.enabled = split_at_commas(options.search.enabled);
  options.search.disabled = split_at_commas(options.search.disabled);
  options.search.switches();  // An unknown name is an error even if no search follows.
  options.search.orientation = chosen<Orientation>(orientation_names(), options.orientation);
  options.search.sums = chosen<Sums>(sums_names(), options.sums);
  options.search.mark = chosen<MarkUse>(mark_names(), options.mark);
  if (options.beta >= 0) {
    if (2 * options.beta != std::floor(2 * options.beta))
      throw Error(fmt::format("--beta must be a multiple of 0.5, and {} is not", options.beta));
    options.search.twice_beta = static_cast<int>(2 * options.beta);
  }
  return options;
}

StoreOptions store_options(const SolvingOptions& options) {
  StoreOptions store{.warn = warn};
  if (!options.store.empty()) store.folder = options.store;
  if (options.assume.empty()) return store;
  for (const TableEntry& entry : options.tables.read(options.assume, TableInput::Use::kAssume)) {
    if (!entry.upper) continue;
    int& upper =
        store.assumptions.try_emplace(entry.problem.canonical(), *entry.upper).first->second;
    upper = std::min(upper, *entry.upper);
  }
  return store;
}

// The board sees every prefix. Of the other rules, only the depths where they did something show.
void print_by_depth(std::FILE* out, const SolverStats& stats) {
  bool has_heading = false;
  for (const auto& [name, counts] : stats.propagators) {
    for (std::size_t depth = 0; depth < counts.by_depth.size(); ++depth) {
      const DepthStats& at = counts.by_depth[depth];
      if ((name == "board" ? at.nodes : at.conflicts + at.prunings) == 0) continue;
      if (!std::exchange(has_heading, true)) {
        fmt::print(out, "\n{:<20}{:>13}{:>13}{:>13}{:>13}\n", "by depth", "depth", "nodes",
                   "conflicts", "prunings");
      }
      fmt::print(out, "{:<20}{:>13}{:>13}{:>13}{:>13}\n", name, depth, at.nodes, at.conflicts,
                 at.prunings);
    }
  }
}

void print_stats(std::FILE* out, const SolverStats& stats, double seconds) {
  fmt::print(out, "\n{:.3f} s, {} decisions, {} propagations, {} conflicts, {} restarts\n", seconds,
             stats.decisions, stats.propagations, stats.conflicts, stats.restarts);
  if (stats.propagators.empty()) return;
  fmt::print(out, "{:<20}{:>13}{:>13}{:>13}{:>13}{:>13}{:>10}\n", "propagator", "calls",
             "propagations", "conflicts", "reasons", "mean length", "seconds");
  for (const auto& [name, counts] : stats.propagators) {
    const double length = static_cast<double>(counts.reason_literals) /
                          static_cast<double>(std::max<std::uint64_t>(counts.reasons, 1));
    fmt::print(out, "{:<20}{:>13}{:>13}{:>13}{:>13}{:>13.1f}{:>10.3f}\n", name, counts.calls,
               counts.propagations, counts.conflicts, counts.reasons, length, counts.seconds);
  }
  print_by_depth(out, stats);
}

}  // namespace

std::vector<std::string> split_at_commas(const std::vector<std::string>& lists) {
  std::vector<std::string> names;
  for (const std::string& list : lists) {
    std::istringstream stream(list);
    for (std::string name; std::getline(stream, name, ',');) names.push_back(name);
  }
  return names;
}

void SolvingOptions::add_basics_to(Command& command) {
  command.option("--threads", threads, "Threads to use (default, or 0: one for each core)")
      .value_name("N")
      .range(0, kMaxThreads);
  command
      .option("--time-limit", time_limit,
              "Stop then, and report what is known (default, or 0: never)")
      .value_name("SECONDS")
      .range(0, kMaxSeconds);
  command.option("--seed", search.seed, "The seed of all random choices (default 0)")
      .value_name("N");
  command.option("--store", store, "Keep witnesses and certificates here, reuse them, and resume")
      .value_name("DIR");
}

void SolvingOptions::add_to(Command& command) {
  add_basics_to(command);
  command.flag("--check", check, "Run zcheck on the result (needs --store)");
  command.flag("--repair", repair,
               "First verify every file of the store, and prove again what is lost");
  command.option("--assume", assume, "Take this table's upper bounds for smaller matrices as given")
      .value_name("FILE");
  tables.add_to(command);
  command
      .option("--smaller", smaller,
              "Prove the smaller cells first (the default), or use the bounds that are stored")
      .one_of({"prove", "stored"});
  command.flag("--plain", search.plain, "Search with only what the paper's CNF says");
  command.flag("--stats", stats, "Report the counts and the time of each propagator");
  command.flag("--by-depth", search.count_by_depth,
               "Report each propagator's nodes, conflicts and prunings by complete rows");
  command.option("--orientation", orientation, "The side whose lines the search takes one by one")
      .one_of(orientation_names());
  command.option("--sums", sums, "A case fixes the heaviest row's sum, all row sums, or all sums")
      .one_of(sums_names());
  command
      .option("--mark", mark,
              "Start from the lines through one marked line (default auto: where that is cheaper)")
      .one_of(mark_names());
  command
      .option("--beta", beta, "The number that a mark's scores count from (default: by sampling)")
      .value_name("X")
      .range(0, Marking::kMaxTwiceBeta / 2.0);
  command
      .option(
          "--cube-budget", search.cube_budget,
          fmt::format("The work, in about nanoseconds, after which a case is split (default {})",
                      search.cube_budget))
      .value_name("WORK")
      .range(1, kMaxCubeBudget);
  search.rules = command.rules();
  command.option("--enable", search.enabled, techniques_help(search.rules)).value_name("NAME,...");
  command.option("--disable", search.disabled, "Switch techniques off").value_name("NAME,...");
}

struct SolvingRun::Parts {
  explicit Parts(const SolvingOptions& given)
      : options(completed(given)),
        stop(&interrupt, options.time_limit),
        store(store_options(options)),
        prover(store,
               {options.search, options.time_limit > 0, options.lower_only,
                options.smaller == "prove"},
               stop) {}

  void run(const std::function<void()>& work) {
    prover.progress().stage.begin(nullptr);
    const ProgressLine line(prover.progress());
    if (std::exchange(options.repair, false)) repair();
    work();
  }

  void repair() {
    for (const auto& [cell, name] : prover.repair()) {
      warn(fmt::format(
          "{}/{} is still lost{}", cell_name(cell), name.file(),
          name.kind == "classes" ? "; `zsolve enumerate` lists the classes again" : ""));
    }
  }

  Stopwatch watch;
  SolvingOptions options;
  Stop interrupt;
  Stop stop;
  Store store;
  Prover prover;
  // After the input is read, so that Ctrl-C still ends a wait for standard input.
  InterruptGuard guard{interrupt};
  std::optional<tbb::global_control> thread_limit;
  tbb::task_arena arena{options.threads};
};

SolvingRun::SolvingRun(const SolvingOptions& options) {
  // A file size limit must fail a write with a message, not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
  parts_ = std::make_unique<Parts>(options);
}

SolvingRun::~SolvingRun() = default;

void SolvingRun::execute(const std::function<void()>& work) {
  if (!parts_->thread_limit) {
    parts_->thread_limit.emplace(tbb::global_control::max_allowed_parallelism,
                                 parts_->options.threads);
  }
  parts_->arena.execute([&] { parts_->run(work); });
}

void SolvingRun::prove(const std::function<void(Prover&)>& work) {
  const auto with_prover = [&] { work(parts_->prover); };
  parts_->options.search.serial ? parts_->run(with_prover) : execute(with_prover);
}

Store& SolvingRun::store() {
  return parts_->store;
}

Prover& SolvingRun::prover() {
  return parts_->prover;
}

const Stop& SolvingRun::stop() const {
  return parts_->stop;
}

const SearchOptions& SolvingRun::search_options() const {
  return parts_->options.search;
}

Progress* SolvingRun::progress() {
  return &parts_->prover.progress().search;
}

Stage& SolvingRun::stage() {
  return parts_->prover.progress().stage;
}

void SolvingRun::add_stats(const SolverStats& stats) {
  ProverProgress& progress = parts_->prover.progress();
  const std::lock_guard lock(progress.stats_mutex);
  progress.stats += stats;
}

void SolvingRun::finish(std::span<const Problem> cells, nlohmann::json* json, std::FILE* out) {
  finish(claims().add_cells(cells), json, out);
}

void SolvingRun::finish(const ResultClaims& claims, nlohmann::json* json, std::FILE* out) {
  finish(claims, json, out, [](const std::string& text) { fmt::print("{}\n", text); });
}

void SolvingRun::finish(const ResultClaims& claims, nlohmann::json* json, std::FILE* out,
                        const std::function<void(const std::string&)>& print) {
  const SolvingOptions& options = parts_->options;
  const SolverStats& stats = parts_->prover.progress().stats;
  const double seconds = parts_->watch.seconds();
  if (json == nullptr && options.stats) print_stats(out, stats, seconds);
  std::optional<Verdict> verdict;
  if (options.check && parts_->interrupt.requested()) {
    warn("interrupted, so the result is not checked");
  } else if (options.check) {
    std::fflush(stdout);
    stage().begin("checking");
    const ProgressLine line(stage());
    verdict = check_result(store(), claims, options.threads, parts_->interrupt);
    if (!verdict) warn("the result needs no claim, so zcheck was not run");
  }
  if (json != nullptr) {
    (*json)["stats"] = stats;
    (*json)["seconds"] = seconds;
    if (verdict) {
      (*json)["check"] = {{"holds", verdict->holds},
                          {"verdict", verdict->text},
                          {"claims", verdict->claims},
                          {"seconds", verdict->seconds}};
    } else if (options.check && !parts_->interrupt.requested()) {
      (*json)["check"] = {{"holds", nullptr}, {"verdict", nullptr}, {"claims", 0}, {"seconds", 0}};
    }
    print(json->dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
  } else if (verdict) {
    fmt::print(out, "zcheck: {}\n", verdict->text);
  }
  if (verdict && !verdict->holds) {
    std::fflush(stdout);
    throw Error(
        fmt::format("the check failed at {} (if a file is damaged or missing, use --repair)",
                    verdict->first_failure));
  }
}

}  // namespace zsolve::cli
