#include <fmt/core.h>

#include <filesystem>
#include <future>
#include <nlohmann/json.hpp>

#include "encode/files/sat/reader.hpp"
#include "encode/formula_solver.hpp"
#include "search/store/json.hpp"
#include "solver/error.hpp"
#include "solver/proof.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/interrupt.hpp"
#include "tools/zsolve/lrat_proof.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kModelLineWidth = 78;

struct CnfOptions {
  CommonOptions common;
  std::string file = "-";
  std::string proof;
  bool quiet = false;
  bool no_model = false;
  bool relaxed = false;
  bool no_binary = false;
  bool lrat = false;
  bool stats = false;
  bool ignored = false;
  double seconds = 0;
  std::uint64_t conflicts = Limits::kNone;
  std::uint64_t seed = 0;
};

struct CompetitionAnswer {
  const char* json;
  const char* line;
  int exit_code;
};

CompetitionAnswer verdict(Status status) {
  if (status == Status::kSat) return {"sat", "SATISFIABLE", 10};
  if (status == Status::kUnsat) return {"unsat", "UNSATISFIABLE", 20};
  return {"unknown", "UNKNOWN", 0};
}

bool is_one_of(const fs::path& suffix, std::initializer_list<const char*> suffixes) {
  return std::find(suffixes.begin(), suffixes.end(), suffix) != suffixes.end();
}

/// `zsolve cnf *.cnf` must not overwrite the second formula.
void check_proof_path(const CnfOptions& options) {
  const fs::path proof = options.proof;
  if (options.lrat && proof.empty()) throw Error("--lrat needs a PROOF to write to");
  if (options.proof == "-" && options.common.json) {
    throw Error("--json needs standard output, so the proof cannot go there");
  }
  if (is_one_of(proof.extension(), {".gz", ".bz2", ".xz", ".lzma", ".lz4", ".Z", ".7z"})) {
    throw Error(options.proof + ": a proof can be compressed only as .zst");
  }
  std::error_code absent;
  if (options.proof == "-" || !fs::is_regular_file(proof, absent)) return;
  const fs::path plain = proof.extension() == ".zst" ? proof.stem() : proof;
  if (fs::equivalent(options.file == "-" ? "/dev/stdin" : options.file, proof, absent) ||
      is_one_of(plain.extension(), {".cnf", ".knf", ".icnf", ".dimacs"})) {
    throw Error(options.proof + ": the proof would overwrite a formula");
  }
}

std::vector<int> model_literals(const SatResult& result) {
  std::vector<int> lits(result.model.size());
  for (Var var = 0; var < std::ssize(lits); ++var) lits[var] = Lit(var, result.model[var]).dimacs();
  return lits;
}

void print_model(std::vector<int> lits) {
  lits.push_back(0);
  std::string line = "v";
  for (const int lit : lits) {
    const std::string word = " " + std::to_string(lit);
    if (line.size() + word.size() > kModelLineWidth) fmt::print("{}\n", std::exchange(line, "v"));
    line += word;
  }
  fmt::print("{}\n", line);
}

void print_comments(const CnfOptions& options, const SatResult& result, double seconds) {
  const SolverStats& stats = result.stats;
  fmt::print("c {} conflicts, {} decisions, {} propagations, {} restarts, {:.2f} s\n",
             stats.conflicts, stats.decisions, stats.propagations, stats.restarts, seconds);
  if (result.failed_cubes > 0) fmt::print("c cubes without a model: {}\n", result.failed_cubes);
  if (result.status == Status::kUnsat && !result.refuted) {
    fmt::print("c the answer holds for the cubes only: the clauses alone are not refuted\n");
  }
  if (!options.stats) return;
  for (const auto& [name, own] : stats.propagators) {
    const double mean_length = static_cast<double>(own.reason_literals) /
                               static_cast<double>(std::max<std::uint64_t>(own.reasons, 1));
    fmt::print(
        "c {}: {} calls, {} propagations, {} conflicts, {} reasons of mean length {:.1f}, "
        "{:.3f} s\n",
        name, own.calls, own.propagations, own.conflicts, own.reasons, mean_length, own.seconds);
  }
}

void print_result(const CnfOptions& options, const SatResult& result, double seconds) {
  const bool with_model = result.status == Status::kSat && !options.no_model;
  if (options.common.json) {
    nlohmann::json json{{"status", verdict(result.status).json},
                        {"model", nullptr},
                        {"refuted", result.refuted},
                        {"failed_cubes", result.failed_cubes},
                        {"stats", result.stats},
                        {"seconds", seconds}};
    if (with_model) json["model"] = model_literals(result);
    fmt::print("{}\n", json.dump());
    return;
  }
  if (!options.quiet) print_comments(options, result, seconds);
  fmt::print("s {}\n", verdict(result.status).line);
  if (with_model) print_model(model_literals(result));
}

