#include "tools/zcheck/marked/block_tests.hpp"

#include <algorithm>

#include "tools/zcheck/lists/sparse_sets.hpp"

namespace zcheck {

std::span<const Mask> BlockTests::passing(std::span<const Mask> family) {
  family_ = family;
  steps_ = 0;
  passing_.clear();
  if (!survey()) return {};

  // A block of a size leaves the least need if it has as many wanting points as it can.
  const auto need_after = [&](int size, int wanting) {
    return std::max(kind_.ones - ones_ - size, wanted_ - wanting);
  };
  Interval sizes{0, least_size_};
  const auto is_hopeless = [&](int size) {
    return !leaves_room(size, need_after(size, std::min(size, std::popcount(wanting_))));
  };
  while (sizes.lo <= sizes.hi && is_hopeless(sizes.lo)) ++sizes.lo;
  while (sizes.lo <= sizes.hi && is_hopeless(sizes.hi)) --sizes.hi;
  if (sizes.lo > sizes.hi) return {};

  const Mask points = first_bits(kind_.points);
  meets_.clear();
  if (sizes.hi >= kind_.a) add_meets(0, points, kind_.b - 1);
  const auto test = [&](Mask block) {
    const int size = std::popcount(block);
    if (leaves_room(size, need_after(size, std::popcount(block & wanting_))) && is_lightest(block))
      memory_.append(passing_, block);
  };
  const std::uint64_t comparisons = meets_.size() + family.size();
  SparseSets{meets_, kind_.a, points, urgent_, twin_runs_, sizes}.for_each(
      test, [&] { count_steps(1 + comparisons); });
  std::sort(passing_.begin(), passing_.end());
  return passing_;
}

void BlockTests::count_steps(std::uint64_t steps) {
  steps_ += steps;
  if (steps_ > step_limit_) fail("its blocks are past the limit of {} steps", step_limit_);
}

/// Works out all that does not depend on the next block. False if some degree is too low for any.
bool BlockTests::survey() {
  lacking_ = kind_.blocks - static_cast<int>(family_.size()) - 1;
  ones_ = 0;
  least_size_ = kind_.points;
  spare_sets_ = (kind_.b - 1) * choose(kind_.points, kind_.a);
  twin_runs_ = bit(0);
  std::fill_n(degrees_.begin(), kind_.points, 0);
  for (const Mask block : family_) {
    const int size = std::popcount(block);
    ones_ += size;
    least_size_ = std::min(least_size_, size);
    spare_sets_ -= choose(size, kind_.a);
    twin_runs_ |= block ^ block << 1;
    for (Mask rest = block; rest != 0; rest &= rest - 1) ++degrees_[std::countr_zero(rest)];
  }
  wanting_ = urgent_ = 0;
  wanted_ = 0;
  for (int point = 0; point < kind_.points; ++point) {
    const int want = std::max(0, kind_.degree - degrees_[point]);
    if (want > lacking_ + 1) return false;
    wanted_ += want;
    wanting_ |= Mask{want > 0} << point;
    urgent_ |= Mask{want > lacking_} << point;
  }
  return true;
}

/// The points that `meet` has in common with `more` of the blocks from `from` on, if a minor could
/// lie in them.
void BlockTests::add_meets(std::size_t from, Mask meet, int more) {
  count_steps(1);
  if (std::popcount(meet) < kind_.a) return;
  if (more == 0) return memory_.append(meets_, meet);
  for (std::size_t i = from; i + more <= family_.size(); ++i)
    add_meets(i + 1, meet & family_[i], more - 1);
}

/// The tests on ones and on sets. If they pass, they pass with a lower need too.
bool BlockTests::leaves_room(int size, int need) const {
  if (need > lacking_ * size) return false;
  std::int64_t sets = choose(size, kind_.a);
  if (need > 0) {
    const int even = need / lacking_;
    sets += lacking_ * choose(even, kind_.a) + need % lacking_ * choose(even, kind_.a - 1);
  }
  return sets <= spare_sets_;
}

bool BlockTests::is_lightest(Mask block) const {
  if (std::popcount(block) < least_size_) return true;
  const auto weight = [&](Mask points) {
    int sum = 0;
    for (; points != 0; points &= points - 1) {
      const int point = std::countr_zero(points);
      const int degree = degrees_[point] + (has(block, point) ? 1 : 0);
      sum += degree * degree;
    }
    return sum;
  };
  const int own = weight(block);
  // The latest blocks are the likeliest to be lighter.
  return std::none_of(family_.rbegin(), family_.rend(), [&](Mask other) {
    return std::popcount(other) == least_size_ && weight(other) < own;
  });
}

}  // namespace zcheck
