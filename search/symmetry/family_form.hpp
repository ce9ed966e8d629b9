#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/bits.hpp"

namespace zsolve {

/// A new number for each point.
using PointMap = std::array<std::uint8_t, 64>;

inline Mask mapped_block(Mask block, const PointMap& map) {
  Mask image = 0;
  for (const int point : Bits(block)) image |= bit(map[point]);
  return image;
}

struct FamilyForm {
  /// Takes isomorphic families to the same blocks, in some order.
  PointMap places;
  std::uint64_t hash;  ///< Of those blocks.
};

/// Canonical forms of families of up to 64 blocks, at about a million a second. Colouring points
/// and blocks by each other usually tells all points apart, and nauty does the rest. It must stay
/// on one thread.
class FamilyLabeller {
 public:
  explicit FamilyLabeller(int points) : points_(points) {}
  ~FamilyLabeller();
  FamilyLabeller(const FamilyLabeller&) = delete;
  FamilyLabeller& operator=(const FamilyLabeller&) = delete;

  FamilyForm form(std::span<const Mask> blocks);
  /// If true, no automorphism moves a point.
  bool tells_points_apart(std::span<const Mask> blocks);
  /// After either call: equal for blocks that an automorphism exchanges, and seldom for others.
  std::uint64_t block_colour(std::size_t index) const { return block_colours_[index]; }
  /// In roughly nanoseconds.
  std::uint64_t work() const { return work_; }

 private:
  void order_by_nauty(std::span<const Mask> blocks, PointMap& places);

  int points_;
  std::array<std::uint64_t, 64> point_colours_{};
  std::array<std::uint64_t, 64> block_colours_{};
  PointMap ranks_{};  // How many points have a lower colour.
  std::uint64_t work_ = 0;
};

}  // namespace zsolve