/// Nothing if the time limit comes first. A read may block, so it is then left to its own thread.
std::optional<SatFormula> read_in_time(const CnfOptions& options) {
  Stage stage;
  stage.begin("reading");
  const ProgressLine line(stage);
  const HeaderCheck check = options.relaxed ? HeaderCheck::kRelaxed : HeaderCheck::kStrict;
  if (options.seconds == 0) return read_sat_formula(options.file, check);
  std::packaged_task<SatFormula()> read(
      [file = options.file, check] { return read_sat_formula(file, check); });
  std::future<SatFormula> formula = read.get_future();
  std::thread reader(std::move(read));
  // A small file is always read, so that its faults are named.
  const std::chrono::duration<double> patience(std::max(options.seconds, 0.5));
  if (formula.wait_for(patience) == std::future_status::timeout) {
    reader.detach();
    return std::nullopt;
  }
  reader.join();
  return formula.get();
}

SatResult solve_formula(const CnfOptions& options, const SatFormula& formula, Stop& interrupt,
                        const Stop& stop) {
  std::optional<LratProof> lrat;
  std::optional<Proof> proof;
  if (options.lrat) {
    proof.emplace(lrat.emplace(options.proof, formula).drat_path(),
                  ProofOptions{.binary = true, .compress = true});
  } else if (!options.proof.empty()) {
    proof.emplace(options.proof, ProofOptions{.binary = !options.no_binary && options.proof != "-",
                                              .compress = options.proof.ends_with(".zst")});
  }
  const InterruptGuard guard(interrupt);
  Stage stage;
  stage.begin("solving");
  const ProgressLine line(stage, options.proof == "-" ? ProgressLine::Output::kMeanwhile
                                                      : ProgressLine::Output::kAfterwards);
  SatResult result =
      solve_sat_formula(formula, {.seed = options.seed, .time_propagators = options.stats},
                        {options.conflicts, &stop}, proof ? &*proof : nullptr);
  if (proof) proof->finish();
  if (lrat) {
    stage.begin("writing LRAT");
    lrat->finish(result.refuted, interrupt);
  }
  return result;
}

int run_cnf(const CnfOptions& options) {
  const Stopwatch stopwatch;
  Stop interrupt;
  const Stop stop(&interrupt, options.seconds);
  check_proof_path(options);
  const std::optional<SatFormula> formula = read_in_time(options);
  const SatResult result =
      formula ? solve_formula(options, *formula, interrupt, stop) : SatResult();
  print_result(options, result, stopwatch.seconds());
  return verdict(result.status).exit_code;
}

}  // namespace

void add_cnf_command(CommandLine& command_line) {
  const auto options = std::make_shared<CnfOptions>();
  Command command = command_line.add("cnf", "Solve a DIMACS, KNF or iCNF formula");
  command.option("FILE", options->file, "The formula, plain or compressed (default: - for input)");
  command.option("PROOF", options->proof, "Write a DRAT proof here; a name in .zst compresses it");
  command.flag("-q,--quiet", options->quiet, "Print no comment lines");
  command.flag("-n,--no-model", options->no_model, "Print no model");
  command.flag("--relaxed", options->relaxed, "Ignore the counts in the header");
  command.flag("--no-binary", options->no_binary, "Write the proof as text");
  command.flag("--lrat", options->lrat, "Write the proof as LRAT, for cake_lpr; needs zcheck");
  command.flag("--sat,--unsat", options->ignored, "Accepted for Kissat's scripts; no effect");
  command.flag("--stats", options->stats, "Report and time the at-least propagator");
  command.option("--time-limit,--time", options->seconds, "Give up after this long")
      .value_name("SECONDS")
      .range(0, 1e9);
  command.option("--conflicts", options->conflicts, "Give up after this many conflicts")
      .range(0, 1e18);
  command.option("--seed", options->seed, "Vary the search");
  options->common.add_to(command);
  command.examples({"zsolve cnf formula.cnf.xz proof.drat", "zsolve cnf --json < cubes.icnf",
                    "zsolve cnf -q --relaxed formula.cnf --unsat proof.drat"});
  command.run([options] { return run_cnf(*options); });
}

}  // namespace zsolve::cli
