#include "search/witness/annealer.hpp"

#include <algorithm>

namespace zsolve {
namespace {

constexpr std::int64_t kMaxTableSize = 1 << 22;
constexpr int kEndlessRoom = 1 << 30;
constexpr int kWorkPerStep = 12;
constexpr float kProhibitiveFine = 1e9F;

// A loss of `temperature` ones for each group element makes a step half as likely. The fine is the
// price of a unit of excess, in ones.
struct Climate {
  float coldest;
  float hottest;
  float lowest_fine;
  float highest_fine;
};
constexpr Climate kPlainClimate{0.06F, 0.14F, 0.4F, 1.1F};
constexpr Climate kSymmetricClimate{0.08F, 0.23F, 0.7F, 1.2F};

// Appends `rank` plus the rank of each way to choose `size` more rows, all below those chosen.
void append_ranks(const int* rows, int count, int size, int rank, std::vector<int>& ranks) {
  if (size == 0) return ranks.push_back(rank);
  for (int place = size - 1; place < count; ++place) {
    const int next = rank + static_cast<int>(kSubsetCounts[rows[place]][size]);
    if (size == 1) {
      ranks.push_back(next);
    } else {
      append_ranks(rows, place, size - 1, next, ranks);
    }
  }
}

}  // namespace

bool Annealer::can_handle(int rows, int a) {
  return rows <= kMaxSearchSide && rows * kSubsetCounts[rows][a - 1] <= kMaxTableSize;
}

Annealer::Annealer(int a, int b, Symmetry symmetry, Budget& budget)
    : a_(a),
      b_(b),
      symmetry_(std::move(symmetry)),
      table_width_(kSubsetCounts[symmetry_.rows][a - 1]),
      best_columns_(symmetry_.orbits.size()) {
  const SubsetOrbits orbits(symmetry_.rows, a, symmetry_.generators);
  for (const int size : orbits.sizes) room_.push_back((b - 1) * size);
  room_.push_back(kEndlessRoom);
  orbit_table_.assign(symmetry_.rows * table_width_, orbits.count());
  int rank = 0;
  for (const Mask subset : all_subsets(symmetry_.rows, a)) {
    for (const int row : Bits(subset)) {
      orbit_table_[row * table_width_ + subset_rank(subset ^ bit(row))] = orbits.orbit_index[rank];
    }
    ++rank;
  }
  for (const Symmetry::ColumnOrbit& orbit : symmetry_.orbits) {
    const int length = static_cast<int>(orbit.carriers.size());
    for (const Mask piece : orbit.pieces) {
      moves_.push_back({piece, static_cast<int>(columns_.size()), length * count_bits(piece)});
    }
    list_subsets(columns_.emplace_back(Column{0, length, {}}));
  }
  budget.spend(10 * std::ssize(orbit_table_) + 10 * std::ssize(moves_));
}

void Annealer::list_subsets(Column& column) {
  std::array<int, kMaxSearchSide> rows;
  int count = 0;
  for (const int row : Bits(column.rows)) rows[count++] = row;
  column.subsets.clear();
  append_ranks(rows.data(), count, a_ - 1, 0, column.subsets);
  work_ += 2 * kWorkPerStep + 3 * std::ssize(column.subsets);
}

// Loads the sets of `row` and a-1 other rows of the column, and returns the change in excess.
int Annealer::shift_load(const Column& column, int row, int load) {
  const int* orbits = orbits_with(row);
  int change = 0;
  for (const int subset : column.subsets) {
    int& room = room_[orbits[subset]];
    change += std::min(room, 0) - std::min(room - load, 0);
    room -= load;
  }
  room_.back() = kEndlessRoom;
  work_ += kWorkPerStep + 2 * std::ssize(column.subsets);
  return change;
}

void Annealer::flip(Column& column, Mask piece) {
  for (const int row : Bits(piece)) {
    const int load = has_bit(column.rows, row) ? -column.orbit_length : column.orbit_length;
    excess_ += shift_load(column, row, load);
    ones_ += load;
    column.rows ^= bit(row);
    list_subsets(column);
  }
}

// Most steps fail, so these two tests only read. They never refuse a step that would pass, and are
// exact without a group.
bool Annealer::may_add(const Move& move, int bearable_excess) {
  const Column& column = columns_[move.column];
  for (const int row : Bits(move.piece)) {
    const int* orbits = orbits_with(row);
    for (const int subset : column.subsets) {
      bearable_excess -= std::max(0, column.orbit_length - std::max(0, room_[orbits[subset]]));
    }
    work_ += std::ssize(column.subsets);
    if (bearable_excess < 0) return false;
  }
  return true;
}

bool Annealer::may_remove(const Move& move, float needed_relief) {
  if (static_cast<float>(excess_) < needed_relief) return false;
  const Column& column = columns_[move.column];
  int relief = 0;
  for (const int row : Bits(move.piece)) {
    const int* orbits = orbits_with(row);
    for (const int subset : column.subsets) {
      relief += room_[orbits[subset]] < 0 ? column.orbit_length : 0;
    }
    work_ += std::ssize(column.subsets);
  }
  return static_cast<float>(relief) >= needed_relief;
}

bool Annealer::try_move(const Move& move, float bearable_loss, float fine) {
  Column& column = columns_[move.column];
  const bool adds = (column.rows & move.piece) == 0;
  const int gain = adds ? move.ones : -move.ones;
  const float bearable_excess = (bearable_loss + static_cast<float>(gain)) / fine;
  if (adds ? !may_add(move, static_cast<int>(bearable_excess))
           : !may_remove(move, -bearable_excess)) {
    return false;
  }
  const std::int64_t before = excess_;
  flip(column, move.piece);
  if (static_cast<float>(excess_ - before) <= bearable_excess) return true;
  flip(column, move.piece);
  return false;
}

void Annealer::keep_if_best() {
  if (ones_ - excess_ <= best_score_) return;
  best_score_ = static_cast<int>(ones_ - excess_);
  best_has_excess_ = excess_ > 0;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    best_columns_[index] = columns_[index].rows;
  }
  work_ += std::ssize(columns_);
}

void Annealer::start_from(const std::vector<Mask>& base_columns) {
  for (Column& column : columns_) flip(column, column.rows);
  for (const Move& move : moves_) {
    if ((base_columns[move.column] & move.piece) != 0) try_move(move, 0, kProhibitiveFine);
  }
  best_score_ = -1;
  keep_if_best();
}

void Annealer::run(int goal, Random& random, Budget& budget) {
  const Climate climate = symmetry_.order() == 1 ? kPlainClimate : kSymmetricClimate;
  const float temperature = random.between(climate.coldest, climate.hottest) * symmetry_.order();
  const float fine = random.between(climate.lowest_fine, climate.highest_fine);
  while (best_score_ < goal && !budget.exhausted()) {
    const Move& move = random.pick(moves_);
    if (try_move(move, temperature * random.exponential(), fine)) keep_if_best();
    budget.spend(kWorkPerStep + std::exchange(work_, 0));
  }
}

Matrix Annealer::best_matrix(Budget& budget) const {
  Matrix matrix = symmetry_.expand(best_columns_);
  if (!best_has_excess_) return matrix;
  Annealer repair(a_, b_, Symmetry::trivial(matrix.rows(), matrix.cols()), budget);
  repair.start_from(matrix.transposed().row_masks());
  budget.spend(repair.work_);
  return repair.symmetry_.expand(repair.best_columns_);
}

}  // namespace zsolve
