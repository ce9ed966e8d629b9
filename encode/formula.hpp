#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/literal.hpp"

namespace zsolve {

/// The contents of a DIMACS, KNF or iCNF file, in the file's order.
struct SatFormula {
  enum class Kind { kClause, kAtLeast, kCube };
  struct Statement {
    Kind kind = Kind::kClause;
    int bound = 1;  ///< How many of the literals must hold. Unused in a cube.
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  int variables = 0;
  std::vector<Statement> statements;
  std::vector<Lit> literals;

  std::span<const Lit> lits(const Statement& statement) const {
    return std::span(literals).subspan(statement.start, statement.size);
  }
};

}  // namespace zsolve
