#pragma once

#include <string>

#include "bench/process.hpp"
#include "encode/formula.hpp"
#include "solver/proof_file.hpp"

namespace zsolve::cli {

/// An LRAT proof of a DIMACS formula. The solver writes DRAT, and zcheck adds the hints.
class LratProof {
 public:
  /// Creates or empties the file. Throws Error if the formula has more than clauses, or if there is
  /// no zcheck. The formula must outlive this.
  LratProof(const std::string& path, const SatFormula& formula);

  /// Where the solver is to write.
  std::string drat_path() const { return scratch_ / "proof.drat"; }

  /// Needs the finished DRAT proof. The file stays empty unless the formula is refuted.
  void finish(bool refuted, const Stop& stop);

 private:
  const SatFormula& formula_;
  std::string checker_;
  ScratchFolder scratch_;
  ProofFile file_;
};

}  // namespace zsolve::cli
