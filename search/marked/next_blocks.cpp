#include "search/marked/next_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace zsolve {

void NextBlocks::count_degrees(std::span<const Mask> family) {
  std::fill_n(degrees_.begin(), kind_.problem.m, 0);
  last_size_ = kind_.problem.m;
  for (const Mask block : family) {
    last_size_ = std::min(last_size_, count_bits(block));
    for (const int point : Bits(block)) ++degrees_[point];
  }
}

int NextBlocks::invariant(Mask block, Mask added) const {
  int total = 0;
  for (const int point : Bits(block)) {
    const int degree = degrees_[point] + (has_bit(added, point) ? 1 : 0);
    total += degree * degree;
  }
  return total;
}

Mask NextBlocks::least_blocks(std::span<const Mask> family) {
  count_degrees(family);
  Mask least = 0;
  int best = 0;
  for (int index = 0; index < std::ssize(family); ++index) {
    if (count_bits(family[index]) != last_size_) continue;
    const int value = invariant(family[index], 0);
    if (least == 0 || value < best) {
      least = 0;
      best = value;
    }
    if (value == best) least |= bit(index);
  }
  return least;
}

std::span<const Mask> NextBlocks::of(std::span<const Mask> family) {
  const auto [a, b, points, blocks] = kind_.problem;
  found_.clear();
  work_ += 300;
  count_degrees(family);
  blocks_after_ = blocks - static_cast<int>(family.size()) - 1;
  ones_ = 0;
  free_sets_ = (b - 1) * choose(points, a);
  twins_ = first_bits(points) & ~bit(0);
  rivals_.clear();
  for (const Mask block : family) {
    ones_ += count_bits(block);
    free_sets_ -= choose(count_bits(block), a);
    twins_ &= ~(block ^ (block << 1));
    if (count_bits(block) == last_size_) rivals_.push_back(block);
  }
  short_points_ = needed_points_ = 0;
  shortfall_ = 0;
  for (int point = 0; point < points; ++point) {
    const int lacking = kind_.least_row_sum - degrees_[point];
    if (lacking > blocks_after_ + 1) return found_;
    if (lacking > blocks_after_) needed_points_ |= bit(point);
    if (lacking > 0) short_points_ |= bit(point);
    shortfall_ += std::max(lacking, 0);
  }
  sizes_ = {points + 1, -1};
  for (int size = 0; size <= last_size_; ++size) {
    if (leaves_room(size, std::max(kind_.least_ones - ones_, shortfall_) - size))
      sizes_ = {std::min(sizes_.lo, size), size};
  }
  if (sizes_.hi < 0) return found_;
  steps_ = 0;
  for (int point = 0; point < points; ++point) meets_[point].clear();
  add_meets(family, b - 1, first_bits(points));
  grow(0, first_bits(points));
  work_ += 16 * steps_;
  return found_;
}

// The sets of a or more points that `more` of the blocks have in common with `meet`.
void NextBlocks::add_meets(std::span<const Mask> blocks, int more, Mask meet) {
  if (count_bits(meet) < kind_.problem.a) return;
  if (more == 0) {
    for (const int point : Bits(meet)) meets_[point].push_back(meet);
    ++steps_;
    return;
  }
  steps_ += blocks.size() / 4;
  for (std::size_t index = 0; index < blocks.size() && steps_ <= kMaxSteps; ++index)
    add_meets(blocks.first(index), more - 1, meet & blocks[index]);
}

// Whether, after a block of that size, the rest can bring `need` ones with the sets that are free.
bool NextBlocks::leaves_room(int size, int need) const {
  if (need > blocks_after_ * size) return false;
  const int a = kind_.problem.a;
  std::int64_t used = choose(size, a);
  if (need > 0) {
    const int each = need / blocks_after_;
    used += blocks_after_ * choose(each, a) + need % blocks_after_ * choose(each, a - 1);
  }
  return used <= free_sets_;
}

// `open` holds the later points that could join without giving a points too many blocks.
void NextBlocks::grow(Mask block, Mask open) {
  if (++steps_ > kMaxSteps) {
    throw CatalogueTooLarge(
        fmt::format("a family of the catalogue {} needs more than {} steps; use --mark never",
                    kind_.name(), kMaxSteps));
  }
  const int size = count_bits(block);
  if (size >= sizes_.lo && passes(block)) found_.push_back(block);
  if (size == sizes_.hi) return;
  while (size + count_bits(open) >= std::max(sizes_.lo, size + 1)) {
    const Mask point = open & -open;
    open ^= point;
    if ((point & twins_ & ~(block << 1)) != 0) continue;
    Mask barred = 0;
    if (size + 2 >= kind_.problem.a && size + 1 < sizes_.hi) {
      for (const Mask meet : meets_[lowest_bit(point)])
        barred |= meet & -Mask{count_bits(meet & block) + 2 >= kind_.problem.a};
    }
    grow(block | point, open & ~barred);
  }
}

bool NextBlocks::passes(Mask block) const {
  const int size = count_bits(block);
  if ((needed_points_ & ~block) != 0) return false;
  if (size == last_size_) {
    const int own = invariant(block, block);
    for (const Mask rival : rivals_) {
      if (invariant(rival, block) < own) return false;
    }
  }
  return leaves_room(size, std::max(kind_.least_ones - ones_ - size,
                                    shortfall_ - count_bits(block & short_points_)));
}

}  // namespace zsolve
