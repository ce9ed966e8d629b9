#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "encode/marking.hpp"
#include "solver/error.hpp"

namespace zsolve {

/// A catalogue is past one of its limits.
class CatalogueTooLarge : public Error {
 public:
  using Error::Error;
};

/// The blocks that a family may take next, by the tests of docs/marks.md.
class NextBlocks {
 public:
  /// The most sets of points that are tried for one family.
  static constexpr std::uint64_t kMaxSteps = 1 << 22;

  explicit NextBlocks(const ProjectionKind& kind) : kind_(kind) {}

  /// The result lasts until the next call. Throws CatalogueTooLarge past `kMaxSteps`.
  std::span<const Mask> of(std::span<const Mask> family);
  /// The indices of the blocks that could have been added last.
  Mask least_blocks(std::span<const Mask> family);
  /// In roughly nanoseconds.
  std::uint64_t work() const { return work_; }

 private:
  void count_degrees(std::span<const Mask> family);
  int invariant(Mask block, Mask added) const;
  void add_meets(std::span<const Mask> blocks, int more, Mask meet);
  bool leaves_room(int size, int need) const;
  void grow(Mask block, Mask open);
  bool passes(Mask block) const;

  ProjectionKind kind_;
  std::array<int, 64> degrees_{};
  int ones_ = 0;
  std::int64_t free_sets_ = 0;
  int blocks_after_ = 0;
  int last_size_ = 0;
  Interval sizes_;
  Mask twins_ = 0;  // The points that lie in the same blocks as the point before.
  Mask short_points_ = 0;
  int shortfall_ = 0;
  Mask needed_points_ = 0;
  std::vector<Mask> rivals_;                 // The blocks of the last size.
  std::array<std::vector<Mask>, 64> meets_;  // By each of their points.
  std::vector<Mask> found_;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace zsolve
