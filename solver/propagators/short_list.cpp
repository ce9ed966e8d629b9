#include "solver/propagators/short_list.hpp"

#include <algorithm>

namespace zsolve {
namespace {

constexpr int kBlock = 8;  // Words that are counted side by side, so that the loops vectorise.

/// The next greater number with as many bits.
Mask next_combination(Mask bits) {
  const Mask carried = bits + (bits & -bits);
  return carried | (((bits ^ carried) >> 2) >> lowest_bit(bits));
}

/// C(size, ones) for a class, or more than any short list holds.
int arrangements(int size, int ones) {
  const int fewer = std::min(ones, size - ones);
  constexpr int kTooMany = ShortList::kMaxMembers + 1;
  return fewer > 8 ? kTooMany
                   : static_cast<int>(std::min<std::int64_t>(choose(size, fewer), kTooMany));
}

}  // namespace

int ShortList::copies(const Prefix& prefix, Mask row) const {
  const Shape& shape = prefix.shape();
  const int most = prefix.top().quota->most(count_bits(row));
  if (count_bits(row) < shape.b) return most;
  for (const RowSet& set : prefix.sets(shape.a - 2)) {
    if (count_bits(set.cols & row) >= shape.b) return 1;
  }
  return std::min(most, shape.a - 1);
}

bool ShortList::count_members(const Prefix& prefix, std::span<const Mask> sorted) {
  if (std::ssize(sorted) > kMaxMembers) return false;
  wide_classes_.clear();
  for (const Mask columns : prefix.top().column_classes()) {
    if (count_bits(columns) > 1) wide_classes_.push_back(columns);
  }
  counts_.fill(0);
  copies_.clear();
  int total = 0;
  for (const Mask row : sorted) {
    int images = copies_.emplace_back(copies(prefix, row));
    for (const Mask columns : wide_classes_) {
      images *= arrangements(count_bits(columns), count_bits(columns & row));
      if (images > kMaxMembers) return false;
    }
    counts_[count_bits(row)] += images;
    total += images;
    if (total > kMaxMembers) return false;
  }
  return true;
}

bool ShortList::build(const Prefix& prefix, std::span<const Mask> sorted) {
  if (!count_members(prefix, sorted)) return false;
  const int cols = prefix.shape().n;
  groups_.clear();
  present_.clear();
  std::array<int, 65> next_place{};
  for (int sum = cols; sum >= 0; --sum) {
    if (counts_[sum] == 0) continue;
    const int first_word = static_cast<int>(present_.size());
    next_place[sum] = 64 * first_word;
    for (int left = counts_[sum]; left > 0; left -= 64) present_.push_back(first_bits(left));
    groups_.push_back({sum, first_word, static_cast<int>(present_.size())});
  }
  words_ = static_cast<int>(present_.size());

  members_.assign(std::size_t{64} * words_, 0);
  first_image_.clear();
  for (std::size_t index = 0; index < sorted.size(); ++index) {
    int& next = next_place[count_bits(sorted[index])];
    first_image_.push_back(next);
    add_images(sorted[index], wide_classes_, copies_[index], next);
  }
  // The padding lets a block run past the last column's end.
  columns_.assign(static_cast<std::size_t>(cols) * words_ + kBlock, 0);
  for (int word = 0; word < words_; ++word) {
    const Mask* block = &members_[std::size_t{64} * word];
    for (int col = 0; col < cols; ++col) {
      Mask holders = 0;
      for (Mask place = 0; place < 64; ++place) holders |= ((block[place] >> col) & 1) << place;
      column(col)[word] = holders;
    }
  }
  return true;
}

void ShortList::add_images(Mask row, std::span<const Mask> classes, int copies, int& next) {
  while (!classes.empty() && ((row & classes[0]) == 0 || (~row & classes[0]) == 0)) {
    classes = classes.subspan(1);
  }
  if (classes.empty()) {
    for (int copy = 0; copy < copies; ++copy) members_[next++] = row;
    return;
  }
  const Mask columns = classes[0];
  Mask ones = row & columns;
  const int start = lowest_bit(columns);
  ones >>= start;
  for (int left = arrangements(count_bits(columns), count_bits(ones)); left > 0; --left) {
    add_images((row & ~columns) | ones << start, classes.subspan(1), copies, next);
    if (left > 1) ones = next_combination(ones);
  }
}

bool ShortList::supports(Prefix& prefix) {
  std::ranges::copy(present_, alive_.begin());
  prefix.charge(300 + 500 * words_);
  return narrow(prefix.shape(), *prefix.top().quota, 0, prefix.room());
}

bool ShortList::supports_after(Prefix& prefix, int depth, int index, Mask row) {
  const Shape& shape = prefix.shape();
  const Quota& quota = prefix.level(depth).quota->after(count_bits(row));
  if (quota.rows_left() == 0) return true;

  // Members of the same sum that come before `row` are greater, and cannot follow it.
  const int place = first_image_[index];
  int first_word = words_;
  for (const Group& group : groups_) {
    const bool wanted = quota.most(group.sum) > 0;
    const int start = group.sum == count_bits(row) ? place / 64 : group.first_word;
    for (int word = group.first_word; word < group.end_word; ++word) {
      alive_[word] = wanted && word >= start ? present_[word] : 0;
    }
    if (wanted) first_word = std::min(first_word, start);
  }
  alive_[place / 64] &= ~first_bits(place % 64);

  const std::span<const RowSet> sets = prefix.sets(shape.a - 2, depth);
  prefix.charge(150 + (4 + sets.size() / 2) * (8 + words_ - first_word));
  for (const RowSet& set : sets) {
    if (count_bits(set.cols & row) >= shape.b)
      keep_sharing_fewer(set.cols & row, shape.b, first_word);
  }
  ColumnRoom room = prefix.level(depth).room.after(row, quota.rows_left());
  keep_sharing_fewer(room.closed(shape.n), 1, first_word);
  for (const int col : Bits(room.compulsory(shape.n, quota.rows_left()))) {
    for (int word = first_word; word < words_; ++word) alive_[word] &= column(col)[word];
  }
  return narrow(shape, quota, first_word, room);
}

// Keeps the members with fewer than `limit` ones in `columns`, by counters sliced into bits.
void ShortList::keep_sharing_fewer(Mask columns, int limit, int first_word) {
  using Words = Mask __attribute__((vector_size(8 * kBlock), aligned(8), may_alias));
  const auto count = [&]<int kLimit>() {
    for (int word = first_word; word < words_; word += kBlock) {
      Words more_than[kLimit] = {};
      for (const int col : Bits(columns)) {
        const Words holders = *reinterpret_cast<const Words*>(column(col) + word);
        for (int ones = kLimit - 1; ones > 0; --ones)
          more_than[ones] |= more_than[ones - 1] & holders;
        more_than[0] |= holders;
      }
      *reinterpret_cast<Words*>(&alive_[word]) &= ~more_than[kLimit - 1];
    }
  };
  [&]<int... kLess>(std::integer_sequence<int, kLess...>) {
    ((limit == kLess + 1 ? count.template operator()<kLess + 1>() : void()), ...);
  }
  (std::make_integer_sequence<int, 8>());
}

bool ShortList::narrow(const Shape& shape, const Quota& quota, int first_word, ColumnRoom& room) {
  const int rows = quota.rows_left();
  int taken = 0;
  int ones = 0;
  int lightest = 0;
  for (const Group& group : groups_) {
    int& count = counts_[group.sum];
    count = 0;
    for (int word = std::max(first_word, group.first_word); word < group.end_word; ++word) {
      count += count_bits(alive_[word]);
    }
    const int usable = std::min({count, quota.most(group.sum), rows - taken});
    taken += usable;
    ones += usable * group.sum;
    if (count > 0) lightest = group.sum;
  }
  if (taken < rows || ones < quota.need()) return false;

  std::array<int, 64> with_one{};
  std::array<int, 64> with_zero{};
  for (const Group& group : groups_) {
    if (counts_[group.sum] == 0) continue;
    std::array<int, 64> holders{};
    for (int word = std::max(first_word, group.first_word); word < group.end_word; ++word) {
      if (alive_[word] == 0) continue;
      for (int col = 0; col < shape.n; ++col)
        holders[col] += count_bits(alive_[word] & column(col)[word]);
    }
    const int most = quota.most(group.sum);
    for (int col = 0; col < shape.n; ++col) {
      with_one[col] += std::min(holders[col], most);
      with_zero[col] += std::min(counts_[group.sum] - holders[col], most);
    }
  }
  for (int col = 0; col < shape.n; ++col) {
    room.hi[col] = static_cast<std::int8_t>(std::min<int>(room.hi[col], with_one[col]));
    room.lo[col] = static_cast<std::int8_t>(std::max<int>(room.lo[col], rows - with_zero[col]));
  }

  const auto fits = [&] {
    Interval total;
    int inverted = 0;
    for (int col = 0; col < shape.n; ++col) {
      total.lo += room.lo[col];
      total.hi += room.hi[col];
      inverted |= room.lo[col] > room.hi[col] ? 1 : 0;
    }
    return inverted == 0 && total.holds(quota.need());
  };
  if (!fits()) return false;
  if (shape.a != 2 || lightest < shape.b) return true;
  limit_by_neighbours(shape, lightest, first_word, room);
  return fits();
}

// When a = 2, the later rows through one column share no b-1 other columns.
void ShortList::limit_by_neighbours(const Shape& shape, int lightest, int first_word,
                                    ColumnRoom& room) {
  std::array<Mask, 64> neighbours{};
  for (int word = first_word; word < words_; ++word) {
    for (const int place : Bits(alive_[word])) {
      const Mask row = members_[64 * word + place];
      for (const int col : Bits(row)) neighbours[col] |= row;
    }
  }
  const std::int64_t used_by_one = choose(lightest - 1, shape.b - 1);
  for (int col = 0; col < shape.n; ++col) {
    if (neighbours[col] == 0) continue;
    const std::int64_t available = choose(count_bits(neighbours[col]) - 1, shape.b - 1);
    while (room.hi[col] * used_by_one > available) --room.hi[col];
  }
}

}  // namespace zsolve
