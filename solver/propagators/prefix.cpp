#include "solver/propagators/prefix.hpp"

#include <algorithm>

namespace zsolve {

ColumnRoom ColumnRoom::after(Mask row, int rows_left) const {
  ColumnRoom next = *this;
  for (const int col : Bits(row)) {
    --next.lo[col];
    --next.hi[col];
  }
  for (std::int8_t& least : next.lo) least = std::max<std::int8_t>(least, 0);
  for (std::int8_t& most : next.hi) most = std::min(most, static_cast<std::int8_t>(rows_left));
  return next;
}

Mask ColumnRoom::closed(int cols) const {
  Mask result = 0;
  for (int col = 0; col < cols; ++col) result |= Mask{hi[col] <= 0} << col;
  return result;
}

Mask ColumnRoom::compulsory(int cols, int rows_left) const {
  Mask result = 0;
  for (int col = 0; col < cols; ++col) result |= Mask{lo[col] >= rows_left} << col;
  return result;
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
}

void Prefix::push(Mask row) {
  const int index = size_++;
  if (index < built_ && rows_[index] == row) return;
  built_ = size_;
  rows_[index] = row;

  const Level& parent = levels_[index];
  Level& level = levels_[size_];
  level.stamp = ++stamps_;
  level.quota = &parent.quota->after(count_bits(row));
  level.room = parent.room.after(row, rows_left());
  level.class_count = 0;
  for (const Mask columns : parent.column_classes()) {
    if ((columns & row) != 0) level.classes[level.class_count++] = columns & row;
    if ((columns & ~row) != 0) level.classes[level.class_count++] = columns & ~row;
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
