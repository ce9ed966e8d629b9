#include "tools/zcheck/export/export.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <map>

#include "tools/zcheck/claims/search.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/rules/lemmas.hpp"

namespace zcheck {
namespace {

/// Writes under another name first, so that no checker meets half a file.
void write_file(const Path& path, const std::function<void(std::ostream&)>& write) {
  const Path unfinished = path.parent_path() / ("." + path.filename().string());
  std::ofstream out(unfinished, std::ios::binary);
  write(out);
  out.close();
  std::error_code error;
  if (out) rename(unfinished, path, error);
  if (out && !error) return;
  remove(unfinished, error);
  fail<UsageError>("cannot write {}", path.string());
}

/// Visits the steps that the check has seen: those up to the first empty clause.
void for_each_step(const Path& proof, const std::function<void(Step&)>& visit) {
  std::ifstream file = open_file(proof);
  Input input(file);
  for (Step step; read_binary_step(input, max_variables, step);) {
    visit(step);
    if (step.kind == Step::Kind::addition && step.clause.empty()) return;
  }
}

/// Returns the number of variables.
int encode_formula(const LeafCase& leaf_case, const Leaf& leaf, const Path& proof,
                   const ClauseSink& sink) {
  // drat-trim refuses an empty clause in the formula; two opposite units say the same.
  const ClauseSink put = [&](const Clause& clause) {
    if (!clause.empty()) return sink(clause);
    sink({from_dimacs(1)});
    sink({from_dimacs(-1)});
  };
  const int variables = encode_sums_and_order(leaf_case.question, leaf_case.sums, put);
  if (leaf_case.plain) encode_minors(leaf_case.question, put);
  encode_leaf(leaf_case.question, leaf, put);
  for_each_step(proof, [&](Step& step) {
    if (step.kind != Step::Kind::lemma) return;
    read_lemma_clause(leaf_case.question, step.payload, step.clause);
    put(step.clause);
  });
  return variables;
}

void write_cnf(const LeafCase& leaf_case, const Leaf& leaf, const Path& proof, std::ostream& out) {
  std::uint64_t clauses = 0;
  const int variables = encode_formula(leaf_case, leaf, proof, [&](const Clause&) { ++clauses; });
  out << fmt::format("p cnf {} {}\n", variables, clauses);
  std::string line;
  encode_formula(leaf_case, leaf, proof, [&](const Clause& clause) {
    line.clear();
    for (const Literal literal : clause) (line += std::to_string(to_dimacs(literal))) += ' ';
    out << line << "0\n";
  });
}

void write_drat(const Path& proof, std::ostream& out) {
  bool started = false;
  std::string bytes;
  for_each_step(proof, [&](const Step& step) {
    // drat-trim knows a binary proof by a first 'a', and could take a first 'd' for text.
    started |= step.kind == Step::Kind::addition;
    if (!started || step.kind == Step::Kind::lemma) return;
    bytes = step.kind == Step::Kind::addition ? "a" : "d";
    for (Literal rest : step.clause) {
      for (; rest >= 0x80; rest >>= 7) bytes += static_cast<char>(rest | 0x80);
      bytes += static_cast<char>(rest);
    }
    out << bytes << '\0';
  });
}

}  // namespace

Exporter::Exporter(Path folder, std::size_t sample, std::uint64_t seed)
    : folder_(std::move(folder)), sample_(sample), seed_(seed) {
  std::error_code error;
  create_directories(folder_, error);
  if (error) fail<UsageError>("cannot make the folder {}: {}", folder_.string(), error.message());
}

void Exporter::offer(const Path& claim_file, std::size_t case_index, const std::string& leaf) {
  const std::string name = fmt::format("{}-{}-{}", claim_file.parent_path().filename().string(),
                                       claim_file.stem().string(), leaf);
  const std::lock_guard lock(mutex_);
  jobs_.insert({checksum(name, seed_), name, claim_file.string(), case_index, leaf});
  if (jobs_.size() > sample_) jobs_.erase(std::prev(jobs_.end()));
}

std::size_t Exporter::write() const {
  std::map<std::string, std::vector<const Job*>> by_claim;
  for (const Job& job : jobs_) by_claim[job.claim_file].push_back(&job);
  for (const auto& [claim_file, jobs] : by_claim) {
    const Claim claim = parse_claim(read_record(claim_file));
    const Search search(claim, Path(claim_file).parent_path());
    tbb::parallel_for_each(jobs, [&](const Job* job) {
      if (job->case_index >= claim.cases.size()) fail("the store changed during the check");
      const Leaf leaf = search.read_leaf(job->case_index, job->leaf);
      const Path proof = search.proof_path(leaf);
      write_file(folder_ / (job->name + ".cnf"), [&](std::ostream& out) {
        write_cnf(search.leaf_case(job->case_index), leaf, proof, out);
      });
      write_file(folder_ / (job->name + ".drat"),
                 [&](std::ostream& out) { write_drat(proof, out); });
    });
  }
  return jobs_.size();
}

}  // namespace zcheck
