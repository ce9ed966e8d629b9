#include "bench/benchmark.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "bench/duel.hpp"
#include "encode/files/formula_files.hpp"
#include "encode/files/tables/reader.hpp"
#include "encode/partitions.hpp"
#include "search/store/record_file.hpp"

namespace zsolve::bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;
using Log = std::function<void(const std::string&)>;

std::uint64_t proof_bytes_in(const fs::path& store) {
  std::uint64_t bytes = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(store)) {
    if (entry.path().string().ends_with(".zst")) bytes += entry.file_size();
  }
  return bytes;
}

// The run of median time with the greatest memory of all, unless the last one ran out of time.
Run median(std::vector<Run> runs, bool& repeatable) {
  if (!runs.back().finished()) return runs.back();
  std::sort(runs.begin(), runs.end(),
            [](const Run& left, const Run& right) { return left.seconds < right.seconds; });
  Run middle = runs[runs.size() / 2];
  for (const Run& run : runs) {
    middle.peak_kilobytes = std::max(middle.peak_kilobytes, run.peak_kilobytes);
    if (run.status != middle.status) repeatable = false;
  }
  return middle;
}

std::string table_text(const std::vector<TableEntry>& entries) {
  std::string text = "a\tb\tm\tn\tupper\n";
  for (const TableEntry& entry : entries) {
    const auto [a, b, m, n] = entry.problem;
    text += fmt::format("{}\t{}\t{}\t{}\t{}\n", a, b, m, n,
                        entry.upper ? std::to_string(*entry.upper) : "");
  }
  return text;
}

std::vector<TableEntry> smaller_cells(const std::vector<Instance>& instances) {
  std::set<Problem> cells;
  for (const auto& [problem, ones] : instances) {
    for (int m = problem.a; m <= problem.m; ++m) {
      for (int n = problem.b; n <= problem.n; ++n) {
        if (m < problem.m || n < problem.n) cells.insert(problem.resized(m, n).canonical());
      }
    }
  }
  std::vector<TableEntry> entries;
  entries.reserve(cells.size());
  for (const Problem& cell : cells) entries.push_back({cell, {}, {}, {}});
  return entries;
}

// All solving is left to child processes, which keeps this one small; see `measure`.
class Runner {
 public:
  Runner(const Settings& settings, const Stop& stop, const Log& log)
      : settings_(settings), stop_(stop), log_(log) {}

  // The table is copied, as it may come from a pipe that can be read only once.
  void prepare_bounds(const std::vector<Instance>& instances) const {
    if (!settings_.assume.empty()) {
      const TableReading table = read_table(settings_.assume, settings_.table);
      for (const std::string& note : table.notes) log_(note);
      write_file_atomically(bounds_, table_text(table.entries));
      return;
    }
    const std::vector<TableEntry> cells = smaller_cells(instances);
    write_file_atomically(bounds_, table_text(cells));
    if (cells.empty()) return;
    log_(fmt::format("proving {} smaller bounds, untimed (--assume skips this)", cells.size()));
    // zcheck will take these bounds as given, so they must not rest on a user's rule.
    Words words{settings_.zsolve, "table", "--cells", bounds_, "--format", "tsv"};
    for (const std::string& rule : settings_.user_rules) words.push_back("--disable=" + rule);
    write_file_atomically(bounds_, output_of(words));
  }

  Result run(const Instance& instance) const {
    Result result;
    result.instance = instance;
    run_zsolve(result);
    run_peers(result);
    for (const std::string& technique : settings_.ablated) run_ablation(result, technique);
    return result;
  }

  DuelResult run(const Instance& instance, const DuelSettings& duel) const {
    DuelResult result{instance};
    do {
      add_pair(result, duel);
    } while (result.finished() && std::ssize(result.pairs) < duel.seeds);
    std::set<Status> answers;
    for (const RunPair& pair : result.pairs) answers.insert({pair[0].status, pair[1].status});
    if (answers.contains(Status::kSat) && answers.contains(Status::kUnsat)) result.agree = false;
    return result;
  }

 private:
  struct Decision {
    Run run;
    bool certified = true;
  };

  // A goes first in every other round, so that neither gains from a drift or from a warm cache.
  void add_pair(DuelResult& result, const DuelSettings& duel) const {
    const std::size_t index = result.pairs.size();
    const std::string seed = std::to_string(duel.first_seed + index);
    log_(fmt::format("{}: seed {}", result.instance.name(), seed));
    std::array<std::vector<Run>, 2> runs;
    bool finished = true;
    for (int repeat = 0; repeat < settings_.repeats && finished; ++repeat) {
      for (const int turn : {0, 1}) {
        const std::size_t side = (index * settings_.repeats + repeat + turn) % 2;
        Words options = duel.options[side];
        options.push_back("--seed=" + seed);
        const auto [run, certified] = decide(result.instance, options, settings_.limit);
        runs[side].push_back(run);
        finished = finished && run.finished();
        if (!certified) result.certified[side] = false;
        if (index == 0 && repeat == 0 && settings_.proofs && run.finished() && certified)
          result.checks[side] = check();
      }
    }
    result.pairs.push_back({median(runs[0], result.agree), median(runs[1], result.agree)});
  }

  Words command(const std::string& name, const Instance& instance) const {
    const auto [a, b, m, n] = instance.problem;
    Words words{settings_.zsolve, name};
    for (const int number : {m, n, instance.ones}) words.push_back(std::to_string(number));
    words.insert(words.end(),
                 {"--minor", fmt::format("{}x{}", a, b), "--assume", bounds_, "--json"});
    return words;
  }

