#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "encode/formula.hpp"

namespace zsolve {

inline constexpr int kMaxSatVariables = 10'000'000;
inline constexpr int kMaxSatStatements = 100'000'000;
inline constexpr std::size_t kMaxSatBytes = std::size_t{1} << 30;

/// Whether the body must agree with the counts in the `p` line.
enum class HeaderCheck { kStrict, kRelaxed };

/// Reads DIMACS, KNF or iCNF, whichever the `p` line names. Throws an Error that gives the line.
SatFormula parse_sat_formula(std::string_view bytes, HeaderCheck check = HeaderCheck::kStrict);

/// The same for a file, plain or compressed, or for standard input if `path` is "-".
SatFormula read_sat_formula(const std::string& path, HeaderCheck check = HeaderCheck::kStrict);

}  // namespace zsolve
