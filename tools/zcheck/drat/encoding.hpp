#pragma once

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// The paper's sum counters and comparators for a case. Returns the number of variables.
/// Given rows are not compared, nor are columns that differ in them.
int encode_sums_and_order(const Cell& cell, const Sums& sums, const ClauseSink& sink);

/// A unit clause for each cell of the given rows.
void encode_given_rows(const Cell& cell, const Sums& sums, const ClauseSink& sink);

/// Throws Failure if there are more than max_minor_clauses.
std::int64_t count_minors(const Cell& cell);

/// One clause for each minor. Throws as count_minors() does.
void encode_minors(const Cell& cell, const ClauseSink& sink);

constexpr std::int64_t max_minor_clauses = 50'000'000;

}  // namespace zcheck
