#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "bench/duel.hpp"
#include "bench/output.hpp"
#include "encode/bounds.hpp"
#include "search/common/options.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/interrupt.hpp"
#include "tools/zsolve/solving_options.hpp"
#include "tools/zsolve/store_check.hpp"
#include "tools/zsolve/table_input.hpp"

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

struct BenchOptions {
  CommonOptions common;
  bench::Settings settings;
  SearchOptions search;
  TableInput tables;
  Words suites;
  Words peers;
  Words passed;
  Words against;
  std::optional<int> seeds;
  std::string mark;
  std::string svg;
  std::string json_file;
  bool no_peers = false;
  bool no_proofs = false;
  bool ablate = false;
};

std::vector<bench::Instance> chosen_instances(const BenchOptions& options) {
  const Words& words = options.suites;
  const auto is_number = [](const std::string& word) {
    return !word.empty() && word.size() < 10 && word.find_first_not_of("0123456789") == word.npos;
  };
  if (words.size() == 3 && std::all_of(words.begin(), words.end(), is_number)) {
    const Problem problem = options.common.problem(std::stoi(words[0]), std::stoi(words[1]));
    validate_for_search(problem);
    return {{problem, std::stoi(words[2])}};
  }
  if (options.common.minor != CommonOptions().minor) {
    throw Error("--minor goes with one instance, M N W; a suite names its own minors");
  }
  std::vector<bench::Instance> instances;
  for (const std::string& name : words.empty() ? Words{"core"} : words) {
    const std::vector<bench::Instance> suite = bench::load_suite(name);
    instances.insert(instances.end(), suite.begin(), suite.end());
  }
  return instances;
}

Words decide_options(const SearchOptions& search) {
  Words words{"--seed", std::to_string(search.seed)};
  if (search.plain) words.emplace_back("--plain");
  for (const std::string& name : search.enabled) words.push_back("--enable=" + name);
  for (const std::string& name : search.disabled) words.push_back("--disable=" + name);
  return words;
}

Words techniques_in_use(const Switches& switches) {
  Words names;
  for (const Technique& technique : techniques()) {
    if (switches.on(technique.name)) names.emplace_back(technique.name);
  }
  for (const UserRule& rule : switches.user_rules()) names.push_back(rule.name);
  return names;
}

bench::Settings chosen_settings(const BenchOptions& options) {
  if (options.no_peers && !options.peers.empty()) throw Error("--no-peers contradicts --peer");
  if (options.ablate && options.search.plain)
    throw Error("--plain has no technique to ablate but learning; use --against");
  SearchOptions search = options.search;
  search.enabled = split_at_commas(search.enabled);
  search.disabled = split_at_commas(search.disabled);
  const Switches switches = search.switches();

  bench::Settings settings = options.settings;
  for (const UserRule& rule : search.rules) settings.user_rules.push_back(rule.name);
  settings.table = options.tables.options(TableInput::Use::kAssume);
  settings.zsolve = fs::read_symlink("/proc/self/exe");
  // A search with an unjustified rule writes no proof. If the others did, the rule would look too
  // good.
  settings.proofs = !options.no_proofs && switches.certifiable();
  if (settings.proofs) settings.zcheck = find_checker();
  settings.options = decide_options(search);
  if (!options.mark.empty()) settings.options.push_back("--mark=" + options.mark);
  settings.options.insert(settings.options.end(), options.passed.begin(), options.passed.end());
  for (const std::string& command : options.peers) settings.peers.emplace_back(command);
  if (settings.peers.empty() && !options.no_peers && options.against.empty()) {
    settings.peers = bench::default_peers();
    if (settings.peers.empty()) fmt::print(stderr, "No peer: PATH has no kissat or cadical.\n");
  }
  if (options.ablate) settings.ablated = techniques_in_use(switches);
  return settings;
}

// Throws Error if a name is unknown, before anything is measured.
Switches switches_of(const Words& words, const std::vector<UserRule>& rules) {
  Words enabled;
  Words disabled;
  for (const std::string& word : words) {
    const std::string name = word.substr(word.find('=') + 1);
    if (word.starts_with("--enable=")) enabled.push_back(name);
    if (word.starts_with("--disable=")) disabled.push_back(name);
  }
  return {enabled, disabled, rules, std::ranges::count(words, "--plain") > 0};
}

bench::DuelSettings duel_settings(const BenchOptions& options) {
  if (options.ablate || !options.peers.empty())
    throw Error("--against compares zsolve with itself, so it takes no --ablate or --peer");
  bench::DuelSettings duel{chosen_settings(options), {}, options.search.seed};
  duel.seeds = options.seeds.value_or(duel.seeds);
  Words changes;
  for (const std::string& text : options.against) {
    std::istringstream words(text);
    for (std::string word; words >> word;) changes.push_back(word);
  }
  const auto is_seed = [](const std::string& word) { return word.starts_with("--seed"); };
  if (std::ranges::any_of(changes, is_seed))
    throw Error("both configurations use the same seeds; give --seed outside --against");
  duel.options = {bench::changed_options(duel.common.options, {}),
                  bench::changed_options(duel.common.options, changes)};
  for (Words& words : duel.options) {
    std::erase_if(words, is_seed);
    if (!switches_of(words, options.search.rules).certifiable()) duel.common.proofs = false;
  }
  return duel;
}

