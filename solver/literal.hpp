#pragma once

#include <compare>
#include <cstdint>

namespace zsolve {

/// A variable, numbered from 0. Its DIMACS number is one more.
using Var = int;

/// A variable or its negation, coded as 2 * variable + (1 if negative).
class Lit {
 public:
  /// No literal.
  constexpr Lit() = default;
  /// The literal that holds when `var` has `value`.
  constexpr Lit(Var var, bool value) : code_(2 * var + (value ? 0 : 1)) {}

  static constexpr Lit from_code(std::uint32_t code) {
    Lit lit;
    lit.code_ = code;
    return lit;
  }
  static constexpr Lit from_dimacs(int number) {
    return {(number > 0 ? number : -number) - 1, number > 0};
  }

  constexpr bool is_none() const { return code_ == kNone; }
  constexpr Var var() const { return static_cast<Var>(code_ >> 1); }
  constexpr bool positive() const { return (code_ & 1) == 0; }
  constexpr std::uint32_t code() const { return code_; }
  constexpr int dimacs() const { return positive() ? var() + 1 : -var() - 1; }
  constexpr Lit operator~() const { return from_code(code_ ^ 1); }
  constexpr auto operator<=>(const Lit&) const = default;

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};
  std::uint32_t code_ = kNone;
};

}  // namespace zsolve
