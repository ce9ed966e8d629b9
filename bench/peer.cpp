#include "bench/peer.hpp"

#include <fmt/format.h>

#include <iterator>
#include <sstream>

#include "encode/files/formula_files.hpp"
#include "solver/error.hpp"

namespace zsolve::bench {
namespace {

namespace fs = std::filesystem;

bool substitute(std::string& word, const std::string& placeholder, const std::string& value) {
  const std::size_t at = word.find(placeholder);
  if (at != std::string::npos) word.replace(at, placeholder.size(), value);
  return at != std::string::npos;
}

// genbg limits the common neighbours of two vertices of its second class, so those are the rows of
// a problem with a = 2. Its tables grow as 2^n, so the columns are the shorter side if they can be.
std::optional<Problem> genbg_orientation(const Problem& problem) {
  if (problem.b == 2 && (problem.a != 2 || problem.m < problem.n)) return problem.transposed();
  return problem.a == 2 ? std::optional(problem) : std::nullopt;
}

// genbgL, beside genbg, takes larger graphs.
std::optional<fs::path> genbg_program(const std::string& name, const Problem& problem) {
  const int vertices = problem.m + problem.n;
  if (problem.n <= 24 && vertices <= 32) return find_program(name);
  if (problem.n > 30 || vertices > 64) return std::nullopt;
  return find_program(name.ends_with('L') ? name : name + 'L');
}

}  // namespace

Peer::Peer(const std::string& command) : words_{command} {
  if (!find_program(command)) {
    std::istringstream stream(command);
    words_.assign(std::istream_iterator<std::string>(stream), {});
  }
  if (words_.empty() || !find_program(words_[0])) {
    throw Error(fmt::format("the peer '{}' is not a program, here or on PATH", command));
  }
  name_ = fs::path(words_[0]).filename();
  if (name_.starts_with("kissat")) kind_ = Kind::kKissat;
  if (name_.starts_with("cadical")) kind_ = Kind::kCadical;
  if (name_.find("genbg") != std::string::npos) kind_ = Kind::kGenbg;
  if (command.find("{cnf}") != std::string::npos) kind_ = Kind::kOther;
  for (std::size_t i = 1; i < words_.size(); ++i) name_ += ' ' + words_[i];
}

std::vector<std::string> Peer::arguments(const std::string& cnf, const std::string& proof,
                                         Status expected) const {
  std::vector<std::string> words;
  bool names_cnf = false;
  for (std::string word : words_) {
    if (substitute(word, "{proof}", proof) && proof.empty()) continue;
    names_cnf = substitute(word, "{cnf}", cnf) || names_cnf;
    words.push_back(word);
  }
  if (kind_ == Kind::kKissat) words.emplace_back(expected == Status::kSat ? "--sat" : "--unsat");
  if (kind_ != Kind::kOther) words.emplace_back("-q");
  if (!names_cnf) words.push_back(cnf);
  if (kind_ != Kind::kOther && !proof.empty()) words.push_back(proof);
  return words;
}

Run Peer::solve(const Problem& problem, std::span<const Case> cases, Status expected, bool proofs,
                double limit, const Stop& stop) const {
  const ScratchFolder folder;
  const std::string cnf = folder / "case.cnf";
  const std::string proof = proofs ? folder / "case.drat" : "";
  Run run{.status = Status::kUnsat};
  for (const Case& sums : cases) {
    if (limit > 0 && run.seconds >= limit) run.status = Status::kUnknown;
    if (run.status != Status::kUnsat) break;
    write_dimacs(problem, sums, cnf);
    const ProcessResult process =
        measure(arguments(cnf, proof, expected), limit > 0 ? limit - run.seconds : 0, stop);
    run.add(process);
    run.status = answer_of(name_, process);
    run.cases_done += run.finished() ? 1 : 0;
    if (fs::exists(proof)) {
      run.proof_bytes += fs::file_size(proof);
      fs::remove(proof);
    }
  }
  return run;
}

std::optional<Run> Peer::generate(const Instance& instance, double limit, const Stop& stop) const {
  const std::optional<Problem> problem = genbg_orientation(instance.problem);
  if (!problem || instance.ones > problem->m * problem->n) return std::nullopt;
  const std::optional<fs::path> program = genbg_program(words_[0], *problem);
  if (!program) return std::nullopt;
  std::vector<std::string> words = words_;
  words[0] = *program;
  words.insert(words.end(), {"-u", fmt::format("-Z{}", problem->b - 1), std::to_string(problem->n),
                             std::to_string(problem->m), fmt::format("{0}:{0}", instance.ones)});
  const ProcessResult process = measure(words, limit, stop);
  Run run;
  run.add(process);
  if (process.stopped) return run;
  const std::size_t summary = process.err.find(">Z ");
  std::uint64_t graphs = 0;
  if (process.exit_code != 0 || summary == std::string::npos ||
      !(std::istringstream(process.err.substr(summary + 3)) >> graphs)) {
    fail(name_, process);
  }
  run.status = graphs == 0 ? Status::kUnsat : Status::kSat;
  return run;
}

std::vector<Peer> default_peers() {
  for (const char* name : {"kissat", "cadical"}) {
    if (find_program(name)) return {Peer(name)};
  }
  return {};
}

}  // namespace zsolve::bench
