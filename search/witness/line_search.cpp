#include "search/witness/line_search.hpp"

#include <algorithm>
#include <utility>

namespace zsolve {
namespace {

// One line may not use up the work that the other lines need.
constexpr std::int64_t kMaxWorkPerLine = 200'000;
constexpr int kWorkPerNode = 10;

}  // namespace

Mask LineSearch::heaviest(std::span<const Mask> rows, Mask others, int a, int b, int floor) {
  if (budget_.exhausted()) return 0;
  const int count = static_cast<int>(rows.size());
  std::array<int, kMaxSearchSide> order{};
  for (int row = 0; row < count; ++row) {
    order[row] = row;
    std::swap(order[row], order[random_.below(row + 1)]);
  }
  for (int place = 0; place < count; ++place) rows_[place] = rows[order[place]];
  a_ = a;
  b_ = b;
  best_ = 0;
  most_ = floor;
  work_ = 4 * count;
  work_limit_ = std::min(budget_.left(), kMaxWorkPerLine);
  shared_[0].assign(1, others);
  grow(0, a == 1 ? fitting(first_bits(count), others) : first_bits(count));
  budget_.spend(work_);
  Mask line = 0;
  for (const int place : Bits(best_)) line |= bit(order[place]);
  return line;
}

// Drops the rows that complete a minor with a-1 chosen rows that share `columns`.
Mask LineSearch::fitting(Mask candidates, Mask columns) {
  work_ += 2 + count_bits(candidates);
  for (const int row : Bits(candidates)) {
    candidates ^= static_cast<Mask>(count_bits(rows_[row] & columns) >= b_ - 1) << row;
  }
  return candidates;
}

Mask LineSearch::choose(int row, Mask candidates) {
  for (int size = a_ - 2; size >= 0; --size) {
    work_ += kWorkPerNode + std::ssize(shared_[size]);
    for (const Mask before : shared_[size]) {
      const Mask columns = before & rows_[row];
      if (count_bits(columns) < b_ - 1) continue;
      if (size == a_ - 2) {
        candidates = fitting(candidates, columns);
      } else {
        shared_[size + 1].push_back(columns);
      }
    }
  }
  return candidates;
}

void LineSearch::grow(Mask chosen, Mask candidates) {
  if (count_bits(chosen) > most_) {
    best_ = chosen;
    most_ = count_bits(chosen);
  }
  if (count_bits(chosen | candidates) <= most_) return;
  std::array<std::size_t, kMaxMinorSide> lengths{};
  for (int size = 1; size < a_ - 1; ++size) lengths[size] = shared_[size].size();
  while (candidates != 0 && count_bits(chosen | candidates) > most_ && work_ < work_limit_) {
    const int row = lowest_bit(candidates);
    candidates ^= bit(row);
    grow(chosen | bit(row), choose(row, candidates));
    for (int size = 1; size < a_ - 1; ++size) shared_[size].resize(lengths[size]);
  }
}

}  // namespace zsolve
