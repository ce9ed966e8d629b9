#include "solver/propagators/short_list.hpp"

#include <algorithm>

namespace zsolve {
namespace {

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

  members_.resize(std::size_t{64} * words_);
  first_image_.clear();
  for (std::size_t index = 0; index < sorted.size(); ++index) {
    int& next = next_place[count_bits(sorted[index])];
    first_image_.push_back(next);
    next = add_images(sorted[index], copies_[index], next);
  }
  transpose(cols);
  return true;
}

// Writes the row in every arrangement within the classes, from place `first` on. Returns the end.
int ShortList::add_images(Mask row, int copies, int first) {
  Mask* const images = &members_[first];
  std::fill_n(images, copies, row);
  int count = copies;
  for (const Mask columns : wide_classes_) {
    const int start = lowest_bit(columns);
    const int ways = arrangements(count_bits(columns), count_bits(row & columns));
    Mask ones = (row & columns) >> start;
    for (int way = 1; way < ways; ++way) {
      ones = next_combination(ones);
      const Mask change = (row & columns) ^ (ones << start);
      for (int image = 0; image < count; ++image)
        images[way * count + image] = images[image] ^ change;
    }
    count *= ways;
  }
  return first + count;
}

void ShortList::transpose(int cols) {
  padded_cols_ = (cols + kLanes - 1) / kLanes * kLanes;
  by_word_.resize(static_cast<std::size_t>(padded_cols_) * words_);
  // The padding lets a block run past the last column's end.
  columns_.resize(static_cast<std::size_t>(cols) * words_ + kLanes);
  for (int word = 0; word < words_; ++word) {
    Mask* const holders = &by_word_[static_cast<std::size_t>(word) * padded_cols_];
    for (int col = 0; col < padded_cols_; col += kLanes) {
      const Lanes shifts = lane_columns(col);
      Lanes found{};
      for (int place = count_bits(present_[word]) - 1; place >= 0; --place) {
        found = found + found + ((members_[64 * word + place] >> shifts) & 1);
      }
      *reinterpret_cast<Lanes*>(holders + col) = found;
    }
    for (int col = 0; col < cols; ++col) column(col)[word] = holders[col];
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
  ColumnRoom room = prefix.level(depth).room.after(row, quota.rows_left());
  if (shape.mark && shape.mark->limits_scores) {
    prefix.charge(30);
    room.limit_by_scores(prefix.level(depth).scores.after(row, *shape.mark), quota);
    if (!room.holds(quota.need())) return false;
  }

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
  keep_sharing_fewer(room.closed(shape.n), 1, first_word);
  for (const int col : Bits(room.compulsory(shape.n, quota.rows_left()))) {
    for (int word = first_word; word < words_; ++word) alive_[word] &= column(col)[word];
  }
  return narrow(shape, quota, first_word, room);
}

// Keeps the members with fewer than `limit` ones in `columns`, by counters sliced into bits.
void ShortList::keep_sharing_fewer(Mask columns, int limit, int first_word) {
  const auto count = [&]<int kLimit>() {
    for (int word = first_word; word < words_; word += kLanes) {
      Lanes more_than[kLimit] = {};
      for (const int col : Bits(columns)) {
        const Lanes holders = *reinterpret_cast<const Lanes*>(column(col) + word);
        for (int ones = kLimit - 1; ones > 0; --ones)
          more_than[ones] |= more_than[ones - 1] & holders;
        more_than[0] |= holders;
      }
      *reinterpret_cast<Lanes*>(&alive_[word]) &= ~more_than[kLimit - 1];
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

  count_holders(quota, first_word, room);

  if (!room.holds(quota.need())) return false;
  if (shape.a != 2 || lightest < shape.b) return true;
  limit_by_neighbours(shape, lightest, first_word, room);
  return room.holds(quota.need());
}

int ShortList::count_extensions(Mask set, const WideCounts& limits) const {
  std::array<Mask, kMaxWords> holders;
  for (int word = 0; word < words_; word += kLanes) {
    Lanes all = ~Lanes{};
    for (const int col : Bits(set))
      all &= *reinterpret_cast<const Lanes*>(&columns_[col * words_ + word]);
    *reinterpret_cast<Lanes*>(&holders[word]) = all;
  }
  Counts total{};
  for (int col = 0; col < padded_cols_; col += kLanes) {
    Counts members{};
    for (int word = 0; word < words_; ++word)
      add_bit_counts(&by_word_[word * padded_cols_ + col], holders[word], members);
    const Counts limit = *reinterpret_cast<const Counts*>(&limits[col]);
    const Lanes inside = (set >> lane_columns(col)) & 1;
    total += inside != 0 ? 0 : members < limit ? members : limit;
  }
  std::int64_t sum = 0;
  for (int lane = 0; lane < kLanes; ++lane) sum += total[lane];
  return static_cast<int>(sum);
}

// A column gets at most a one from each usable member that has it, and a zero from each other.
void ShortList::count_holders(const Quota& quota, int first_word, ColumnRoom& room) const {
  const std::int64_t rows = quota.rows_left();
  for (int col = 0; col < padded_cols_; col += kLanes) {
    Counts with_one{};
    Counts with_zero{};
    for (const Group& group : groups_) {
      if (counts_[group.sum] == 0) continue;
      Counts holders{};
      for (int word = std::max(first_word, group.first_word); word < group.end_word; ++word) {
        add_bit_counts(&by_word_[word * padded_cols_ + col], alive_[word], holders);
      }
      const std::int64_t most = quota.most(group.sum);
      const Counts others = static_cast<std::int64_t>(counts_[group.sum]) - holders;
      with_one += holders < most ? holders : most;
      with_zero += others < most ? others : most;
    }
    const SmallCounts most =
        __builtin_convertvector(with_one < rows ? with_one : rows, SmallCounts);
    const SmallCounts least =
        __builtin_convertvector(with_zero < rows ? rows - with_zero : 0, SmallCounts);
    SmallCounts& hi = *reinterpret_cast<SmallCounts*>(&room.hi[col]);
    SmallCounts& lo = *reinterpret_cast<SmallCounts*>(&room.lo[col]);
    hi = most < hi ? most : hi;
    lo = least > lo ? least : lo;
  }
}

// When a = 2, the later rows through one column share no b-1 other columns.
void ShortList::limit_by_neighbours(const Shape& shape, int lightest, int first_word,
                                    ColumnRoom& room) {
  std::array<Mask, kMaxMembers> alive;
  int count = 0;
  for (int word = first_word; word < words_; ++word) {
    for (const int place : Bits(alive_[word])) alive[count++] = members_[64 * word + place];
  }
  const std::int64_t used_by_one = choose(lightest - 1, shape.b - 1);
  for (int first = 0; first < shape.n; first += kLanes) {
    const Lanes own = Mask{1} << lane_columns(first);
    Lanes neighbours{};
    for (int index = 0; index < count; ++index) {
      neighbours |= Lanes((own & alive[index]) != 0) & alive[index];
    }
    for (int lane = 0; lane < kLanes; ++lane) {
      if (neighbours[lane] == 0) continue;
      const std::int64_t available = choose(count_bits(neighbours[lane]) - 1, shape.b - 1);
      while (room.hi[first + lane] * used_by_one > available) --room.hi[first + lane];
    }
  }
}

}  // namespace zsolve
