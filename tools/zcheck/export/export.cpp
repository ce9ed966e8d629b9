#include "tools/zcheck/export/export.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <map>

#include "tools/zcheck/claims/search.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/export/lrat.hpp"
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

/// One pass through a proof.
class ProofPass {
 public:
  explicit ProofPass(const Path& proof) : file_(open_file(proof)), input_(file_) {}

  /// Visits the steps that the check has seen: those up to the next empty clause.
  void for_each_step(const std::function<void(Step&)>& visit) {
    for (Step step; read_binary_step(input_, max_variables, step);) {
      visit(step);
      if (step.kind == Step::Kind::addition && step.clause.empty()) return;
    }
  }

  /// Goes on to the steps of the projection's section.
  SectionHead find_section(int projection, int blocks) {
    while (auto head = read_section_head(input_, blocks)) {
      if (head->projection == projection) return std::move(*head);
      for_each_step([](const Step&) {});
    }
    fail("the store changed during the check");
  }

 private:
  std::ifstream file_;
  Input input_;
};

/// A leaf, or one of its sections.
struct Piece {
  LeafCase leaf_case;
  const Leaf& leaf;
  std::optional<int> projection;
};

/// Returns the number of variables.
int encode_formula(const Piece& piece, ProofPass& proof, const ClauseSink& sink) {
  const LeafCase& leaf_case = piece.leaf_case;
  // drat-trim refuses an empty clause in the formula; two opposite units say the same.
  const ClauseSink put = [&](const Clause& clause) {
    if (!clause.empty()) return sink(clause);
    sink({from_dimacs(1)});
    sink({from_dimacs(-1)});
  };
  const int variables = encode_sums_and_order(leaf_case.question, leaf_case.sums, put);
  if (leaf_case.plain) encode_minors(leaf_case.question, put);
  encode_given_rows(leaf_case.question, leaf_case.sums, put);
  encode_leaf(leaf_case.question, piece.leaf, put, piece.projection);
  proof.for_each_step([&](Step& step) {
    if (step.kind != Step::Kind::lemma) return;
    read_lemma_clause(leaf_case.question, step.payload, step.clause);
    put(step.clause);
  });
  return variables;
}

void write_cnf(const Piece& piece, ProofPass& counting, ProofPass& proof, std::ostream& out) {
  std::uint64_t clauses = 0;
  const int variables = encode_formula(piece, counting, [&](const Clause&) { ++clauses; });
  out << fmt::format("p cnf {} {}\n", variables, clauses);
  std::string line;
  encode_formula(piece, proof, [&](const Clause& clause) {
    line.clear();
    for (const Literal literal : clause) (line += std::to_string(to_dimacs(literal))) += ' ';
    out << line << "0\n";
  });
}

void write_drat(ProofPass& proof, std::ostream& out) {
  bool started = false;
  std::string bytes;
  proof.for_each_step([&](const Step& step) {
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

void write_lrat(const Path& cnf_path, const Path& drat_path, std::ostream& out) {
  std::ifstream cnf_file = open_file(cnf_path), drat_file = open_file(drat_path);
  Input cnf(cnf_file), drat(drat_file);
  LratWriter writer(cnf, out);
  check_drat(writer, drat);
}

}  // namespace

Exporter::Exporter(Path folder, std::size_t sample, std::uint64_t seed, bool with_lrat)
    : folder_(std::move(folder)), sample_(sample), seed_(seed), with_lrat_(with_lrat) {
  std::error_code error;
  create_directories(folder_, error);
  if (error) fail<UsageError>("cannot make the folder {}: {}", folder_.string(), error.message());
}

void Exporter::offer(const Path& claim_file, std::size_t case_index, const std::string& leaf,
                     std::optional<int> projection) {
  // No leaf's name has a '+', so the names of sections and of leaves cannot meet.
  const std::string name = fmt::format("{}-{}-{}{}", claim_file.parent_path().filename().string(),
                                       claim_file.stem().string(), leaf,
                                       projection ? fmt::format("+{}", *projection) : "");
  const std::lock_guard lock(mutex_);
  jobs_.insert({checksum(name, seed_), name, claim_file.string(), case_index, leaf, projection});
  if (jobs_.size() > sample_) jobs_.erase(std::prev(jobs_.end()));
}

std::size_t Exporter::write() const {
  std::map<std::string, std::vector<const Job*>> by_claim;
  for (const Job& job : jobs_) by_claim[job.claim_file].push_back(&job);
  for (auto& [claim_file, jobs] : by_claim) write_claim(claim_file, std::move(jobs));
  return jobs_.size();
}

void Exporter::write_claim(const Path& claim_file, std::vector<const Job*> jobs) const {
  const Claim claim = parse_claim(read_record(claim_file));
  const Path cell_folder = claim_file.parent_path();
  const Search search(claim, cell_folder);
  std::ranges::sort(jobs, {}, &Job::projection);
  std::map<std::string, std::vector<const Job*>> by_leaf;
  std::map<std::size_t, Catalogue> catalogues;
  for (const Job* job : jobs) {
    if (job->case_index >= claim.roots.size() ||
        job->projection.has_value() != claim.twice_beta.has_value()) {
      fail("the store changed during the check");
    }
    by_leaf[job->leaf].push_back(job);
    if (!job->projection) continue;
    const auto [entry, is_new] =
        catalogues.try_emplace(job->case_index, claim.roots[job->case_index].catalogue);
    if (is_new) entry->second.read(cell_folder.parent_path().parent_path());
  }
  tbb::parallel_for_each(by_leaf, [&](const auto& entry) {
    const std::size_t case_index = entry.second[0]->case_index;
    const Leaf leaf = search.read_leaf(case_index, entry.first);
    // No piece is kept in memory, so each is read three times.
    const Path proof = search.proof_path(leaf);
    ProofPass counting(proof), formula(proof), steps(proof);
    const auto find_case = [&](std::optional<int> projection) {
      if (!projection) return search.leaf_case(case_index);
      const int blocks = search.question(case_index).n - 1;
      counting.find_section(*projection, blocks);
      formula.find_section(*projection, blocks);
      return search.marked_case(case_index, catalogues.at(case_index))
          .of(steps.find_section(*projection, blocks));
    };
    for (const Job* job : entry.second) {
      const Piece piece{find_case(job->projection), leaf, job->projection};
      const Path cnf = folder_ / (job->name + ".cnf"), drat = folder_ / (job->name + ".drat");
      write_file(cnf, [&](std::ostream& out) { write_cnf(piece, counting, formula, out); });
      write_file(drat, [&](std::ostream& out) { write_drat(steps, out); });
      if (!with_lrat_) continue;
      write_file(folder_ / (job->name + ".lrat"),
                 [&](std::ostream& out) { write_lrat(cnf, drat, out); });
    }
  });
}

}  // namespace zcheck
