#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

#include "encode/case.hpp"
#include "encode/problem.hpp"
#include "solver/stop.hpp"

// Formulas for other solvers. The files hold no comments, which drat-trim may misread. Each gets
// its name only when it is complete, and a failed write throws Error.

namespace zsolve {

inline constexpr std::int64_t kMaxMinorLiterals = 200'000'000;

/// Throws Error if the problem is too large for search, or its minor clauses for a file.
void validate_for_encoding(const Problem& problem);

/// The paper's CNF for a case with fixed sums.
void write_dimacs(const Problem& problem, const Case& sums, const std::filesystem::path& path);

/// The same with two at-least constraints in place of each counter.
void write_knf(const Problem& problem, const Case& sums, const std::filesystem::path& path);

/// One incremental formula whose cube k has the models of `cases[k]`. Every line has a full unary
/// counter and every comparator a switch, which the cubes set. The cases have fixed sums and are
/// not transposed.
void write_icnf(const Problem& problem, std::span<const Case> cases,
                const std::filesystem::path& path);

/// The same three until `stop`. False if that came first, which leaves no file.
bool write_dimacs(const Problem& problem, const Case& sums, const std::filesystem::path& path,
                  const Stop& stop);
bool write_knf(const Problem& problem, const Case& sums, const std::filesystem::path& path,
               const Stop& stop);
bool write_icnf(const Problem& problem, std::span<const Case> cases,
                const std::filesystem::path& path, const Stop& stop);

}  // namespace zsolve
