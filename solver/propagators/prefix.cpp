#include "solver/propagators/prefix.hpp"

#include <algorithm>
#include <limits>

namespace zsolve {

ScoreRoom ScoreRoom::after(Mask row, const MarkedColumn& mark) const {
  const ColumnCounts placed = spread(row);
  const auto gain = static_cast<std::int16_t>(mark.gain(count_bits(row)));
  ScoreRoom next;
  for (std::size_t col = 0; col < placed.size(); ++col)
    next.left[col] = static_cast<std::int16_t>(left[col] - gain * placed[col]);
  return next;
}

int ColumnRoom::limit_by_scores(const ScoreRoom& scores, const Quota& quota) {
  std::array<std::int16_t, 64> most;
  most.fill(-1);
  for (int ones = 0; ones <= quota.rows_left(); ++ones) {
    const auto gain = static_cast<std::int16_t>(quota.least_gain(ones));
    for (std::size_t col = 0; col < most.size(); ++col)
      most[col] = static_cast<std::int16_t>(most[col] + (gain <= scores.left[col] ? 1 : 0));
  }
  std::uint8_t lowered = 0;
  for (std::size_t col = 0; col < most.size(); ++col) {
    const auto allowed = static_cast<std::int8_t>(most[col]);
    lowered += allowed < hi[col] ? 1 : 0;
    hi[col] = std::min(hi[col], allowed);
  }
  return lowered;
}

ColumnRoom ColumnRoom::after(Mask row, int rows_left) const {
  const ColumnCounts placed = spread(row);
  ColumnRoom next;
  for (std::size_t col = 0; col < placed.size(); ++col) {
    next.lo[col] = std::max<std::int8_t>(static_cast<std::int8_t>(lo[col] - placed[col]), 0);
    next.hi[col] = std::min(static_cast<std::int8_t>(hi[col] - placed[col]),
                            static_cast<std::int8_t>(rows_left));
  }
  return next;
}

bool ColumnRoom::holds(int ones) const {
  std::int16_t least = 0;
  std::int16_t most = 0;
  std::uint8_t empty = 0;
  for (std::size_t col = 0; col < lo.size(); ++col) {
    least += lo[col];
    most += hi[col];
    empty |= lo[col] > hi[col] ? 1 : 0;
  }
  return empty == 0 && least <= ones && ones <= most;
}

Mask ColumnRoom::closed(int cols) const {
  ColumnCounts flags;
  std::ranges::transform(hi, flags.begin(), [](std::int8_t most) { return most <= 0; });
  return gather(flags) & first_bits(cols);
}

Mask ColumnRoom::compulsory(int cols, int rows_left) const {
  const auto rows = static_cast<std::int8_t>(rows_left);
  ColumnCounts flags;
  std::ranges::transform(lo, flags.begin(), [rows](std::int8_t least) { return least >= rows; });
  return gather(flags) & first_bits(cols);
}

Prefix::Prefix(const Shape& shape) : shape_(shape), root_quota_(shape), levels_(shape.m + 1) {
  Level& root = levels_[0];
  root.stamp = stamps_;
  root.quota = &root_quota_;
  for (int col = 0; col < shape.n; ++col) {
    root.room.lo[col] = static_cast<std::int8_t>(shape.cols[col].lo);
    root.room.hi[col] = static_cast<std::int8_t>(shape.cols[col].hi);
    if (col == 0 || shape.cols[col] != shape.cols[col - 1]) ++root.class_count;
    root.classes[root.class_count - 1] |= bit(col);
  }
  sets_[0].push_back({0, first_bits(shape.n)});
  root.set_counts[0] = 1;
  if (shape.mark) {
    // The places past the last column must never be what fails.
    root.scores.left.fill(std::numeric_limits<std::int16_t>::max());
    std::fill_n(root.scores.left.begin(), shape.n, shape.mark->top_score);
  }
  for (const Mask row : shape.given) push(row);
}

// The given rows are not sorted, so only columns that are equal and adjacent form a class.
void Prefix::find_given_classes() {
  Mask starts = 0;
  for (const Mask columns : levels_[0].column_classes()) starts |= columns & -columns;
  for (const Mask row : shape_.given) starts |= row ^ (row << 1);
  Level& level = levels_[size_];
  for (int col = 0; col < shape_.n; ++col) {
    if (has_bit(starts, col)) ++level.class_count;
    level.classes[level.class_count - 1] |= bit(col);
  }
}

void Prefix::push(Mask row) {
  const int index = size_++;
  if (index < built_ && rows_[index] == row) return;
  built_ = size_;
  rows_[index] = row;

  const Level& parent = levels_[index];
  Level& level = levels_[size_];
  level.stamp = ++stamps_;
  level.quota = index < shape_.given_rows() ? parent.quota : &parent.quota->after(count_bits(row));
  if (shape_.mark) level.scores = parent.scores.after(row, *shape_.mark);
  level.room = parent.room.after(row, rows_left());
  level.class_count = 0;
  if (size_ == shape_.given_rows()) {
    find_given_classes();
  } else if (size_ > shape_.given_rows()) {
    for (const Mask columns : parent.column_classes()) {
      if ((columns & row) != 0) level.classes[level.class_count++] = columns & row;
      if ((columns & ~row) != 0) level.classes[level.class_count++] = columns & ~row;
    }
  }

  level.set_counts[0] = 1;
  for (int count = 1; count < shape_.a; ++count) {
    std::vector<RowSet>& larger = sets_[count];
    larger.resize(parent.set_counts[count]);
    for (const RowSet& set : sets(count - 1, index)) {
      if (count_bits(set.cols & row) >= shape_.b) {
        larger.push_back({set.rows | bit(index), set.cols & row});
      }
    }
    level.set_counts[count] = larger.size();
  }
}

}  // namespace zsolve
