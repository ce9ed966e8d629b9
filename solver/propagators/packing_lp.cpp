#include "solver/propagators/packing_lp.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

namespace zsolve {
namespace {

constexpr float kTolerance = 1e-4F;
constexpr std::uint32_t kNoRatio = std::numeric_limits<std::int32_t>::max();

void subtract_multiple(float* __restrict target, const float* __restrict source, float factor,
                       int count) {
  for (int index = 0; index < count; ++index) target[index] -= factor * source[index];
}

}  // namespace

void PackingLp::reset(int variables) {
  variables_ = variables;
  stride_ = (variables + kFloatLanes - 1) / kFloatLanes * kFloatLanes;
  rows_ = 0;
  tableau_.clear();
  values_.clear();
  basic_.clear();
  non_basic_.resize(variables);
  std::iota(non_basic_.begin(), non_basic_.end(), 0);
  costs_.assign(stride_, 1);
  directions_.assign(stride_, -1);
  ratios_.resize(stride_);
}

float* PackingLp::add_constraint(float capacity) {
  tableau_.resize(tableau_.size() + stride_);
  values_.push_back(capacity);
  basic_.push_back(variables_ + rows_);
  return row(rows_++);
}

// Starts with every variable at 1, and repairs one broken limit at a time. The objective only
// falls, and is an upper bound throughout.
bool PackingLp::falls_short_of(float target) {
  objective_ = std::accumulate(costs_.begin(), costs_.begin() + variables_, 0.0F);
  for (int index = 0; index < rows_; ++index) {
    std::array<float, kFloatLanes> loads{};
    for (int start = 0; start < stride_; start += kFloatLanes) {
      for (int lane = 0; lane < kFloatLanes; ++lane) loads[lane] += row(index)[start + lane];
    }
    values_[index] -= std::reduce(loads.begin(), loads.end());
  }
  const std::uint64_t pivot_work = 60 + static_cast<std::uint64_t>(rows_) * (stride_ / 16 + 2);
  work_ = 4 * pivot_work;
  for (int pivots = 0; pivots < 3 * rows_ + 10 && objective_ >= target; ++pivots) {
    const int leaving = choose_leaving();
    if (leaving < 0) break;
    const bool too_low = values_[leaving] < 0;
    const int entering = choose_entering(leaving, too_low);
    if (entering < 0) return false;
    pivot(leaving, entering, too_low);
    work_ += pivot_work;
  }
  return objective_ < target;
}

int PackingLp::choose_leaving() {
  int leaving = -1;
  float worst = kTolerance;
  for (int index = 0; index < rows_; ++index) {
    const float value = values_[index];
    const float excess = basic_[index] < variables_ ? std::max(-value, value - 1) : -value;
    if (excess > worst) {
      worst = excess;
      leaving = index;
    }
  }
  return leaving;
}

// Takes the columns by rising loss for each unit of repair, and flips those that cannot do the
// whole repair to their other bound.
int PackingLp::choose_entering(int leaving, bool too_low) {
  const float* coefficients = row(leaving);
  const float sign = too_low ? -1.0F : 1.0F;
  // Positive floats order as their bits do, so with the column in the lowest bits one vectorised
  // integer minimum finds the best column.
  const auto columns = static_cast<std::uint32_t>(width());
  std::uint32_t* __restrict keys = ratios_.data();
  for (std::uint32_t column = 0; column < columns; ++column) {
    const float repair = sign * directions_[column] * coefficients[column];
    const auto ratio = std::bit_cast<std::uint32_t>(std::abs(costs_[column] / repair));
    keys[column] = (ratio & -kMaxVariables) | column | (repair > kTolerance ? 0 : kNoRatio);
  }
  float excess = too_low ? -values_[leaving] : values_[leaving] - 1;
  for (std::uint32_t least = 0;;) {
    // Keys below `least` wrap around to the top.
    std::uint32_t step = ~std::uint32_t{0};
    for (std::uint32_t column = 0; column < columns; ++column)
      step = std::min(step, keys[column] - least);
    if (step >= kNoRatio - least) return -1;
    const auto column = static_cast<int>((least + step) % kMaxVariables);
    excess -= std::abs(coefficients[column]);
    if (non_basic_[column] >= variables_ || excess <= kTolerance) return column;
    flip(column);
    least += step + 1;
  }
}

void PackingLp::flip(int column) {
  const float change = directions_[column];
  for (int index = 0; index < rows_; ++index) values_[index] -= row(index)[column] * change;
  objective_ += costs_[column] * change;
  directions_[column] = -change;
}

void PackingLp::pivot(int leaving, int entering, bool too_low) {
  float* pivot_row = row(leaving);
  const float inverse = 1 / pivot_row[entering];
  const float change = (values_[leaving] - (too_low ? 0.0F : 1.0F)) * inverse;
  for (int column = 0; column < width(); ++column) pivot_row[column] *= inverse;
  // With this entry, the same subtraction also leaves the right value in the entering column.
  pivot_row[entering] = 1 + inverse;
  for (int index = 0; index < rows_; ++index) {
    const float factor = row(index)[entering];
    if (index == leaving || factor == 0) continue;
    values_[index] -= factor * change;
    subtract_multiple(row(index), pivot_row, factor, width());
  }
  objective_ += costs_[entering] * change;
  subtract_multiple(costs_.data(), pivot_row, costs_[entering], width());
  pivot_row[entering] = inverse;
  values_[leaving] = (directions_[entering] < 0 ? 1.0F : 0.0F) + change;
  directions_[entering] = too_low ? 1 : -1;
  std::swap(basic_[leaving], non_basic_[entering]);
}

void PackingLp::read_multipliers(std::vector<float>& multipliers) const {
  multipliers.assign(rows_, 0);
  for (int column = 0; column < variables_; ++column) {
    if (non_basic_[column] >= variables_) {
      multipliers[non_basic_[column] - variables_] = -costs_[column];
    }
  }
}

void PackingLp::read_solution(std::vector<float>& values) const {
  values.assign(variables_, 0);
  for (int column = 0; column < variables_; ++column) {
    if (non_basic_[column] < variables_ && directions_[column] < 0) values[non_basic_[column]] = 1;
  }
  for (int index = 0; index < rows_; ++index) {
    if (basic_[index] < variables_) values[basic_[index]] = values_[index];
  }
}

}  // namespace zsolve