  std::string output_of(const Words& words) const {
    const ProcessResult process = measure(words, 0, stop_);
    if (process.exit_code != 0) fail("zsolve " + words[1], process);
    return process.out;
  }

  // zsolve is killed at the limit. Its own --time-limit would change how it shares out its time.
  Decision decide(const Instance& instance, const Words& options, double limit) const {
    fs::remove_all(store_);
    Words words = command("decide", instance);
    words.insert(words.end(), {"--threads", std::to_string(settings_.threads)});
    if (settings_.proofs) words.insert(words.end(), {"--store", store_});
    words.insert(words.end(), options.begin(), options.end());
    const ProcessResult process = measure(words, limit, stop_);

    Decision decision;
    decision.run.add(process);
    decision.run.status = answer_of("zsolve decide", process);
    if (decision.run.finished()) {
      if (settings_.proofs) decision.run.proof_bytes = proof_bytes_in(store_);
      const nlohmann::json answer = nlohmann::json::parse(process.out);
      decision.certified = answer.at("certified");
      decision.run.work = answer.at("stats").at("work");
      decision.run.conflicts = answer.at("stats").at("conflicts");
    }
    return decision;
  }

  Check check() const {
    const ProcessResult process = measure({settings_.zcheck, store_, "--assume", bounds_,
                                           "--threads", std::to_string(settings_.threads)},
                                          0, stop_);
    if (process.exit_code != 0) log_("zcheck: " + process.out + process.err);
    return {process.exit_code == 0, process.seconds, process.peak_kilobytes};
  }

  void run_zsolve(Result& result) const {
    log_(result.instance.name() + ": zsolve");
    std::vector<Run> runs;
    Decision last;
    do {
      last = decide(result.instance, settings_.options, settings_.limit);
      runs.push_back(last.run);
    } while (last.run.finished() && std::ssize(runs) < settings_.repeats);
    result.certified = last.certified;
    if (settings_.proofs && last.run.finished() && last.certified) result.check = check();
    result.zsolve = median(runs, result.repeatable);
  }

  // Only short runs are noisy enough to need repeats, and ablations can be very long.
  void run_ablation(Result& result, const std::string& technique) const {
    log_(fmt::format("{}: zsolve without {}", result.instance.name(), technique));
    Words options = settings_.options;
    std::erase(options, "--enable=" + technique);
    options.push_back("--disable=" + technique);
    std::vector<Run> runs;
    const Stopwatch watch;
    do {
      runs.push_back(decide(result.instance, options, settings_.ablation_limit).run);
    } while (runs.back().finished() && std::ssize(runs) < settings_.repeats && watch.seconds() < 1);
    result.ablations.push_back(median(runs, result.repeatable));
  }

  std::vector<Case> paper_cases(const Instance& instance) const {
    const nlohmann::json json = nlohmann::json::parse(output_of(command("partitions", instance)));
    std::vector<Case> cases;
    for (const nlohmann::json& sums : json.at("cases")) {
      cases.push_back(fixed_case(sums.at("rows"), sums.at("cols")));
    }
    return cases;
  }

  void run_peers(Result& result) const {
    const Instance& instance = result.instance;
    std::vector<Case> cases;
    for (const Peer& peer : settings_.peers) {
      log_(instance.name() + ": " + peer.name());
      if (!peer.reads_cnf()) {
        result.peers.push_back(peer.generate(instance, settings_.peer_limit, stop_));
        continue;
      }
      if (!result.cases) cases = paper_cases(instance);
      result.cases = static_cast<int>(cases.size());
      result.peers.emplace_back(peer.solve(instance.problem, cases, result.zsolve.status,
                                           settings_.proofs, settings_.peer_limit, stop_));
    }
  }

  const Settings& settings_;
  const Stop& stop_;
  const Log& log_;
  ScratchFolder folder_;
  std::string bounds_ = folder_ / "bounds.tsv";
  std::string store_ = folder_ / "store";
};

// What is measured before a stop or an error is still reported.
template <class AnyReport, class... Duel>
void measure_all(AnyReport& report, const Runner& runner, const std::vector<Instance>& instances,
                 const Duel&... duel) {
  try {
    runner.prepare_bounds(instances);
    for (const Instance& instance : instances)
      report.results.push_back(runner.run(instance, duel...));
  } catch (const Interrupted&) {
    report.complete = false;
  } catch (const Error& error) {
    if (report.results.empty()) throw;
    report.complete = false;
    report.error = error.what();
  }
}

}  // namespace

bool Result::agrees() const {
  std::set<Status> answers{zsolve.status};
  for (const std::optional<Run>& run : peers) answers.insert(run.value_or(Run()).status);
  for (const Run& run : ablations) answers.insert(run.status);
  return repeatable && !(answers.contains(Status::kSat) && answers.contains(Status::kUnsat));
}

bool Report::sound() const {
  return std::all_of(results.begin(), results.end(), [](const Result& result) {
    return result.agrees() && (!result.check || result.check->accepted);
  });
}

Report run_benchmark(const std::vector<Instance>& instances, const Settings& settings,
                     const Stop& stop, const Log& log) {
  if (std::any_of(settings.peers.begin(), settings.peers.end(), std::mem_fn(&Peer::reads_cnf))) {
    for (const Instance& instance : instances) validate_for_encoding(instance.problem);
  }
  Report report{settings, {}};
  measure_all(report, Runner(settings, stop, log), instances);
  return report;
}

DuelReport run_duel(const std::vector<Instance>& instances, const DuelSettings& settings,
                    const Stop& stop, const Log& log) {
  DuelReport report{settings};
  measure_all(report, Runner(settings.common, stop, log), instances, settings);
  return report;
}

}  // namespace zsolve::bench
