#pragma once

#include <span>
#include <vector>

#include "tools/zcheck/base/problem.hpp"
#include "tools/zcheck/store/catalogue.hpp"
#include "tools/zcheck/store/section.hpp"

// The mark and the case of a projection, by docs/marks.md.
// Each question is as the leaves see it: already transposed, if it is to be.
namespace zcheck {

/// Throws Failure unless the catalogues hold the projection of each matrix's mark.
void check_mark_coverage(const Question& question, int twice_beta,
                         std::span<const CatalogueKind> catalogues);

/// The rows through the marked column, which is column 0. The blocks are in `order`, or else in
/// that of the catalogue. Throws Failure if there is no such projection.
std::vector<Mask> given_rows(const Catalogue& catalogue, int projection,
                             const BlockOrder& order = {});

/// False if the sums of the rows show that they are not those through a matrix's mark.
bool needs_proof(const Question& question, int twice_beta, std::span<const Mask> given);

/// The case of the matrices that start with the given rows.
Sums completion_case(const Question& question, int twice_beta, std::vector<Mask> given);

}  // namespace zcheck
