#pragma once

#include <bit>
#include <cstdint>

namespace zsolve {

/// A set of up to 64 indices: bit i stands for index i.
using Mask = std::uint64_t;

constexpr Mask bit(int index) {
  return Mask{1} << index;
}

/// The indices below `count`, which may be 64.
constexpr Mask first_bits(int count) {
  return count >= 64 ? ~Mask{0} : bit(count) - 1;
}

constexpr bool has_bit(Mask mask, int index) {
  return ((mask >> index) & 1) != 0;
}

constexpr int count_bits(Mask mask) {
  return std::popcount(mask);
}

constexpr int lowest_bit(Mask mask) {
  return std::countr_zero(mask);
}

/// The `count` lowest indices of `mask`, or all if it has fewer.
constexpr Mask lowest_bits(Mask mask, int count) {
  Mask rest = mask;
  for (; count > 0; --count) rest &= rest - 1;
  return mask ^ rest;
}

/// The indices of a mask in increasing order: `for (int index : Bits(mask))`.
class Bits {
 public:
  constexpr explicit Bits(Mask mask) : rest_(mask) {}
  constexpr Bits begin() const { return *this; }
  static constexpr Bits end() { return Bits(0); }
  constexpr int operator*() const { return lowest_bit(rest_); }
  constexpr void operator++() { rest_ &= rest_ - 1; }
  constexpr bool operator==(const Bits&) const = default;

 private:
  Mask rest_;
};

}  // namespace zsolve
