#include "tools/zcheck/hints/claim_terms.hpp"

#include "tools/zcheck/hints/search_terms.hpp"

namespace zcheck {
namespace {

enum class KindTag { lower, upper, classes };

Json matrix_term(const Matrix& matrix) {
  return terms(matrix, [](const std::string& row) {
    Mask ones = 0;
    for (int j = 0; j < std::ssize(row); ++j) ones |= row[j] == '1' ? bit(j) : 0;
    return ones;
  });
}

Json argument_term(const Claim& claim, const Path& cell_folder, Proofs& proofs) {
  if (claim.kind == "lower") {
    // The masks run along the shorter side.
    const bool turn = claim.cell.n > claim.cell.m;
    const Matrix& witness = claim.matrices[0];
    return term(ArgumentTag::matrix, int{turn}, matrix_term(turn ? transposed(witness) : witness));
  }
  if (claim.argument == "trivial") return term(ArgumentTag::trivial);
  if (claim.argument == "roman") return term(ArgumentTag::roman);
  if (claim.argument == "deletion") return term(ArgumentTag::deletion);
  if (claim.argument == "partitions") return term(ArgumentTag::sums, Json::array());
  if (claim.argument != "search") return term(ArgumentTag::unknown);
  return search_term(claim, cell_folder, proofs);
}

Json claim_term(const Claim& claim) {
  const auto [a, b, m, n] = claim.cell;
  if (claim.kind == "upper") return bound_term(claim.cell, claim.value);
  if (claim.kind == "lower") return term(a, b, m, n, claim.value, KindTag::lower);
  return term(a, b, m, n, claim.value, KindTag::classes, terms(claim.matrices, matrix_term));
}

}  // namespace

Json certificate_term(const Claim& claim, const Path& cell_folder, Proofs& proofs) {
  const auto dependency_term = [](const Dependency& dependency) {
    return term(dependency.cell.m, dependency.cell.n, dependency.upper, int{dependency.assumed});
  };
  return term(claim_term(claim), terms(claim.dependencies, dependency_term),
              argument_term(claim, cell_folder, proofs));
}

Json bound_term(const Cell& cell, std::int64_t upper) {
  return term(cell.a, cell.b, cell.m, cell.n, upper, KindTag::upper);
}

}  // namespace zcheck
