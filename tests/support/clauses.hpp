#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include "solver/bits.hpp"
#include "solver/literal.hpp"

namespace zsolve::test {

using Lits = std::vector<Lit>;
using Clauses = std::vector<Lits>;

/// Seeded choices that are the same with every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed) {}

  int between(int lowest, int highest) {
    return lowest + static_cast<int>(random_() % (highest - lowest + 1));
  }
  bool chance(int percent) { return between(1, 100) <= percent; }
  /// Variables may repeat, with either sign.
  Lits lits(int variables, int size) {
    Lits chosen(size);
    for (Lit& lit : chosen) {
      const Var var = between(0, variables - 1);
      lit = Lit(var, chance(50));
    }
    return chosen;
  }

 private:
  std::mt19937_64 random_;
};

inline int count_true(const Lits& lits, Mask values) {
  int count = 0;
  for (const Lit lit : lits) count += has_bit(values, lit.var()) == lit.positive() ? 1 : 0;
  return count;
}

/// One pigeon more than there are holes: unsatisfiable, and hard for resolution.
/// Variable pigeon * holes + hole says that the pigeon sits there.
inline Clauses pigeonhole(int holes) {
  Clauses clauses;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    Lits somewhere;
    for (int hole = 0; hole < holes; ++hole) {
      somewhere.emplace_back(pigeon * holes + hole, true);
      for (int other = 0; other < pigeon; ++other) {
        clauses.push_back({~somewhere.back(), Lit(other * holes + hole, false)});
      }
    }
    clauses.push_back(somewhere);
  }
  return clauses;
}

}  // namespace zsolve::test