// Appending nothing tries a path before the long run, and leaves an earlier result as it is.
void save(const std::string& path, const std::string& text, std::ios::openmode mode) {
  if (!path.empty() && !(std::ofstream(path, mode) << text << std::flush)) {
    throw Error(fmt::format("cannot write {}", path));
  }
}

// `measure` takes a stop and a log, and gives a report. `finished` is about one of its results.
template <class Measure, class Finished>
int measure_and_report(const BenchOptions& options, const Measure& measure,
                       const Finished& finished) {
  for (const std::string& path : {options.svg, options.json_file}) save(path, "", std::ios::app);
  Stop stop;
  const InterruptGuard guard(stop);
  const auto report =
      measure(stop, [](const std::string& step) { fmt::print(stderr, "{}\n", step); });
  fmt::print("{}", options.common.json ? bench::to_json(report) : bench::to_text(report));
  save(options.svg, bench::to_svg(report), std::ios::trunc);
  save(options.json_file, bench::to_json(report), std::ios::trunc);
  if (!report.error.empty()) throw Error(report.error);
  if (!report.sound()) return 2;
  return report.complete && std::ranges::all_of(report.results, finished) ? 0 : 3;
}

int run_bench(const BenchOptions& options) {
  const std::vector<bench::Instance> instances = chosen_instances(options);
  if (!options.against.empty()) {
    return measure_and_report(options,
                              std::bind_front(bench::run_duel, instances, duel_settings(options)),
                              &bench::DuelResult::finished);
  }
  if (options.seeds) throw Error("--seeds goes with --against");
  return measure_and_report(
      options, std::bind_front(bench::run_benchmark, instances, chosen_settings(options)),
      [](const bench::Result& result) { return result.zsolve.finished(); });
}

void add_limit(Command& command, const std::string& name, double& seconds, const std::string& of) {
  const std::string help =
      fmt::format("For {} on one instance; 0 is none (default {})", of, seconds);
  command.option(name, seconds, help).value_name("SECONDS").range(0, 1e9);
}

void add_zsolve_options(Command& command, BenchOptions& options) {
  bench::Settings& settings = options.settings;
  command
      .option("--assume", settings.assume,
              "The smaller bounds (default: prove them first, untimed)")
      .value_name("FILE");
  options.tables.add_to(command);
  command.option("--threads", settings.threads, "Threads for zsolve and zcheck (default 1)")
      .value_name("N")
      .range(1, 1024);
  command.option("--repeats", settings.repeats, "Report the median of so many runs of zsolve")
      .value_name("N")
      .range(1, 10'000);
  add_limit(command, "--time-limit", settings.limit, "zsolve");
  command.option("--seed", options.search.seed, "Passed on to zsolve").value_name("N");
  command.flag("--plain", options.search.plain, "Passed on to zsolve");
  command.option("--mark", options.mark, "Passed on to zsolve").one_of({"auto", "always", "never"});
  command.option("--enable", options.search.enabled, "Passed on to zsolve").value_name("NAME,...");
  command.option("--disable", options.search.disabled, "Passed on to zsolve")
      .value_name("NAME,...");
  command.option("--pass", options.passed, "One more word for `zsolve decide`; repeatable")
      .value_name("WORD");
  command.flag("--ablate", options.ablate, "Also run zsolve without each technique in turn");
  add_limit(command, "--ablate-limit", settings.ablation_limit, "an ablation");
  command
      .option("--against", options.against,
              "Compare zsolve with itself under these options too, in alternating runs")
      .value_name("OPTIONS");
  command.option("--seeds", options.seeds, "The number of seeds for --against (default 10)")
      .value_name("N")
      .range(2, 10'000);
}

}  // namespace

void add_bench_command(CommandLine& line) {
  const auto options = std::make_shared<BenchOptions>();
  Command command = line.add("bench", "Time zsolve beside other solvers on a suite");
  command.option(
      "SUITE", options->suites,
      "core (default), hard, frontier, a file with the columns a b m n w, or the numbers M N W");
  options->search.rules = command.rules();
  options->common.add_to(command);
  add_zsolve_options(command, *options);
  command
      .option("--peer", options->peers,
              "kissat (default), cadical, nauty-genbg, or a DIMACS solver's command, which may "
              "hold {cnf} and {proof}; repeatable")
      .value_name("COMMAND");
  add_limit(command, "--peer-limit", options->settings.peer_limit, "a peer");
  command.flag("--no-peers", options->no_peers, "Run zsolve alone");
  command.flag("--no-proofs", options->no_proofs,
               "No solver writes proofs, and nothing is checked");
  command.option("--svg", options->svg, "Write a plot").value_name("FILE");
  command.option("--json-file", options->json_file, "Write the JSON there too").value_name("FILE");
  command.examples(
      {"zsolve bench core --assume bounds.tsv --repeats 5 --svg core.svg",
       "zsolve bench hard --assume bounds.tsv --no-peers --ablate",
       "zsolve bench core --assume bounds.tsv --against='--disable cuts' --svg cuts.svg",
       "zsolve bench 13 14 55 --peer cadical --peer nauty-genbg"});
  command.run([options] { return run_bench(*options); });
}

}  // namespace zsolve::cli
