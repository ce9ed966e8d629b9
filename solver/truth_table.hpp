#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solver/bits.hpp"
#include "solver/literal.hpp"

namespace zsolve {

/// A set of literals over the first 64 variables.
struct LitSet {
  Mask positive = 0;
  Mask negative = 0;

  void add(Lit lit) { (lit.positive() ? positive : negative) |= bit(lit.var()); }
  bool has(Lit lit) const { return has_bit(lit.positive() ? positive : negative, lit.var()); }
};

/// All solutions of a predicate, one bit for each total assignment.
class TruthTable {
 public:
  /// The solutions that agree with some literals.
  struct Extensions {
    std::optional<Mask> example;  ///< None if there is no such solution.
    LitSet possible;              ///< The literals that hold in at least one.
  };

  TruthTable(int variables, const std::function<bool(Mask)>& holds);

  Extensions extensions(LitSet given) const;

 private:
  int variables_;
  std::vector<Mask> words_;
};

}  // namespace zsolve
