#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/base/problem.hpp"
#include "tools/zcheck/store/catalogue_kind.hpp"

namespace zcheck {

/// The six tests of docs/marks.md on the next block of a family.
/// An object is used for one family after another, which saves allocations.
class BlockTests {
 public:
  /// For one family. A step tries a set of points, or compares two sets.
  static constexpr std::uint64_t max_steps = std::uint64_t{1} << 32;

  explicit BlockTests(const CatalogueKind& kind, MemoryBudget* budget = nullptr,
                      std::uint64_t step_limit = max_steps)
      : kind_(kind), step_limit_(step_limit), memory_(budget, "the blocks of a node") {}

  /// The blocks that pass, in rising order, until the next call. The family must lack a block.
  /// Throws Failure past the limit on steps.
  std::span<const Mask> passing(std::span<const Mask> family);

 private:
  void count_steps(std::uint64_t steps);
  bool survey();
  void add_meets(std::size_t from, Mask meet, int more);
  bool leaves_room(int size, int need) const;
  bool is_lightest(Mask block) const;

  CatalogueKind kind_;
  std::uint64_t step_limit_;
  Reservation memory_;

  std::span<const Mask> family_;
  std::uint64_t steps_ = 0;
  int lacking_ = 0;  ///< The blocks that the family lacks after the next.
  int ones_ = 0;
  int least_size_ = 0;
  std::int64_t spare_sets_ = 0;
  Mask twin_runs_ = 0;  ///< The first point of each run of twins.
  Mask wanting_ = 0;    ///< The points whose degree is below the kind's.
  Mask urgent_ = 0;     ///< Those that must be in every further block.
  int wanted_ = 0;      ///< How much all degrees are below it.
  std::array<int, max_side> degrees_;
  std::vector<Mask> meets_, passing_;
};

}  // namespace zcheck
