#include "tools/zsolve/lrat_proof.hpp"

#include <fstream>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/store_check.hpp"

namespace zsolve::cli {
namespace {

const SatFormula& only_clauses(const SatFormula& formula) {
  for (const SatFormula::Statement& statement : formula.statements) {
    if (statement.kind != SatFormula::Kind::kClause) {
      throw Error("--lrat needs a formula of clauses alone, with no at-least lines or cubes");
    }
  }
  return formula;
}

/// zcheck reads fewer forms of a file than zsolve does, and a pipe cannot be read twice.
void write_plain_copy(const SatFormula& formula, const std::string& path) {
  std::ofstream out(path);
  out << "p cnf " << formula.variables << ' ' << formula.statements.size() << '\n';
  for (const SatFormula::Statement& clause : formula.statements) {
    for (const Lit lit : formula.lits(clause)) out << lit.dimacs() << ' ';
    out << "0\n";
  }
  out.close();
  if (!out) throw Error("cannot write " + path);
}

void append_file(const std::string& path, ProofFile& file) {
  std::ifstream in(path, std::ios::binary);
  std::vector<std::uint8_t> block(std::size_t{1} << 20);
  while (in) {
    in.read(reinterpret_cast<char*>(block.data()), std::ssize(block));
    file.write(std::span(block).first(in.gcount()));
  }
  if (!in.eof()) throw Error("cannot read " + path);
}

}  // namespace

LratProof::LratProof(const std::string& path, const SatFormula& formula)
    : formula_(only_clauses(formula)),
      checker_(find_checker_for("--lrat")),
      file_(path, path.ends_with(".zst")) {}

void LratProof::finish(bool refuted, const Stop& stop) {
  if (refuted) {
    const std::string cnf = scratch_ / "formula.cnf", lrat = scratch_ / "proof.lrat";
    write_plain_copy(formula_, cnf);
    // The solver has just held these clauses, so the limit that guards against a store is lifted.
    const ProcessResult result = run_process(
        {checker_, "--drat", cnf, drat_path(), "--to-lrat", lrat, "--memory-limit=1024T"}, "",
        &stop);
    if (stop.requested()) throw Error("interrupted while the LRAT proof was written");
    if (result.exit_code != 0) {
      throw Error("zcheck gave no LRAT proof: " + std::string(trim(result.err + result.out)));
    }
    append_file(lrat, file_);
  }
  file_.finish({});
}

}  // namespace zsolve::cli
