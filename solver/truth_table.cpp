#include "solver/truth_table.hpp"

#include <array>

namespace zsolve {
namespace {

// The six lowest variables choose a bit within a word, and the others choose the word.
constexpr int kLowVariables = 6;
constexpr std::array<Mask, kLowVariables> kWhereTrue{0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                     0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                     0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

Mask agreeing_bits(LitSet given) {
  Mask bits = ~Mask{0};
  for (Var var = 0; var < kLowVariables; ++var) {
    if (has_bit(given.positive, var)) bits &= kWhereTrue[var];
    if (has_bit(given.negative, var)) bits &= ~kWhereTrue[var];
  }
  return bits;
}

}  // namespace

TruthTable::TruthTable(int variables, const std::function<bool(Mask)>& holds)
    : variables_(variables), words_((first_bits(variables) >> kLowVariables) + 1) {
  for (Mask values = 0; values < bit(variables); ++values) {
    if (holds(values)) words_[values >> kLowVariables] |= bit(static_cast<int>(values % 64));
  }
}

TruthTable::Extensions TruthTable::extensions(LitSet given) const {
  Extensions result;
  if ((given.positive & given.negative) != 0) return result;
  const Mask agreeing = agreeing_bits(given);
  const Mask high = first_bits(variables_) & ~first_bits(kLowVariables);
  const Mask open = high & ~(given.positive | given.negative);
  Mask all_bits = 0;
  Mask chosen = 0;  // Runs through the subsets of `open`.
  do {
    const Mask values = (given.positive & high) | chosen;
    if (const Mask bits = words_[values >> kLowVariables] & agreeing; bits != 0) {
      result.example = values | lowest_bit(bits);
      result.possible.positive |= values;
      result.possible.negative |= high & ~values;
      all_bits |= bits;
    }
    chosen = (chosen - open) & open;
  } while (chosen != 0);
  for (Var var = 0; var < kLowVariables && var < variables_; ++var) {
    if ((all_bits & kWhereTrue[var]) != 0) result.possible.add(Lit(var, true));
    if ((all_bits & ~kWhereTrue[var]) != 0) result.possible.add(Lit(var, false));
  }
  return result;
}

}  // namespace zsolve
